/** The one door to core for hosts and bundlers. */
import { lazy } from './base/loading';

// Open a project.
export type * from './options/types';
export type {
  Host,
  HostResolver,
  ModuleRule,
  PostcssSetup,
  Project,
  Report,
  UserLoaders,
} from './project/project';
export { checkReapplied, checkRoot, openProject, SILENT_LOGGER } from './setup/open-project';
export { isAskedByTool, tellTool } from './setup/host-report';
export { callingFiles, parsedFiles } from './setup/callers';
export { cssLoaderProblem, hasConfigFile, nearestProject } from './options/settings';
export { findUnportable, pack, unpack, unportableReason } from './options/portable';
export { layerOf } from './project/layer-rules';
export { configIn, postcssFor } from './postcss/host';
export { guessHost } from './project/guess-host';
export { warnOnce } from './project/log';
export { packagesPattern } from './project/project';
export { adviseOnSources } from './advice';

// Plan a sheet, and follow a request.
export { type Abilities, type Asked, type Plan, planSheet, type Role } from './plan/plan';
export {
  altersImportedCss,
  classesAmongExports,
  isBeyondLightningCss,
  hasModuleSyntax,
  lightningClasses,
  isGlobalWhenImported,
  mayComposeUnknown,
  requestsIn,
  sourceText,
  sourceTexts,
  importsBeyondAlias,
} from './modules/source-hints';
export { SOURCE_MARKS, warnOfSourcePackage } from './advice/unrewritten';
export { repeatedLayerStatements } from './syntax/statements';
export { composedIn } from './syntax/written-imports';
export { type Alias, expandAliases, optionAliases, typeScriptPaths } from './resolve/aliases';
export { redirect, redirectHint, redirectsIn, warnOfUnusedRedirects } from './resolve/redirects';
export { notFound, resolveFile } from './resolve/resolver';

// Rewrite a script, and compile and name a sheet. Each loads with its first use, since many builds need neither.
export const scripts = lazy<typeof import('./script')>('./script', require);
export const sheets = lazy<typeof import('./modules')>('./modules', require);
export { type Constants, type Link, type Linker, queryLinker, SCOPE_QUERY } from './script/linker';
export type { Importer, SheetUse } from './script/sheet-uses';
export type { CssLoaderRule } from './modules/for-css-loader';
export type { HostModule } from './modules/host-css';
export type { Spelling } from './modules/export-keys';
export type { Wanted } from './modules/served';
export { compilerOptions, type SheetReader } from './read/sheet-reader';
export type { Output } from './syntax/print';

// List dependencies. Each of these notes what it reads.
export { type Input, Inputs, partsOf, record, recordAsync } from './files/inputs';
export { exists, isFile, isFolder, readBytes, realPath } from './files/ask';
export { first, lookUp } from './files/look-up';
export {
  dependenciesOf,
  findPackage,
  manifestIn,
  packageNameOf,
  runtimeDependenciesOf,
  versionAt,
  workspaceOf,
  packageHome,
} from './files/packages';
export { decode, isUtf16, startsAsUtf16 } from './files/text';
export { keepUpToDate } from './files/write';
export { shortNamesVersion } from './names/scan';
export { listSources, outputMark } from './names/sources';
export { announceRun, isRunning } from './files/disk-cache';
export {
  cacheKey,
  configChanges,
  enterInSnapshot,
  noteLoaderFunctions,
  snapshotFolder,
} from './setup/cache-key';

// What knows no project.
export * from './base/errors';
export * from './base/hash';
export * from './base/languages';
export * from './base/lists';
export * from './base/loading';
export * from './base/object-literal';
export * from './base/own-package';
export * from './base/paths';
export * from './base/poll';
export * from './base/steps';
export * from './base/versions';
