import byDefault from './default.css';
import * as all from './namespace.scss';
import { box } from './named.less';
import aliased from '@/imports/aliased.styl';
import packaged from 'kit/bound.less';
import both from './both.less';
import queried from './queried.less?modules';
import { reexported } from './reexport';
import Dynamic from './Dynamic';
import './bare';

const required = require('./required.less');
const requiredDefault = require('./required-default.css').default;
const hostRequired = require('./host.module.css').default;
const wrap = (names) => names.box;

export default function Imports() {
  return (
    <section>
      <p id="import-default" className={byDefault.box} />
      <p id="import-namespace" className={all.box} />
      <p id="import-named" className={box} />
      <p id="import-reexported" className={reexported.box} />
      <p id="import-required" className={required.box} />
      <p id="import-required-default" className={requiredDefault.box} />
      <p id="import-wrapped" className={wrap(require('./wrapped.scss'))} />
      <p id="import-aliased" className={aliased.box} />
      <p id="import-packaged" className={packaged.box} />
      <p id="import-queried" className={queried.box} />
      <p id="import-host-required" className={hostRequired.box} />
      <p id="import-both-module" className={both.both} />
      <p id="import-both-global" className="both" />
      <p id="import-bare-require" className="bare-require" />
      <p id="import-no-leak" className="box" />
      <Dynamic />
    </section>
  );
}
