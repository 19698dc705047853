import '@arco-design/web-react/es/Divider/style/index.less';
