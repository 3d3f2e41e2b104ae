// What a command may do to files that are somebody's work, and what it says when it cannot go on.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, linkSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeApp, run, runBellows, runLimited, scratchFolder, writeFiles } from '../support/apps.mjs';
import { contentsOf, fail, read, succeed } from '../support/authoring.mjs';
import { configOf } from '../support/lint.mjs';
import { bellows, filesUnder } from '../support/paths.mjs';

const app = { name: 'shop', devDependencies: { 'ember-source': '6.12.0' } };
const addon = { name: 'kit', keywords: ['ember-addon'], 'ember-addon': { version: 2 } };
const buttons = configOf({ rules: { 'require-button-type': true } });
const project = (files) => writeFiles(scratchFolder(), { 'package.json': app, ...buttons, ...files });
const addToGit = (root) => execFileSync('sh', ['-c', 'git init -q --template= && git add .'], { cwd: root });
const inShell = (root, script) => run('bash', ['-c', script, bellows], { cwd: root });

const isRoot = process.getuid?.() === 0;
const canMount = spawnSync('unshare', ['-m', 'mount', '-t', 'tmpfs', 'tmpfs', scratchFolder()]).status === 0;

test("`compile` does not overwrite a template's class, and then writes nothing", async () => {
  const root = writeFiles(scratchFolder(), { 'ui/x.js': 'mine', 'ui/x.hbs': 'x', 'ui/a.gjs': '<template></template>' });
  await fail(root, 'compile ui/a.gjs ui/x.hbs --out-dir ui', /would overwrite ui\/x\.js, which is an input/);
  assert.deepEqual([read(root, 'ui/x.js'), existsSync(join(root, 'ui/a.js'))], ['mine', false]);
});

test('a report replaces an earlier report, but no source, and is refused before any fix', async () => {
  const root = project({ 'a.hbs': '<button></button>', 'docs/guide.txt': 'mine' });
  await runBellows(root, ['lint', '.', '--format', 'sarif', '--output-file', 'docs/lint.json']);
  addToGit(root);
  for (const file of ['a.hbs', 'package.json', '.template-lintrc.js', 'docs/guide.txt', '.git/HEAD']) {
    await fail(root, `lint . --fix --output-file ${file}`, new RegExp(`would (over)?write ${file},`));
  }
  assert.equal(read(root, 'a.hbs'), '<button></button>');
  await succeed(root, 'lint . --fix --format sarif --output-file docs/lint.json');
  assert.deepEqual(JSON.parse(read(root, 'docs/lint.json')).runs[0].results, []);
});

test('declarations do not replace written ones, and nothing else is built then', async () => {
  const manifest = { ...addon, bellows: { addon: { declarations: 'types' } } };
  const root = project({ 'package.json': manifest, 'src/index.ts': '', 'types/global.d.ts': 'mine' });
  await fail(root, 'build', /would delete types\/global\.d\.ts/);
  assert.ok(!existsSync(join(root, 'dist')));
});

test('a fix keeps the owner and hard links, and leaves a read-only file alone', async () => {
  const [old, fixed] = ['<button></button>', '<button type="button"></button>'];
  const root = project({ 'a.hbs': old, 'b.hbs': old, 'c.hbs': old });
  if (isRoot) chownSync(join(root, 'a.hbs'), 1234, 1235);
  const { uid, gid } = statSync(join(root, 'a.hbs'));
  chmodSync(join(root, 'b.hbs'), 0o444);
  linkSync(join(root, 'c.hbs'), join(root, 'c.link'));

  await fail(root, 'lint . --fix', /b\.hbs\n.*The file is read-only/);
  assert.deepEqual(
    ['a.hbs', 'b.hbs', 'c.hbs', 'c.link'].map((name) => read(root, name)),
    [fixed, old, fixed, fixed],
  );
  assert.partialDeepStrictEqual({ ...statSync(join(root, 'a.hbs')) }, { uid, gid });

  const long = old + 'a'.repeat(1000);
  writeFiles(root, { 'c.hbs': long });
  assert.equal((await runLimited(root, '-f 1', ['lint', 'c.hbs', '--fix'])).code, 1);
  assert.equal(read(root, 'c.link'), long);
});

test('a codemod keeps the owner, and renames no file that is read-only or that a link leads to', async () => {
  const folder = 'app/components';
  const root = project(Object.fromEntries(['linked', 'locked', 'plain'].map((name) => [`${folder}/${name}.hbs`, 'a'])));
  symlinkSync('linked.hbs', join(root, folder, 'alias.hbs'));
  chmodSync(join(root, folder, 'locked.hbs'), 0o444);
  if (isRoot) chownSync(join(root, folder, 'plain.hbs'), 1234, 1234);
  const { uid } = statSync(join(root, folder, 'plain.hbs'));

  const output = await succeed(root, 'codemod template-tag');
  assert.match(
    output,
    /skipped {2}app\/components\/linked\.hbs {2}The link app\/components\/alias\.hbs would lead nowhere/,
  );
  assert.match(output, /skipped {2}app\/components\/locked\.hbs {2}The file is read-only/);
  assert.deepEqual(readdirSync(join(root, folder)), ['alias.hbs', 'linked.hbs', 'locked.hbs', 'plain.gjs']);
  assert.equal(statSync(join(root, folder, 'plain.gjs')).uid, uid);
});

test('a generator writes nothing if the router is read-only', async () => {
  const root = project({ 'app/router.js': 'Router.map(function () {});' });
  chmodSync(join(root, 'app/router.js'), 0o444);
  await fail(root, 'generate route a', /Nothing was changed, because app\/router\.js is read-only/);
  assert.deepEqual(readdirSync(join(root, 'app')), ['router.js']);
});

test('an empty path is a usage error', async () => {
  const root = project({ 'a.hbs': '' });
  const lines = ['build --out-dir', 'build', 'serve', 'check', 'migrate', 'compile', 'compile a.hbs --out-dir'];
  lines.push('compare --out-dir', 'types --root', 'new a --directory', 'g util a --in', 'codemod explicit-this');
  for (const line of lines) {
    const { code, stderr } = await runBellows(root, [...line.split(' '), '']);
    assert.match(`${code} ${stderr}`, /^1 error {2}\S+ cannot be empty\n {3}help: .*\n$/, line);
  }
});

for (const [words, files, message] of [
  [
    'lint . --update-todo',
    { lintTodo: { daysToDecay: { warn: '14' } } },
    /:8: `lintTodo.daysToDecay.warn` must be a whole number, not "14"/,
  ],
  ['lint .', { lintTodo: 14 }, /package\.json:6: `lintTodo` must be an object/],
  [
    'g component a',
    '{\n"componentAuthoringFormat": "strict "}',
    /\.ember-cli:2: .* must be "strict" or "loose", not "strict "/,
  ],
  ['g util a', '{"isTypeScriptProject": "yes"}', /`isTypeScriptProject` must be true or false/],
  ['types', { bellows: { cssModules: { plain: 1 } } }, /`bellows.cssModules.plain` must be true or false, not 1/],
  [
    'build',
    { ...addon, bellows: { addon: { keepAssets: [1] } } },
    /`bellows.addon.keepAssets` must be a list of strings/,
  ],
  ['build', { ...addon, bellows: { addon: { declarations: '' } } }, /`bellows.addon.declarations` must be a path/],
  ['build', { ...addon, bellows: { addon: { keepAsset: [] } } }, /is not a setting\n.*did you mean `keepAssets`/],
]) {
  test(`${words} stops at a setting: ${message.source}`, async () => {
    const config = typeof files === 'string' ? { '.ember-cli': files } : { 'package.json': { ...app, ...files } };
    const root = project({ 'src/a.hbs': '<button></button>', ...config });
    const before = contentsOf(root, ['.']);
    await fail(root, words, message);
    assert.deepEqual(contentsOf(root, ['.']), before);
  });
}

test("the system's failures are sentences", async () => {
  const root = project({ 'package.json': addon, 'src/a.hbs': '<button></button>' });
  for (const [script, message] of [
    ['"$0" build --out-dir package.json', 'package.json could not be written: It is a file, not a folder'],
    ['"$0" lint . >&-', 'Standard output could not be written: It is closed'],
    ['"$0" compile src > /dev/full', 'Standard output could not be written: No space left on device'],
    ['"$0" new a --directory package.json/a', /^error {2}[A-Z][a-z]+ \w+ .*package\.json/],
  ]) {
    const { code, stderr } = await inShell(root, script);
    assert.equal(code, 1, script);
    if (typeof message === 'string') assert.equal(stderr, `error  ${message}\n`);
    else assert.match(stderr, message);
  }
});

test(
  'an app is built into a mount point whose parent is read-only, and a full disk is named',
  { skip: !canMount },
  async () => {
    const [root, parent] = [makeApp({ files: { 'public/data.txt': 'old' } }), scratchFolder()];
    const kept = scratchFolder();
    mkdirSync(join(parent, 'out'));
    const script = `mount --bind -o ro ${parent} ${parent} && mount -t tmpfs -o size=8m tmpfs ${parent}/out || exit 9
    "$0" build --sourcemap --out-dir ${parent}/out || exit 8
    head -c 9000000 /dev/zero > public/data.txt
    "$0" build --sourcemap --out-dir ${parent}/out
    echo "ended with $?" && cp -a ${parent}/out ${kept}`;
    const { output } = await run('unshare', ['-m', 'bash', '-c', script, bellows], { cwd: root });
    assert.match(output, /^error {2}\S+\/out\/data\.txt could not be written: No space left on device\nended with 1/m);
    assert.equal(read(kept, 'out/data.txt'), 'old');
    assert.deepEqual(filesUnder(kept, /bellows/), []);

    const sources = filesUnder(kept, /^main.*\.map$/).flatMap((map) => JSON.parse(read('', map)).sources);
    assert.equal(
      join(
        parent,
        'out/assets',
        sources.find((path) => path.endsWith('app/app.ts')),
      ),
      join(root, 'app/app.ts'),
    );
  },
);
