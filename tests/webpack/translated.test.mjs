// Apps that Embroider hands to webpack, whose options Bellows translates.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { after, test } from 'node:test';
import { addon, library } from '../support/addons.mjs';
import { buildWithBellows, runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, openPage, runQUnit, serveFolder, waitFor } from '../support/browser.mjs';
import { shared } from '../support/classic-apps.mjs';
import { startServer } from '../support/dev-server.mjs';
import { filesUnder } from '../support/paths.mjs';
import { makeEmbroiderApp } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const read = (...path) => readFileSync(join(...path), 'utf8');
const namesIn = (dist) => filesUnder(dist, /./).map((file) => relative(dist, file).replace(/[0-9a-f]{20,}/, 'HASH'));
const dot = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><circle r="2"/></svg>';

const options = `
  splitAtRoutes: ['later'],
  packagerOptions: {
    cssLoaderOptions: {
      modules: { localIdentName: '[path][name]+[local]', mode: (path) => (path.includes('rewritten-app') ? 'local' : 'global') },
    },
    webpackConfig: {
      devtool: 'source-map',
      externals: { cdn: 'Cdn' },
      resolve: { alias: { heavy$: require.resolve('./vendor/slim.js'), unwanted: false }, fallback: { crypto: false, path: 'paths' } },
      module: {
        rules: [
          { test: /\\.svg$/, type: 'asset/resource', generator: { filename: 'art/[name].[hash][ext]' } },
          { test: /text\\.svg$/, type: 'asset/source' },
          { test: /\\.txt$/, type: 'asset' },
          { test: /rewritten-app.*\\.css$/, use: [{ loader: 'postcss-loader', options: { postcssOptions: { plugins: [require('./wide')] } } }] },
        ],
      },
      plugins: [
        new (require('webpack').DefinePlugin)({ CHANNEL: '"beta"' }),
        new (require('webpack').ProvidePlugin)({ provided: ['paths', 'name'] }),
        new (require('webpack').IgnorePlugin)({ resourceRegExp: /^\\.\\/locale$/, contextRegExp: /clock$/ }),
        new (require('webpack-retry-chunk-load-plugin').RetryChunkLoadPlugin)({ maxRetries: 2 }),
        new (require('webpack-subresource-integrity-embroider'))(),
      ],
    },
  },`;

const files = {
  ...library('heavy', { 'index.js': "export default 'heavy';" }),
  ...library('unwanted', { 'index.js': "throw new Error('bundled');" }),
  ...library('paths', { 'index.js': "exports.name = 'paths';" }),
  ...library('twin', { 'index.js': "exports.name = 'twin';" }),
  ...library('plain', { 'index.js': "require('unwanted'); module.exports = [Object.keys(require('crypto')).length, require('path').name];" }),
  ...library('clock', {
    'index.js': "module.exports = (name) => { try { return require('./locale/' + name); } catch { return 'ignored'; } };",
    'locale/de.js': "module.exports = 'Uhr';",
  }),
  ...addon('kit', "treeForAddonTestSupport(tree) { return this.preprocessJs(tree, '/', this.name, { registry: this.registry }); }", {
    'addon/index.js': "export { name } from 'paths';",
    'addon/unused.js': "export default 'NEVER_IMPORTED';",
    'addon-test-support/fakes/index.js': 'export const answer = 42;',
    'addon-test-support/twin/index.js': "export const name = 'a stray namesake';",
  }, { dependencies: { 'ember-cli-babel': '*', 'ember-auto-import': '*' }, devDependencies: { paths: '*' } }),
  'wide.js': "module.exports = { postcssPlugin: 'wide', Declaration(one) { one.value = one.value.replace('WIDE', '7px'); } };",
  'ember-cli-build.js': (text) => text.replace('const { Webpack }', "app.import('vendor/first.css'); app.import('vendor/second.css'); $&"),
  'vendor/first.css': '/* A remark */ .first { margin:   0px; }',
  'vendor/second.css': '.second { padding: 0px; }',
  'vendor/slim.js': "export default 'slim';",
  'public/art/dot.svg': dot,
  'public/early.js': "window.Cdn = { name: 'cdn' };   // A remark",
  'app/index.html': (html) => html.replace('<script', '<script src="{{rootURL}}early.js"></script>$&').replaceAll('<script', '$& defer'),
  'app/styles/app.css': '#probe { width: 33.33333333%; margin-top: 1px; }',
  'app/router.js': (text) => text.replace('@ember/routing/router', '@embroider/router').replace('Router.map(function () {', "$& this.route('later');"),
  'app/templates/later.hbs': '<Late />',
  'app/components/late.gjs': "import './late.css';\n<template><p id=\"late\">late</p></template>",
  'app/components/late.css': ':global(#late) { margin-left: 3px; }',
  'app/components/text.svg': dot,
  'app/components/note.txt': 'note',
  'app/components/probe.css': '.box { margin-left: WIDE; } :global(#probe) { margin-top: 2px; }',
  'app/components/probe.gjs': `
    import heavy from 'heavy'; import plain from 'plain'; import clock from 'clock'; import { name } from 'cdn'; import { name as fromKit } from 'kit';
    import picture from 'stock-webpack/art/dot.svg'; import text from '/components/text.svg'; import note from './note.txt'; import styles from './probe.css';
    const values = [heavy, plain, clock('de'), name, fromKit, CHANNEL, provided, text.slice(0, 4), note].join(' ');
    <template><p id="probe" class={{styles.box}}>{{values}}</p><img src={{picture}} alt=""></template>`,
  'app/templates/application.hbs': '<Probe />{{outlet}}',
  'app/utils/twice.js': 'export default (n) => n * 2;',
  'tests/unit/reach-test.js': `
    import { test } from 'qunit'; import { answer } from 'kit/fakes'; import twice from '../../utils/twice'; import { name } from 'twin';
    test('reaches', (assert) => assert.deepEqual([twice(answer), name], [84, 'twin']));`,
};

const app = shared(() => makeEmbroiderApp({ options, files, uses: ['heavy', 'plain', 'paths', 'twin', 'clock', 'kit'], ownPackages: Boolean(process.env.OFFICIAL_BUILDS) }));
const production = shared(async () => {
  const { code, stderr } = await runBellows(await app(), ['build']);
  assert.equal(code, 0, stderr);
  assert.doesNotMatch(stderr, /own Embroider/);
  return join(await app(), 'dist');
});

async function assertProbe(page) {
  await waitFor(page, '#probe');
  assert.equal(await page.innerText('#probe'), 'slim 0,paths ignored cdn paths beta paths <svg data:text/plain;base64,bm90ZQ==');
  const look = (probe) => [probe.className, getComputedStyle(probe).marginLeft, getComputedStyle(probe).marginTop];
  assert.deepEqual(await page.$eval('#probe', look), ['components-probe+box', '7px', '2px']);
  assert.match(await page.getAttribute('img', 'src'), /^\/art\/dot\.[0-9a-f]{20}\.svg$/);
  await page.$eval('img', (image) => image.decode());
}

test("webpack's aliases, fallbacks, externals, rules and plugins are followed in a build", async () => {
  await assertProbe(await openBuild(browser, await production()));
});

test('the server follows them too', async () => {
  const server = await startServer(await app());
  after(server.stop);
  await assertProbe(await openPage(browser, server.url));
});

test("the output has Embroider's files, and the page its plain scripts, in place and with their hashes", async () => {
  const dist = await production();
  const names = new Set(namesIn(dist));
  const expected = [
    'art/dot.HASH.svg',
    'art/dot.svg',
    'assets/chunk.HASH.css',
    'assets/chunk.HASH.js',
    'assets/chunk.HASH.js.map',
    'assets/stock-webpack.HASH.css',
    'assets/stock-webpack.css',
    'assets/vendor.HASH.css',
    'assets/vendor.HASH.js',
    'assets/vendor.css.map',
    'assets/vendor.map',
    'early.HASH.js',
    'index.html',
    'robots.txt',
  ];
  assert.deepEqual([...names].toSorted(), expected);

  const html = read(dist, 'index.html');
  const scripts = [...html.matchAll(/<script defer="" src="\/([^"]+)" integrity="sha384-([^"]+)" crossorigin="anonymous">/g)];
  assert.equal(scripts.length, html.split('<script').length - 1);
  assert.deepEqual([...new Set(scripts.map(([, path]) => path.split('.')[0]))], ['early', 'assets/vendor', 'assets/chunk']);
  for (const [, path, hash] of scripts) assert.equal(hash, createHash('sha384').update(read(dist, path)).digest('base64'));
  assert.doesNotMatch(read(dist, scripts[0][1]), /remark/);
  assert.equal(read(dist, /assets\/stock-webpack\.\w+\.css/.exec(html)[0]), '#probe{width:33.33333333%;margin-top:1px}');
  assert.equal(read(dist, /assets\/vendor\.\w+\.css/.exec(html)[0]), '.second{padding:0}.first{margin:0}');
  assert.equal(filesUnder(dist, /\.js$/).some((file) => /NEVER_IMPORTED|Uhr/.test(read(file))), false);
});

test("a split route's chunk brings its sheet, and is asked for again after a failure", async () => {
  const dist = await production();
  const lazy = filesUnder(dist, /\.js$/).find((file) => /id\\?",\\?"late|"late"/.test(read(file)));
  const page = await browser.newPage();
  const queries = [];
  await page.route(`**/${relative(dist, lazy)}*`, (route) => (queries.push(new URL(route.request().url()).search) < 3 ? route.abort() : route.continue()));
  await page.goto(`${await serveFolder(dist)}later`);
  assert.equal(await (await page.waitForSelector('#late')).evaluate((late) => getComputedStyle(late).marginLeft), '3px');
  assert.deepEqual(queries, ['', '?cache-bust=true&retry-attempt=1', '?cache-bust=true&retry-attempt=2']);
});

test('tests reach the app by a relative path, and what an addon emits outside its name', async () => {
  const dist = await buildWithBellows(await app(), 'test', 'dist-test');
  assert.deepEqual(await runQUnit(browser, `${await serveFolder(dist)}tests/index.html?filter=reaches`), { tests: 1, failures: [] });
});

test('a scoped name, `publicAssetURL` and `EMBER_ENV` decide where files go, and the trees of the app get no hook', async () => {
  const hooks = "postprocessTree() { throw new Error('only without Embroider'); }";
  const root = makeEmbroiderApp({ options: "packagerOptions: { publicAssetURL: '/static/v7/' },", uses: ['after-all'], files: addon('after-all', hooks) });
  const rename = (text) => text.replaceAll('stock-webpack', '@acme/shop');
  const named = ['package.json', 'config/environment.js', 'app/app.js', 'app/router.js', 'app/index.html'];
  writeFiles(root, { ...Object.fromEntries(named.map((path) => [path, rename])), 'app/styles/app.css': 'p { background: url("../art/dot.svg") }' });
  const { code, stderr } = await runBellows(root, ['build', '--mode', 'development'], { env: { EMBER_ENV: 'production' } });
  assert.equal(code, 0, stderr);

  const urls = [...read(root, 'dist/index.html').matchAll(/(?:src|href)="([^"]+)"/g)].map(([, url]) => url);
  const neutral = urls.map((url) => url.replace(/[0-9a-f]{20,}/, 'HASH'));
  assert.deepEqual(neutral, ['@acme/shop.HASH.css', 'vendor.HASH.js', 'chunk.HASH.js'].map((name) => `/static/v7/assets/${name}`));
  assert.equal(read(root, 'dist', urls[0].replace('/static/v7/', '')), 'p{background:url(../art/dot.svg)}');
  assert.equal(existsSync(join(root, 'dist/tests')), false);
});
