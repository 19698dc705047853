export { default } from '../src/host/Root';
