const { transformSync } = require('@swc/core');
const runtime = require('../presets/runtime');

/** Runs a script with JSX, and gives its exports. An element is its props; `sheets` holds each request's names. */
exports.runScript = (code, sheets = {}, globals = {}) => {
  const jsc = {
    target: 'es2022',
    parser: { syntax: 'typescript', tsx: true },
    transform: { react: { pragma: 'h' }, verbatimModuleSyntax: true },
  };
  const compiled = transformSync(code, { swcrc: false, jsc, module: { type: 'commonjs' } }).code;
  const load = (request) => {
    if (request === 'scoped-style-presets/runtime') return runtime;
    if (!(request in sheets)) throw new Error(`unexpected import of ${request}`);
    return { __esModule: true, default: sheets[request], ...sheets[request] };
  };
  const exports = {};
  const scope = { exports, require: load, h: (_type, props) => ({ ...props }), ...globals };
  new Function(...Object.keys(scope), compiled)(...Object.values(scope));
  return exports;
};
