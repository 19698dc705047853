import 'antd/lib/button/style/index.less';
import './bootstrap.scss';

export default function Libraries() {
  return (
    <section>
      <button id="antd" className="ant-btn ant-btn-primary" />
      <button id="bootstrap" className="btn btn-primary" />
    </section>
  );
}
