export { default as reexported } from './reexported.less';
