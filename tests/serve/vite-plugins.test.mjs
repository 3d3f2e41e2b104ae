// One server with what teams add to a Vite app: other plugins, a linked addon, Babel, and a config in several files.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { markPage, replace, shows } from '../classic/swap-app.mjs';
import { makeStyledApp } from '../styles/style-app.mjs';
import { scratchFolder, until, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openPage } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { checkLinkedAddon, linkAddon } from './linked-addon.mjs';

const outside = writeFiles(scratchFolder(), { 'motto.txt': 'motto0' });

// The first reads as ember-intl's plugin does, the second only for hot updates, and the third says what it reads.
const plugins = `import { readdirSync, readFileSync } from 'node:fs';
const virtual = (name, load, hooks) => ({
  name,
  resolveId: (id) => (id === 'virtual:' + name ? '\\0' + id : undefined),
  load(id) { return id === '\\0virtual:' + name ? 'export default ' + JSON.stringify(load(this)) : undefined; },
  ...hooks,
});
const read = (file) => readFileSync(file, 'utf8');
export default () => {
  let words;
  let kept = read('data/kept.txt');
  const readWords = () => void (words = readdirSync('translations').map((name) => read('translations/' + name)).join());
  const motto = ${JSON.stringify(join(outside, 'motto.txt'))};
  return [
    virtual('words', () => words, { buildStart: readWords, handleHotUpdate: readWords }),
    virtual('kept', () => kept, { handleHotUpdate: () => void (kept = read('data/kept.txt')) }),
    virtual('motto', (context) => (context.addWatchFile(motto), read(motto))),
    virtual('now', () => performance.now()),
  ];
};`;

const babelPlugin = `const { appendFileSync, readFileSync } = require('node:fs');
module.exports = () => ({ visitor: {
  Program(_path, { filename }) { appendFileSync(${JSON.stringify(join(outside, 'babel.log'))}, filename + '\\n'); },
  StringLiteral({ node }) { if (node.value === 'INLINE') node.value = readFileSync('data/inline.txt', 'utf8'); },
} });`;

const babelOverride = "{ test: /app.(utils|routes)/, plugins: ['./tools/babel-plugin.cjs'] }";
const labels = "labels: [globalThis.label, require('../settings/label.json')],";
const utilitiesFor = (source) => `@import "tailwindcss/utilities" source(none);\n@source "${source}";`;

const note = `import Component from '@glimmer/component';
import words from 'virtual:words';
import kept from 'virtual:kept';
import motto from 'virtual:motto';
import { inline } from '../utils/inline';

const found = Object.keys(import.meta.glob('../../data/*.json')).join();

export default class Note extends Component {
  get name() {
    return 'fine';
  }

  <template>
    <p id="note" class="order-1">{{this.name}} {{words}} {{kept}} {{motto}} {{inline}} {{found}}</p>
  </template>
}
`;

const root = makeStyledApp({
  packages: { tailwindcss: 'tailwindcss', '@tailwindcss/vite': '@tailwindcss/vite', buttons: null },
  files: {
    'tools/plugins.mjs': plugins,
    'tools/babel-plugin.cjs': babelPlugin,
    'tools/label.mjs': "export default 'imported0';",
    'settings/label.json': '"required0"',
    'vite.config.mjs': (text) => `import tailwind from '@tailwindcss/vite';\nimport own from './tools/plugins.mjs';
      ${text.replace('plugins: [', '$& tailwind(), own(),')}`,
    'babel.config.mjs': replace('plugins: [', `overrides: [${babelOverride}],\n$&`),
    'ember-cli-build.mjs': (text) => `import label from './tools/label.mjs';\nglobalThis.label = label;\n${text}`,
    'config/environment.js': replace('environment,', `$& ${labels}`),
    'index.html': replace('</head>', '<link rel="stylesheet" href="/own.css" vite-ignore>$&'),
    'public/own.css': '#note { z-index: 1 }',
    'translations/a.txt': 'words0',
    'data/kept.txt': 'kept0',
    'data/inline.txt': 'inline0',
    'app/app.js': (text) => `import 'virtual:now';\nimport 'buttons/setup';\n${text}`,
    'app/styles/app.css': utilitiesFor('../components/note.gjs'),
    'app/styles/imported.css': utilitiesFor('../templates'),
    'app/utils/inline.js': "export const inline = 'INLINE';",
    'app/routes/application.js': `import Route from '@ember/routing/route';
      export default class extends Route { model() { return 'model0'; } }`,
    'app/components/note.gjs': note,
    'app/templates/application.gjs': `import Clicker from 'buttons/components/clicker';
import Note from '../components/note';
import config from '../config/environment';
import '../styles/imported.css';
<template><main class="order-5">{{@model}} {{config.labels}}</main><Note /><Clicker /></template>`,
  },
});
const addon = linkAddon(root);

const [browser, server] = await Promise.all([launchBrowser(), startServer(root)]);
after(() => Promise.all([browser.close(), server.stop()]));
const page = await openPage(browser, server.url);
const overlay = page.locator('vite-error-overlay .message');
const logged = (pattern) => until(() => pattern.test(server.log.output), () => `${pattern} in:\n${server.log.output}`);

function hasStyle(selector, name, value) {
  const read = () => page.$eval(selector, (element, key) => getComputedStyle(element)[key], name).catch(() => '');
  return until(async () => (await read()) === value, () => `${name}: ${value}\n${server.log.output}`, 30_000);
}

async function overlayMatches(pattern) {
  let text;
  const read = async () => (text = String(await overlay.allTextContents().catch(() => '')));
  await until(async () => pattern.test(await read()), () => `${pattern} in: ${text}`);
}

async function mend(files) {
  writeFiles(root, files);
  await overlay.waitFor({ state: 'detached' });
  await shows(page, '#note', 'fine');
}

test("Tailwind's rules follow the templates, in a linked sheet and in an imported one", async () => {
  await shows(page, '#note', 'fine words0 kept0 motto0 inline0');
  const checkSameLoad = await markPage(page);
  writeFiles(root, { 'app/components/note.gjs': replace('order-1', 'order-2') });
  await hasStyle('#note', 'order', '2');
  writeFiles(root, { 'app/templates/application.gjs': replace('order-5', 'order-6') });
  await hasStyle('main', 'order', '6');
  await checkSameLoad();
  assert.doesNotMatch(server.log.output, /SOURCEMAP_BROKEN/);
});

test('what other plugins make of other files is swapped in', async () => {
  const checkSameLoad = await markPage(page);
  for (const [folder, files, text] of [
    [root, { 'translations/a.txt': 'words1' }, 'words1'],
    [root, { 'translations/b.txt': 'more' }, 'words1,more'],
    [root, { 'data/kept.txt': 'kept1' }, 'kept1'],
    [outside, { 'motto.txt': 'motto1' }, 'motto1'],
    [root, { 'data/inline.txt': 'inline1' }, 'inline1'],
    [root, { 'data/new.json': '1' }, 'data/new.json'],
  ]) {
    writeFiles(folder, files);
    await shows(page, '#note', text);
  }
  writeFiles(root, { 'public/own.css': '#note { z-index: 2 }' });
  await hasStyle('#note', 'zIndex', '2');
  await checkSameLoad();
});

test("a linked addon's component keeps its state through builds that write every file", async () => {
  await checkLinkedAddon(addon, page);
});

test("a missing package, export or sheet gets a build's error, and the page keeps its state", async () => {
  const checkSameLoad = await markPage(page);
  const original = readFileSync(join(root, 'app/components/note.gjs'), 'utf8');
  writeFiles(root, { 'app/components/note.gjs': `import x from 'not-installed';\nconsole.log(x);\n${original}` });
  await overlayMatches(/^app\/components\/note\.gjs:1:16 [^]*1 │ import x[^]*add not-installed to the project/);
  writeFiles(root, { 'app/components/note.gjs': original.replace('{ inline }', '{ online as inline }') });
  await overlayMatches(/"online" is not exported by "app\/utils\/inline\.js"[^]*note\.gjs:5:/);
  await mend({ 'app/components/note.gjs': original });
  writeFiles(root, { 'app/styles/app.css': (text) => `${text}\n@import "./later.css";` });
  await overlayMatches(/later\.css[^]*app\.css|app\.css[^]*later\.css/);
  await mend({ 'app/styles/later.css': 'main { z-index: 3 }' });
  await hasStyle('main', 'zIndex', '3');
  await checkSameLoad();
});

test('an error in rendering gets the overlay with its file and line, and a reload spares Babel', async () => {
  const babelRuns = () => readFileSync(join(outside, 'babel.log'), 'utf8');
  const before = babelRuns();
  assert.match(before, /routes\/application\.js/);
  writeFiles(root, { 'app/components/note.gjs': replace("'fine'", 'this.args.user.name') });
  await overlayMatches(/^app\/components\/note\.gjs:11:27 {2}error {2}TypeError: .*\n +11 │ +return this\.args/);
  await logged(/note\.gjs:11:\d+ {2}error/);
  await mend({ 'app/components/note.gjs': replace('this.args.user.name', "'fine'") });
  assert.equal(babelRuns(), before);
});

test('a save that is made while the page loads reaches it', async () => {
  await page.route('**/@bellows/page-*.js', async (route) => {
    writeFiles(root, { 'app/components/note.gjs': replace('order-2">', 'order-3">late ') });
    const swaps = server.log.stdout.split('Swapped').length;
    await until(() => server.log.stdout.split('Swapped').length > swaps, 'the patch');
    await route.continue();
  }, { times: 1 });
  await page.reload();
  await shows(page, '#note', 'late fine');
  await hasStyle('#note', 'order', '3');
});

test('a file that a config imports or requires starts a new process', async () => {
  writeFiles(root, { 'tools/label.mjs': replace('0', '1') });
  await logged(/Restarting, because tools\/label\.mjs changed/);
  await shows(page, 'main', 'imported1,required0');
  writeFiles(root, { 'settings/label.json': replace('0', '1') });
  await shows(page, 'main', 'imported1,required1');
  writeFiles(root, { 'tools/plugins.mjs': replace('() => words', "() => 'bundled1'") });
  await shows(page, '#note', 'bundled1');
});
