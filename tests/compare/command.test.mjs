import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeApp, runBellows, scratchFolder, until, writeFiles } from '../support/apps.mjs';
import { handMadeApp, page, reportOf, startCompare } from './support.mjs';

const blank = { 'index.html': page('Shop') };

test('bad input gets an error before any build', async () => {
  const classic = handMadeApp(blank);
  const project = (files) => writeFiles(scratchFolder(), { 'package.json': { name: 'shop' }, ...files });
  const migrated = project({ 'index.html': '', 'vite.config.mjs': "import { bellows } from 'ember-bellows/vite';" });
  for (const [root, words, expected, env] of [
    [project(), [], /There is no app in/],
    [migrated, [], /vite.config.mjs already uses ember-bellows\/vite, so the project has no official build/],
    [project({ 'tests/dummy/app/index.html': '' }), [], /needs `ember-cli`, which is not installed/],
    [classic, ['--filter', 'a'], /--filter needs --tests/],
    [classic, ['--tests', '--filter', '/(/'], /--filter cannot be `\/\(\/`/],
    [classic, ['--route', 'http://localhost/'], /--route cannot be/],
    [classic, ['--allow-host', 'localhost:80'], /--allow-host cannot be/],
    [classic, ['--timeout', 'soon'], /--timeout cannot be `soon`/],
    [classic, ['--official-dir', 'absent'], /--official-dir names no folder/],
    [classic, ['--official-dir', '.'], /has no index.html/],
    [classic, ['--out-dir', 'package.json'], /--out-dir names no folder/],
    [classic, ['--out-dir', 'package.json/a'], /could not be written/],
    [classic, [], /CHROME_BIN names, \/absent, is not there/, { CHROME_BIN: '/absent' }],
  ]) {
    const { code, stdout, stderr } = await runBellows(root, ['compare', ...words], { env });
    assert.deepEqual([code, stdout], [1, ''], stderr);
    assert.match(stderr, /^error {2}.*\n( {3}help: .*\n)?$/);
    assert.match(stderr, expected);
  }
});

test('a failed build is shown with its side and its output', async () => {
  const root = handMadeApp(blank, {}, { 'copy-build': '#!/bin/sh\necho "No such addon" >&2\nexit 3\n' });
  const { code, stdout } = await startCompare(root, { format: 'text' });
  assert.equal(code, 1);
  assert.match(stdout, /^build +production +Bellows' build failed\n +ended with exit code 3\n +No such addon\n/);
});

test("a project's text cannot steer the terminal", async () => {
  const root = handMadeApp({ ...blank, 'a.txt': 'plain' }, { 'a.txt': '\u001B[2J\nNo differences' });
  const { stdout } = await startCompare(root, { format: 'text' });
  assert.match(stdout, /^file +a.txt +content\n +official: plain\n +bellows: +\\u001b\[2J\\nNo differences\n/);
  assert.match(stdout, /Build for production: official [\d.]+ s, Bellows [\d.]+ s\n1 difference: 1 file.\n$/);
});

test('a signal stops the build, and leaves no temporary folder', async () => {
  const root = handMadeApp(blank, {}, {
    'copy-build': "#!/bin/sh\ntrap 'touch stopped; exit' TERM\ntouch started\nwhile :; do sleep 0.1; done\n",
  });
  const TMPDIR = scratchFolder();
  const running = startCompare(root, {}, { TMPDIR });
  await until(() => existsSync(join(root, 'started')), 'the build');
  running.child.kill('SIGTERM');
  assert.equal((await running).code, 143);
  await until(() => existsSync(join(root, 'stopped')), 'the build to stop');
  assert.deepEqual(readdirSync(TMPDIR).filter((name) => name.startsWith('bellows')), []);
});

const sameTest = `import { module, test } from 'qunit';
module('cart', () => test('adds', (assert) => assert.strictEqual(1 + 1, 2)));`;

// A development build holds the tests too, so one official build serves for everything.
test('a Vite app is the same on both sides, until its source changes', async () => {
  const template = (title) => ({ 'app/templates/application.gjs': `<template><h1>${title}</h1></template>` });
  const root = makeApp({
    base: 'stock-js',
    files: {
      ...template('Shop'),
      'tests/unit/cart-test.js': sameTest,
      'dist/mine.txt': 'mine',
      'package.json': (text) => text.replace('vite build --mode', 'FROM_SCRIPT=set $&'),
      'vite.config.mjs': (text) => text.replace('plugins: [', '$& process.env.FROM_SCRIPT && (await import("node:fs")).appendFileSync("seen", "+"),'),
    },
  });
  const words = ['compare', root, '--mode', 'development', '--format', 'json', '--out-dir', scratchFolder()];
  const first = await reportOf(runBellows(undefined, [...words, '--tests', '--filter', 'cart']));
  assert.deepEqual([first.lines, first.notes, first.code, first.tests.bellows.passed], [[], [], 0, 1]);
  assert.ok(first.builds[0].seconds.official > 0 && first.builds[0].seconds.bellows > 0);
  assert.equal(readFileSync(join(root, 'dist/mine.txt'), 'utf8'), 'mine');
  assert.match(readFileSync(join(root, 'seen'), 'utf8'), /^\+\+/, "both sides get the test script's variables");

  writeFiles(root, template('Shoppe'));
  const second = await reportOf(runBellows(undefined, [...words, '--official-dir', join(first.folder, 'official')]));
  assert.deepEqual(second.lines, ['text | route / | body.ember-application > h1 | Shop | Shoppe']);
  assert.equal(second.builds[0].seconds.official, null);
});

test('a classic app is the same on both sides', async () => {
  const root = makeApp({
    base: 'stock-classic',
    packages: 'classic',
    files: { 'app/templates/application.hbs': '<h1>Shop</h1>', 'app/styles/app.css': 'h1 { color: red; }' },
  });
  const words = ['compare', '--format', 'json', '--out-dir', scratchFolder()];
  const { lines, notes, code } = await reportOf(runBellows(root, words));
  assert.deepEqual([lines, notes, code], [[], [], 0]);
});
