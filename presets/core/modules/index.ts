/** What a host does with sheets. */
export { compileSheet, mendCompiled, prepareSource, readSource } from '../compile';
export { IMPLEMENTATIONS } from '../compile/for-loaders';
export { createReader } from '../compile/registry';
export { print } from '../syntax/print';
export { cssString, HAS_URL } from '../syntax/urls';
export { exportSheet, readShaped } from './export-code';
export { alsoAsWritten, exportKeys } from './export-keys';
export { describeForCssLoader, nameForCssLoader, namerOf } from './for-css-loader';
export { scopedSheet } from './scoped-sheet';
export { compiledCss, finishedCss, foreseeExports, namesScript, withComposed } from './served';
