// Addons' hooks and the build file get what Ember CLI gives them, and the output has its shape.
import assert from 'node:assert/strict';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, library } from '../support/addons.mjs';
import { launchBrowser, openPage, waitFor } from '../support/browser.mjs';
import {
  buildAndOpen,
  classicApp,
  compiledAddon,
  shared,
  showing,
  styleOf,
  v2Main,
  v2Manifest,
  valueOf,
} from '../support/classic-apps.mjs';
import { startServer } from '../support/dev-server.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const swapper = addon(
  'swapper',
  `
  swap: (tree, glob, from, to) => require('broccoli-stew').map(tree, glob, (text) => text.replaceAll(from, to)),
  preprocessTree(type, tree) {
    const glob = { js: '**/*.js', template: '**/*.hbs', css: '**/*.css', test: '**/*.js' }[type];
    return this.swap(tree, glob, 'BEFORE', type === 'css' ? '7px' : type);
  },
  postprocessTree(type, tree) {
    const Funnel = require('broccoli-funnel');
    if (type === 'all') return new Funnel(tree, { getDestinationPath: (path) => path.replace('robots', 'rules') });
    if (type === 'css') {
      const mirrored = new Funnel(tree, { getDestinationPath: (path) => path.replace('.css', '.rtl.css') });
      return require('broccoli-merge-trees')([this.swap(tree, '**/*.css', 'after-', 'margin-'), mirrored]);
    }
    const formatOf = (text) => (/^define\\(/.test(text) ? ' as AMD' : ' as a module');
    const mark = (text) => text.replaceAll('AFTER_' + type, type + formatOf(text));
    return require('broccoli-stew').map(tree, '**/*.js', mark);
  }`,
  { 'addon/styles/addon.css': '#out { after-left: 3px }' },
  { dependencies: { 'ember-cli-babel': '*' } },
);

const sizeReport = addon(
  'size-report',
  `postprocessTree(type, tree) {
  if (type !== 'all') return tree;
  const fs = require('fs');
  class Report extends require('broccoli-plugin') {
    build() {
      const { size } = fs.statSync(this.inputPaths[0] + '/assets/vendor.js');
      fs.writeFileSync(this.outputPath + '/size.txt', String(size));
    }
  }
  return require('broccoli-merge-trees')([tree, new Report([tree])]);
}`,
  {},
  { 'ember-addon': { before: 'broccoli-asset-rev' } },
);

const sharer = addon(
  'sharer',
  `
  shared() {
    const count = (text) => text.replace('RUNS', (this.runs = (this.runs ?? 0) + 1));
    return (this.node ??= require('broccoli-stew').map(__dirname + '/data', count));
  },
  treeForPublic() { return this.shared(); },
  treeForApp() { return this.shared(); },
  contentFor(type) {
    if (type === 'body') return '<i id="stamp">STAMP</i>';
    if (type !== 'body-footer') return;
    return "<script>window.inFooter = require('stock-classic/utils/runs').default;</script>";
  },
  postBuild({ directory }) {
    const fs = require('fs');
    const page = fs.readFileSync(directory + '/index.html', 'utf8');
    fs.rmSync(directory + '/index.html');
    fs.writeFileSync(directory + '/index.html', page.replace('STAMP', 'stamped'));
    fs.writeFileSync(directory + '/made.txt', 'made');
  },
  outputReady({ directory }) { require('fs').writeFileSync(__dirname + '/ready.txt', directory); }`,
  {
    'data/utils/runs.js': "export default 'ran RUNS';",
  },
);

const patch = compiledAddon(
  'patch',
  `
  included() { this._super.included.apply(this, arguments); this.import('vendor/store.js'); },
  treeForStyles() { this.hasStyles = true; },
  treeForAddon(tree) { return this.hasStyles && this._super.treeForAddon.call(this, tree); }`,
  {
    'vendor/store.js': `define('patch/-store', () => ({ default: 'addon' }));
    define('stock-classic/utils/store', () => ({ default: 'app' }));`,
    'addon/deep/read.js': "export { default } from '../-store';",
  },
);

const transpiling = (name, source) =>
  compiledAddon(
    name,
    `
  included() { this._super.included.apply(this, arguments); this.import('vendor/${name}.js'); },
  treeForVendor(tree) {
    const babel = this.addons.find((child) => child.name === 'ember-cli-babel');
    return babel.transpileTree(tree, { 'ember-cli-babel': { compileModules: false } });
  }`,
    { [`vendor/${name}.js`]: source },
  );

const old = addon(
  'old',
  `
  treeForAddon: (tree) => new (require('broccoli-funnel'))(tree, { destDir: 'old' }),
  setupPreprocessorRegistry(type, registry) {
    if (type !== 'parent') return;
    const rename = { getDestinationPath: (path) => path.replace(/\\.es$/, '.js') };
    const toTree = (tree) => new (require('broccoli-funnel'))(tree, rename);
    const others = [...registry.load('js')];
    others.forEach((entry) => registry.remove('js', entry));
    [{ name: 'old', ext: 'es', toTree }, ...others].forEach((entry) => registry.add('js', entry));
  },
  included() { this._super.included.apply(this, arguments); this.import('vendor/early.js'); }`,
  {
    'addon/index.js':
      "define('old', ['exports', '@ember/utils'], (exports, utils) => { exports.kind = utils.typeOf([]); });",
    'vendor/early.js': "var early = require('@ember/utils').isBlank(' ');",
  },
  { 'ember-addon': { after: 'ember-cli-babel' } },
);

const libraryUser = {
  ...addon(
    'user',
    `contentFor: (type) => type !== 'body' ? '' : '<p id="libraries">' + [
    require('caniuse-api').isSupported('fetch', 'chrome 90'),
    require('semver').mark,
    require('first').semver === require('semver'),
  ] + '</p>'`,
    library('semver', { 'index.js': "exports.mark = 'own';" }),
  ),
  ...library('first', {
    'index.js': "exports.semver = require('semver');",
    ...library('semver', { 'index.js': "exports.mark = 'other';" }),
  }),
};

const leftOut = library(
  'left-out',
  {
    'main.cjs': v2Main['main.cjs'].replace('__dirname', '__dirname, { disabled: () => true }'),
    'note.txt': '',
  },
  v2Manifest({ 'public-assets': { './note.txt': '/left-out.txt' } }),
);

const signed = "require('broccoli-stew').map(app.toTree(), 'index.html', (html) => html + '<!-- signed -->')";
const makeRoot = () =>
  classicApp({
    uses: ['swapper', 'size-report', 'sharer', 'patch', 'plain', 'flagged', 'old', 'user', 'left-out'],
    options:
      "tests: true, fingerprint: { exclude: ['utils/runs'] }, 'ember-cli-terser': { exclude: ['utils/runs.js'] }",
    files: {
      ...swapper,
      ...sizeReport,
      ...sharer,
      ...patch,
      ...old,
      ...libraryUser,
      ...leftOut,
      ...transpiling('plain', 'var sharedByScripts = "plain";'),
      ...transpiling('flagged', 'import { DEBUG } from "@glimmer/env"; window.flag = DEBUG;'),
      ...showing('BEFORE, AFTER_template'),
      'ember-cli-build.js': (text) => text.replace('app.toTree()', () => signed),
      'app/styles/app.css': '#out { after-top: BEFORE }',
      'app/utils/marks.js': "export default 'BEFORE, AFTER_js';",
      'app/utils/both.js': "import a from 'patch/deep/read'; import b from './store'; export default [a, b];",
      'app/utils/kind.es': "import { kind } from 'old'; export default kind;",
      'tests/unit/marks-test.js': "export default 'BEFORE, AFTER_test';",
    },
  });
const built = shared(() => buildAndOpen(browser, makeRoot()));

test('the page is as it was written, with plain scripts under their classic names', async () => {
  const { read, asset, page } = await built();
  const scripts = [...read('index.html').matchAll(/<script src="\/([^"]+)"/g)].map(([, url]) => url);
  const own = scripts.filter((url) => !url.includes('chunk.'));
  assert.deepEqual(own, [asset('vendor.js'), asset('stock-classic.js')]);
  assert.doesNotMatch(read('index.html'), /type="module"/);
  assert.deepEqual(page.errors, []);
});

test("`preprocessTree` and `postprocessTree` of 'js' get the app's sources, and then its AMD modules", async () => {
  assert.equal(await valueOf((await built()).page, 'utils/marks'), 'js, js as AMD');
});

test("`preprocessTree` and `postprocessTree` of 'template' get the templates, before and after compiling", async () => {
  assert.equal(await (await built()).page.innerText('#out'), 'template, template as a module');
});

test("`preprocessTree` and `postprocessTree` of 'css' change the stylesheets, and add others", async () => {
  const { page, read, asset } = await built();
  assert.deepEqual(await styleOf(page, '#out', 'marginTop', 'marginLeft'), ['7px', '3px']);
  assert.match(read(asset('stock-classic.rtl.css')), /after-top/);
  assert.match(read(asset('vendor.rtl.css')), /after-left/);
});

test("`preprocessTree` and `postprocessTree` of 'test' get the tests", async () => {
  const { read, asset } = await built();
  assert.match(read(asset('tests.js')), /test, test as AMD/);
});

test("`postprocessTree` of 'all' may rename files, and finds the bundles before they are fingerprinted", async () => {
  const { dist, read, asset } = await built();
  assert.deepEqual(
    ['robots.txt', 'rules.txt'].map((name) => existsSync(join(dist, name))),
    [false, true],
  );
  assert.ok(Number(read('size.txt')) >= statSync(join(dist, asset('vendor.js'))).size / 2);
});

test("what the build file does with the app's tree, it does to the output", async () => {
  assert.match((await built()).read('index.html'), /<\/html>\s*<!-- signed -->$/);
});

test('a node that two trees share is built once', async () => {
  const { page, read } = await built();
  assert.equal(await valueOf(page, 'utils/runs'), 'ran 1');
  assert.match(read('utils/runs.js'), /ran 1/);
});

test("a plain script after the app's may require any module", async () => {
  assert.equal(await (await built()).page.evaluate(() => window.inFooter), 'ran 1');
});

test('`postBuild` changes the output, and `outputReady` follows it', async () => {
  const { root, page, read } = await built();
  assert.deepEqual([await page.innerText('#stamp'), read('made.txt')], ['stamped', 'made']);
  assert.ok(existsSync(join(root, 'node_modules/sharer/ready.txt')));
});

test("a relative import finds a vendor script's module, and tree hooks run in Ember CLI's order", async () => {
  assert.deepEqual(await valueOf((await built()).page, 'utils/both'), ['addon', 'app']);
});

test('vendor scripts stay global scripts through Babel, and may use Ember as they load', async () => {
  const { page } = await built();
  assert.deepEqual(await page.evaluate(() => [window.sharedByScripts, window.flag, window.early]), [
    'plain',
    false,
    true,
  ]);
});

test("an addon's preprocessor gets the app's files, and its hook may give AMD", async () => {
  assert.equal(await valueOf((await built()).page, 'utils/kind'), 'array');
});

test('a v2 addon may leave itself out', async () => {
  assert.equal(existsSync(join((await built()).dist, 'left-out.txt')), false);
});

test('hooks get their own copies of libraries', async () => {
  assert.equal(await (await built()).page.innerText('#libraries'), 'true,own,false');
});

test('served: the hooks finish the page, and add their files', async (t) => {
  const server = await startServer(makeRoot());
  t.after(server.stop);
  const page = await openPage(browser, server.url);
  await waitFor(page, '#out');
  const get = async (path) => (await fetch(server.url + path)).text();
  assert.deepEqual([await page.innerText('#stamp'), await get('made.txt')], ['stamped', 'made']);
  assert.equal(await page.innerText('#out'), 'template, template as a module');
  assert.match(await get('utils/runs.js'), /ran 1/);
});
