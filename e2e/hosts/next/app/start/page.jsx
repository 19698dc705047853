export { default } from '../../src/host/Start';
