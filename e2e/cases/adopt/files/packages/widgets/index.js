const { createElement } = require('react');

exports.Box = ({ id, boxClassName = '' }) => createElement('p', { id, className: 'w-box ' + boxClassName });
