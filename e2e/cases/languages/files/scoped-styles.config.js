module.exports = { less: { javascriptEnabled: true, modifyVars: { 'primary-color': '#7a1fa2' } } };
