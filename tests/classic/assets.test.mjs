// broccoli-asset-rev, ember-cli-sri and the minifiers work on what our engines make, with their own options.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, library } from '../support/addons.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { build, buildAndOpen, classicApp, shared, showing, valueOf } from '../support/classic-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const md5 = (text) => createHash('md5').update(text).digest('hex');
const attribute = (tag, name) => new RegExp(`\\s(?:${name})="([^"]*)"`).exec(tag)?.[1];
const linksOf = (html) =>
  html
    .match(/<script[^>]* src=[^>]*>|<link[^>]*"stylesheet"[^>]*>/g)
    .map((tag) => ({ tag, url: attribute(tag, 'src|href'), integrity: attribute(tag, 'integrity') }));

function isHashOf(integrity, file) {
  const [algorithm, hash] = integrity.split(' ')[0].split('-');
  return createHash(algorithm).update(readFileSync(file)).digest('base64') === hash;
}

const ownTags = `<link rel="icon" href="{{rootURL}}top.gif"><link rel="stylesheet" href="{{rootURL}}extra.css">
  <script src="{{rootURL}}own.js"></script><script integrity="" src="{{rootURL}}spared.js"></script>`;
const files = {
  ...library('pictured', { 'index.js': "export default '/assets/images/back.png';" }),
  ...showing('<img src="/assets/images/back.png"><img src="/kept/logo.png">'),
  'public/assets/images/back.png': 'back',
  'public/top.gif': 'top',
  'public/kept/logo.png': 'logo',
  'public/face.woff': 'face',
  'public/extra.css': '.extra { background: url(/top.gif) }',
  'public/own.js': 'window.own = 1;',
  'public/spared.js': 'window.spared = 1;',
  'app/index.html': (html) => html.replace('</head>', `${ownTags}</head>`),
  'app/styles/app.css': '.a {\n  background: url(images/back.png);\n}\n.b { background: url("/top.gif?v=1") }',
  'app/utils/picture.js': "export { default } from 'pictured';",
  'app/utils/named.js':
    'class SpelledOut {}\nexport default (longParameter) => [new SpelledOut().constructor.name, longParameter];',
};

const fonts = addon(
  'fonts',
  `included({ options }) {
  options.fingerprint.exclude.push('kept/');
  options.fingerprint.extensions.push('woff');
}`,
  {},
  { 'ember-addon': { after: 'broccoli-asset-rev' } },
);

const usual = shared(() => {
  const options = `'ember-cli-terser': { terser: { keep_classnames: true } },
    fingerprint: { exclude: [], extensions: ['js', 'css', 'png', 'gif'] }`;
  return buildAndOpen(browser, classicApp({ uses: ['pictured', 'fonts'], options, files: { ...files, ...fonts } }));
});
const [back, top] = [`/assets/images/back-${md5('back')}.png`, `/top-${md5('top')}.gif`];

test('public files are named by their content, and so is what refers to them', async () => {
  const { dist, page, read, asset } = await usual();
  assert.deepEqual([read(back), read(top), existsSync(join(dist, 'top.gif'))], ['back', 'top', false]);
  assert.match(read('index.html'), new RegExp(`href="${top}".*href="/extra-[\\da-f]{32}.css"`));
  assert.match(read(asset('stock-classic.css')), new RegExp(`url\\(${back.slice('/assets/'.length)}\\).*${top}\\?v=1`));
  assert.equal(await page.innerHTML('#out'), `<img src="${back}"><img src="/kept/logo.png">`);
});

test('a URL in a bundled package gets its fingerprint too', async () => {
  assert.equal(await valueOf((await usual()).page, 'utils/picture'), back);
});

test("an addon may add to the lists of broccoli-asset-rev's options", async () => {
  const { read } = await usual();
  assert.deepEqual([read('kept/logo.png'), read(`face-${md5('face')}.woff`)], ['logo', 'face']);
});

test('a page has the hash of each of its scripts, unless the tag has an `integrity`', async () => {
  const { dist, read } = await usual();
  const links = linksOf(read('index.html'));
  const isSpared = ({ url }) => /spared|assets\/.*\.css$/.test(url);
  assert.deepEqual(
    links.filter(isSpared).map(({ integrity }) => integrity),
    ['', '', ''],
  );
  const hashed = links.filter((link) => !isSpared(link) && !link.url.includes('chunk.'));
  assert.equal(hashed.length, 4);
  assert.deepEqual(
    hashed.filter(({ url, integrity }) => !integrity || !isHashOf(integrity, join(dist, url))),
    [],
  );
});

test("scripts and sheets are minified, by Terser's options but without Terser", async () => {
  const { page, joined, notes } = await usual();
  assert.deepEqual([joined(/\.js$/).includes('longParameter'), joined(/\.css$/).includes('.a {')], [false, false]);
  assert.deepEqual(notes, []);
  assert.equal((await valueOf(page, 'utils/named'))[0], 'SpelledOut');
});

const host = 'https://cdn.example/v1/';
// ember-cli-sri only takes another host's file if its name has what looks like a hash.
const hash = 'f'.repeat(32);
const onHost = shared(() => {
  const options = `
    fingerprint: { prepend: '${host}', customHash: '${hash}', generateAssetMap: true, assetMapPath: 'meta/map.json' },
    autoImport: { publicAssetURL: '${host}assets/' },
    SRI: { crossorigin: 'anonymous', fingerprintCheck: false },
    minifyCSS: { enabled: false },
    sourcemaps: { enabled: true },
    outputPaths: { app: { css: { app: '/css/shop.css', print: '/css/paper.css' } }, vendor: { js: '/js/libs.js' } }`;
  const moved = (html) =>
    html.replace('assets/stock-classic.css', 'css/shop.css').replace('assets/vendor.js', 'js/libs.js');
  const more = {
    'app/index.html': (html) => moved(files['app/index.html'](html)),
    'app/styles/print.css': 'p { top: 0 }',
  };
  return build(classicApp({ uses: ['pictured'], options, files: { ...files, ...more } }));
});

test('`fingerprint` takes a host, a hash and an asset map, and `outputPaths` moves the bundles', async () => {
  const { dist, read } = await onHost();
  const { assets, prepend } = JSON.parse(read('meta/map.json'));
  assert.deepEqual(
    [prepend, assets['top.gif'], read(assets['css/paper.css'])],
    [host, `top-${hash}.gif`, 'p { top: 0 }'],
  );
  const urls = linksOf(read('index.html')).map(({ url }) => url);
  assert.deepEqual(
    urls.filter((url) => !url.startsWith(host) || !existsSync(join(dist, url.slice(host.length)))),
    [],
  );
  const bundles = ['js/libs.js', 'assets/stock-classic.js', 'css/shop.css'];
  assert.deepEqual(
    bundles.filter((name) => !urls.includes(host + assets[name])),
    [],
  );
  assert.ok(read(assets['css/shop.css']).includes(`${host}top-${hash}.gif?v=1`));
  assert.ok(read(assets['assets/stock-classic.js']).includes(`${host}assets/images/back-${hash}.png`));
});

test("another host's scripts are hashed when the app asks for CORS", async () => {
  const { dist, read } = await onHost();
  const { tag, url, integrity } = linksOf(read('index.html')).find((link) => link.url.includes('libs'));
  assert.deepEqual(
    [attribute(tag, 'crossorigin'), isHashOf(integrity, join(dist, url.slice(host.length)))],
    ['anonymous', true],
  );
});

test('`minifyCSS` can be switched off, and `sourcemaps` on', async () => {
  const { joined } = await onHost();
  const has = (pattern, text) => joined(pattern).includes(text);
  assert.deepEqual(
    [has(/\.css$/, '.a {'), has(/\.js$/, 'longParameter'), has(/\.map$/, 'longParameter')],
    [true, false, true],
  );
});

test('fingerprints, hashes and the script minifier can be switched off', async () => {
  const options = "fingerprint: { enabled: false }, SRI: { enabled: false }, 'ember-cli-terser': { enabled: false }";
  const { read } = await buildAndOpen(browser, classicApp({ uses: ['pictured'], options, files }));
  assert.deepEqual([read('top.gif'), linksOf(read('index.html')).filter(({ integrity }) => integrity)], ['top', []]);
  assert.match(read('assets/stock-classic.js'), /longParameter/);
  assert.doesNotMatch(read('assets/stock-classic.css'), /\.a \{/);
});

test('a script in public/ may be an ES module', async () => {
  const worker = 'export const answer = async (longParameter) => (await import(longParameter)).default;';
  const { read } = await build(
    classicApp({ options: 'fingerprint: { enabled: false }', files: { 'public/worker.js': worker } }),
  );
  assert.match(read('worker.js'), /^export\b|\bexport\s*\{/);
  assert.doesNotMatch(read('worker.js'), /longParameter/);
});
