const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const folders = [];
// Windows keeps a folder in which a server still runs.
const remove = (folder) =>
  fs.promises.rm(folder, { recursive: true, force: true }).catch((error) => {
    if (error.code !== 'EBUSY') throw error;
  });
afterAll(() => Promise.all(folders.map(remove)));

/** Writes files into a new folder, and gives its path. */
exports.createProject = (files = {}) => {
  const root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'scoped-styles-unit-'));
  folders.push(root);
  exports.write(root, files);
  return root;
};

exports.write = (root, files) => {
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), content);
  }
};

exports.squeeze = (css) => css.replace(/\s+/g, ' ').trim();

/** Property tests are seeded, so that a failure can be repeated. */
exports.SEEDED = { seed: 20261218, numRuns: 200 };
