module.exports = 'eu';
