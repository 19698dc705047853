module.exports = { dark: { depth: 31 } };
