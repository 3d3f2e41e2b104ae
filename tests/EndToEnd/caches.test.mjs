// A warm build equals a cold one, whatever has changed in between.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { addon, dependingOn, library } from '../support/addons.mjs';
import { makeApp, runBellows, writeFiles } from '../support/apps.mjs';
import { build, classicApp } from '../support/classic-apps.mjs';

/** Its filter asks Broccoli to keep the results, under a key that covers nothing but the file's text. */
const stamp = (age) => ({
  ...addon('stamp', `
    treeForPublic() {
      const Filter = require('broccoli-persistent-filter');
      const words = () => [
        process.env.AGE,
        require(this.project.root + '/settings/flag.cjs'),
        require('fs').readFileSync('settings/read.txt', 'utf8'),
        this.project.config('production').age,
        require('patched'),
      ];
      class Stamp extends Filter {
        baseDir() { return __dirname; }
        processString() { return words().join(' '); }
      }
      return new Stamp(__dirname + '/files', { persist: true });
    }`, { 'files/stamp.txt': 'STAMP' }),
  ...library('patched', { 'index.js': `module.exports = '${age}';` }),
  'settings/flag.cjs': `module.exports = '${age}';`,
  'settings/read.txt': age,
  'config/environment.js': (text) => text.replace(/(age: '\w+', )?rootURL:/, `age: '${age}', rootURL:`),
});

const kinds = {
  'a Vite app': () => makeApp({ files: { ...dependingOn('stamp'), ...stamp('old') } }),
  'a classic app': () => classicApp({ uses: ['stamp'], options: 'tests: false', files: stamp('old') }),
};

for (const [kind, make] of Object.entries(kinds)) {
  test(`in ${kind}, a hook sees a new variable, required file, read file, config and patched package`, async () => {
    const root = make();
    for (const age of ['old', 'new']) {
      const { code, output } = await runBellows(writeFiles(root, stamp(age)), ['build'], { env: { AGE: age, FORCE_PERSISTENCE_IN_CI: '1' } });
      assert.equal(code, 0, output);
      assert.equal(readFileSync(join(root, 'dist/stamp.txt'), 'utf8'), Array(5).fill(age).join(' '));
    }
  });
}

test("an installed Babel plugin's work is done again when it is patched or may read anything, and `--no-cache` keeps none", async () => {
  const plugin = (value) => library('babel-plugin-word', {
    'index.js': `module.exports = () => ({ visitor: { StringLiteral({ node }) { if (node.value === 'WORD') node.value = ${value} + '-word'; } } });`,
  });
  const root = classicApp({
    options: "tests: false, babel: { plugins: ['word'] }",
    files: { ...plugin("'first'"), 'app/utils/word.js': "export default 'WORD';" },
  });
  const look = async (files, env = {}, flags = []) => {
    const { read } = await build(writeFiles(root, files), ['--mode', 'development', ...flags], env);
    return /\w+(?=-word)/.exec(read('assets/stock-classic.js'))[0];
  };
  const isKept = () => existsSync(join(root, 'node_modules/.cache/bellows/compiled'));
  assert.deepEqual([await look({}, {}, ['--no-cache']), isKept()], ['first', false]);
  assert.deepEqual([await look({}), isKept()], ['first', true]);
  assert.equal(await look(plugin('process.env[node.value]'), { WORD: 'one' }), 'one');
  assert.equal(await look({}, { WORD: 'two' }), 'two');
});
