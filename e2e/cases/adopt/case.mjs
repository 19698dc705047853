// An app that was written with global sheets turns `scope` on. It also has class strings that pass through real libraries.
const GLOBALS = 'scoped-styles.globals.json';
const SCOPED = { class: /^a-\w{10}-card a-\w{10}-size-2$/, order: '2', 'margin-left': '2px' };
const LISTED = { class: /^card a-\w{10}-size-2$/, order: '2' };
const listCard = { [GLOBALS]: ['"classes": {', '"classes": { "card": "a test needs it",'] };

export default {
  command: ['adopt', '--write'],
  looksLike: { 'scoped-styles.config.js': ["scope: { globalsPrefix: ['dot'] },", ''] },
  expected: {
    private: SCOPED,
    'note-own': 1,
    'note-below': 1,
    'note-beside': 1,
    theme: { class: /^theme-\w{10}-label$/, order: '4' },
    over: { order: '5', 'margin-left': '3px' },
    package: 6,
    left: { order: '7', 'margin-left': '7px' },
    right: { order: '7', 'margin-left': '7px' },
    prop: { 'margin-left': '8px' },
    old: 9,
    'class-list': 10,
    column: { class: /^props-\w{10}-cell$/, order: '11' },
    dot: { class: 'dot dot-big', order: '12' },
    'dot-made': 12,

    merged: { order: '21', 'margin-left': '21px', 'margin-right': '0px', class: /^\S+ \S+ theirs p-2$/ },
    variants: { order: '21', 'margin-top': '22px', 'margin-right': '0px', class: /^\S+ \S+ theirs p-2$/ },
    built: { order: '21', 'margin-right': '0px', 'attribute:title': 'root theirs p-2' },
    fallback: 21,
    slots: { order: '21', 'margin-left': '21px' },
    transition: 24,
  },
  edits: [
    { title: 'a class added to the list', files: listCard, expected: { private: LISTED } },
    {
      title: 'a newer version',
      files: { [GLOBALS]: ['"version": 1', '"version": 2'] },
      error: /scoped-styles\.globals\.json:2:3: this file has version 2/,
    },
    {
      title: 'the list removed',
      files: { [GLOBALS]: null },
      expected: { private: SCOPED, 'note-beside': 0 },
    },
    {
      title: 'a new list',
      files: { [GLOBALS]: '{ "version": 1, "classes": { "note": "" } }' },
      expected: { 'note-beside': 1, 'note-own': 1 },
    },
  ],
  rebuilds: [{ files: listCard, expected: { private: LISTED } }],
};
