module.exports = 'loud';
