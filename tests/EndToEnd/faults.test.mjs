import assert from 'node:assert/strict';
import { readdirSync, readFileSync, truncateSync, watch } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildWithBellows, makeApp, runBellows, runLimited, scratchFolder, writeFiles } from '../support/apps.mjs';
import { contentsOf } from '../support/authoring.mjs';
import { configOf } from '../support/lint.mjs';
import { filesUnder } from '../support/paths.mjs';

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const padding = ' '.repeat(2000);
const project = {
  'package.json': { name: 'shop', description: padding, scripts: { build: 'vite build' }, devDependencies: { 'ember-source': '6.12.0' } },
  ...configOf({ rules: { 'no-log': true, 'require-button-type': true } }),
  'app/router.js': `Router.map(function () {});${padding}`,
  'app/components/large.hbs': `<button>{{userName}}</button>${numbered(30, (index) => `{{log ${index}}}`).join('')}${padding}a`,
  'app/components/tiny.hbs': '<button></button>',
  'app/styles/a.module.css': numbered(100, (index) => `.name${index} {}`).join(''),
  '.lint-todo': '',
  'report.json': 'old',
  'out/components/large.js': 'old',
};

// `ulimit -f 1` fails each write past 1 kB, as a full disk does.
for (const [words, path, files = {}] of [
  ['lint app --fix', 'app/components/large.hbs'],
  ['lint app --update-todo', '.lint-todo'],
  ['lint app --format json --output-file report.json', 'report.json'],
  ['codemod explicit-this', 'app/components/large.hbs'],
  ['codemod template-tag', 'app/components/large.hbs', { 'app/components/large.hbs': `a${padding}b` }],
  ['compile app --out-dir out', 'app/components/large.hbs'],
  ['types', 'app/styles/a.module.css'],
  ['migrate', 'package.json'],
  ['generate route a', 'app/router.js'],
  ['build', 'dist/a.js', { 'package.json': { name: 'a', keywords: ['ember-addon'], 'ember-addon': { version: 2 } }, 'src/a.js': `export default '${padding}';`, 'dist/a.js': 'old' }],
]) {
  test(`${words} on a full disk says so, and leaves each file old or new`, async () => {
    const [root, roomy] = numbered(2, () => writeFiles(scratchFolder(), { ...project, ...files }));
    const before = contentsOf(root, ['.']);
    await runBellows(roomy, words.split(' '));
    const { code, output } = await runLimited(root, '-f 1', words.split(' '));
    const [now, after] = [contentsOf(root, ['.']), contentsOf(roomy, ['.'])];
    assert.equal(code, 1, output);
    assert.match(output, new RegExp(`${path}[^]*larger than the system allows`));
    assert.equal(now[path], before[path]);
    assert.deepEqual(Object.keys(now).filter((name) => now[name] !== before[name] && now[name] !== after[name]), []);
  });
}

/** Sends the signal as soon as a name that matches appears in the folder. */
async function interrupt(running, folder, pattern, signal) {
  const watcher = watch(folder, (_event, name) => pattern.test(name) && running.child.kill(signal));
  const { code } = await running;
  watcher.close();
  return code;
}

for (const [words, signal, rewritten] of [
  ['lint app --fix', 'SIGKILL', '<button type="button">{{userName}}</button>'],
  ['lint app --fix', 'SIGINT', '<button type="button">{{userName}}</button>'],
  ['codemod explicit-this', 'SIGKILL', '<button>{{@userName}}</button>'],
]) {
  test(`${signal} during ${words} leaves each file old or new, and a second run finishes`, async () => {
    const tail = 'a'.repeat(20_000);
    const files = Object.fromEntries(numbered(500, (index) => [`app/components/a${index}.hbs`, `<button>{{userName}}</button>${tail}`]));
    const root = writeFiles(scratchFolder(), { 'package.json': project['package.json'], ...configOf({ rules: { 'require-button-type': true } }), ...files });
    const folder = join(root, 'app/components');
    await interrupt(runBellows(root, words.split(' ')), folder, /\.tmp$/, signal);
    const texts = () => new Set(Object.keys(files).map((path) => readFileSync(join(root, path), 'utf8')));
    assert.ok([...texts()].every((text) => text === files['app/components/a0.hbs'] || text === rewritten + tail));
    if (signal === 'SIGINT') assert.equal(readdirSync(folder).length, 500);
    assert.equal((await runBellows(root, words.split(' '))).code, 0);
    assert.deepEqual([...texts()], [rewritten + tail]);
  });
}

test('a kill as todos are written leaves the old ones or all', async () => {
  const root = writeFiles(scratchFolder(), { ...project, 'app/many.hbs': numbered(20_000, (index) => `{{log ${index}}}`).join('\n') });
  await runBellows(root, ['lint', 'app/components/large.hbs', '--update-todo']);
  await interrupt(runBellows(root, ['lint', 'app/many.hbs', '--update-todo']), root, /\.tmp$/, 'SIGKILL');
  assert.ok([31, 20_031].includes(readFileSync(join(root, '.lint-todo'), 'utf8').match(/\.hbs\n/g).length));
});

test('two builds at once, a full disk and a kill each leave a whole build', async () => {
  const root = makeApp();
  await Promise.all([buildWithBellows(root), buildWithBellows(root)]);
  const whole = contentsOf(root, ['dist']);
  assert.ok(whole['dist/index.html'].match(/assets\/[\w.-]+/g).every((path) => `dist/${path}` in whole));

  await interrupt(runBellows(root, ['build']), root, /^\.dist\.bellows-/, 'SIGKILL');
  assert.deepEqual(contentsOf(root, ['dist']), whole);

  writeFiles(root, { 'app/styles/app.css': 'a { color: red; }' });
  const { code, stderr } = await runLimited(root, '-f 100', ['build']);
  assert.equal(code, 1);
  assert.match(stderr, /^error {2}dist\/assets\/\S+ could not be written: File too large\n$/);
  assert.deepEqual([contentsOf(root, ['dist']), readdirSync(root).filter((name) => name.includes('bellows'))], [whole, []]);
});

test('a damaged copy of the router is not put back', async () => {
  const router = "Router.map(function () {\n  this.route('a');\n});\n";
  const root = writeFiles(scratchFolder(), { ...project, 'app/router.js': router });
  await runBellows(root, ['generate', 'route', 'a/b']);
  const [kept] = filesUnder(join(root, 'node_modules/.cache'), /^router/);
  truncateSync(kept, 50);
  assert.equal((await runBellows(root, ['destroy', 'route', 'a/b'])).code, 0);
  assert.match(readFileSync(join(root, 'app/router.js'), 'utf8'), /^Router\.map\(function \(\) \{(?![^]*'b')[^]*\}\);\n$/);
});
