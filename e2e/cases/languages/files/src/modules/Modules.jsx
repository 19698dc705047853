import first from './first.module.less';
import second from './second.module.less';
import Client from './Client';
import exported from './exported.module.scss';
import values from './values.module.css';
import composer from './composer.module.css';
import local from './local.module.less';

export default function Modules() {
  return (
    <section>
      <p id="cascade" className={`${first.box} ${second.box}`} />
      <Client />
      <p id="export" className={exported.box}>{JSON.stringify(Object.keys(exported).sort().filter((key) => key !== '__checksum'))} {exported.c}</p>
      <p id="value" className={values.box}>{values.c} {values.gap}</p>
      <p id="composes" className={composer.a} />
      <p id="global" className="ant-x" />
      <p id="animated" className={local.animated} />
    </section>
  );
}
