// What a redirect to `false` loads. Assigning at run time keeps bundlers from refusing named imports.
module.exports = Object.assign({});
