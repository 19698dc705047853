// umi finds a plugin without reading `exports`, so this path has to exist.
module.exports = require('./dist/umi');
