import '@arco-design/web-react/es/Tag/style/index.less';
import logger from 'logger';
import reporter from 'reporter';

export const report = `${reporter} ${logger}`;
