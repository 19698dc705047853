/** What a host does with sheets. */
export { compileSheet, mendCompiled, prepareSource, readSource } from '../compile';
export { prepareForHooks } from '../compile/for-hooks';
export { IMPLEMENTATIONS } from '../compile/for-loaders';
export { createReader } from '../compile/registry';
export { nameModule } from '../names';
export { unescapeName } from '../syntax/selectors';
export { mapOfShifts, shiftFor } from '../syntax/shifts';
export { cssString } from '../syntax/urls';
export { bundleModule } from './bundle';
export { checkComposes, errorAtRequest, lacksName } from './composed';
export { checkImportChain } from './css-imports';
export { exportSheet, readShaped } from './export-code';
export { alsoAsWritten, exportKeys } from './export-keys';
export { describeForCssLoader, foreseeForCssLoader, nameForCssLoader, namerOf } from './for-css-loader';
export { compiledCss, nameAsModule, nameAsScoped } from './host-css';
export { scopedSheet } from './scoped-sheet';
export { exportsOf, finishedCss, foreseeExports, namesScript, withComposed } from './served';
