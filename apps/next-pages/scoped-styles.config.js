// Each folder's plain sheets style that folder's scripts alone.
module.exports = { scope: { globals: [] } };
