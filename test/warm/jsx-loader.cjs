module.exports = (source) =>
  require('@swc/core').transformSync(source, {
    jsc: { target: 'es2022', parser: { syntax: 'ecmascript', jsx: true } },
    minify: true,
  }).code;
