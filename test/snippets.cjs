const fs = require('node:fs');

/** The text of each code block in a Markdown file. */
exports.snippetsOf = (file) =>
  Array.from(fs.readFileSync(file, 'utf8').matchAll(/^```\w+\n([^]*?)^```$/gm), ([, code]) => code);
