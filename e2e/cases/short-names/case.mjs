// Counted names. `b` is skipped, since a sheet uses it as a global class.
const earlier = {
  'src/a.module.css': '.early { order: 6; }',
  'src/App.jsx': ["import './m.module.less';", "import './a.module.css';\nimport './m.module.less';"],
};

const moved = {
  first: { class: '😀', order: '1' },
  second: { class: 'aa', order: '2' },
  client: { class: '😀', order: '1' },
  scoped: { class: 'ab', order: '4' },
};

export default {
  expected: {
    first: { class: 'a', order: '1' },
    second: { class: '😀', order: '2' },
    nested: 3,
    client: { class: 'a', order: '1' },
    scoped: { class: 'aa', order: '4' },
    packaged: { class: /^_[\da-f]{8}$/, order: '5', text: 'false' },
  },
  edits: [{ title: 'a module that counts earlier', files: earlier, expected: moved }],
  rebuilds: [{ files: earlier, expected: moved }],
};
