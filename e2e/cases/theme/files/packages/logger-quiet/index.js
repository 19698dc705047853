module.exports = 'quiet';
