module.exports = {
  scope: { globalsPrefix: ['dot'] },
  names: '[name]_[local]_[hash:6]',
  classNames: {
    attributes: ['className', 'classNames', 'slot*Name'],
    prop: { styleName: 'className', activeStyleName: 'activeClassName' },
  },
};
