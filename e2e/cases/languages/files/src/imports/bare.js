import './both.less';

require('./bare-require.less');
