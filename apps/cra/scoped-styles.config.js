module.exports = {
  names: '[name]_[local]',
  // `cx="a b"` takes its classes from the sheet that is named like the script.
  classNames: { prop: 'cx', autoImport: './[name].module.scss' },
  resources: 'src/palette.scss',
};
