const fs = require('node:fs');

/** The text of each code block in a Markdown file. */
exports.snippetsOf = (file) =>
  Array.from(fs.readFileSync(file, 'utf8').matchAll(/^```\w+\n([^]*?)^```$/gm), ([, code]) => code);

/** The snippets that start with a comment that names their file, by that name. */
exports.filesIn = (file) => {
  const named = exports.snippetsOf(file).map((code) => [/^(?:\/\/|#) (\S+)\n/.exec(code)?.[1], code]);
  return Object.fromEntries(named.filter(([name]) => name));
};
