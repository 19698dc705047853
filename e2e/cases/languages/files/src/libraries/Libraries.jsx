import 'antd/lib/button/style/index.less';
import '@arco-design/web-react/es/Tag/style/index.less';
import './bootstrap.scss';

export default function Libraries() {
  return (
    <section>
      <button id="antd" className="ant-btn ant-btn-primary" />
      <span id="arco" className="arco-tag arco-tag-size-large" />
      <span id="bootstrap" className="badge" />
    </section>
  );
}
