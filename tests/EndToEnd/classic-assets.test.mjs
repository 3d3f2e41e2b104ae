import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, dependingOn } from '../support/addons.mjs';
import { buildWithBellows, linkPackages, runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { makeClassicApp, withBuildOptions } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const md5 = (text) => createHash('md5').update(text).digest('hex');
const bundleIn = (dist, pattern) => readdirSync(join(dist, 'assets')).find((name) => pattern.test(name));
const read = (...path) => readFileSync(join(...path), 'utf8');
const pictures = {
  'public/assets/images/a b.png': 'one',
  'public/assets/images/back.png': 'two',
  'public/top.gif': 'three',
  'public/kept/logo.png': 'four',
  'public/extra.css': '.extra { background: url(/top.gif) }',
  'app/index.html': (html) => html.replace('</head>', '<link rel="icon" href="{{rootURL}}top.gif"><link rel="stylesheet" href="{{rootURL}}extra.css"></head>'),
  'app/styles/app.css': '.a { background: url(images/back.png) } .b { background: url("/top.gif?v=1") }',
  'app/templates/application.hbs': '<p id="out"><img src="/assets/images/a b.png" srcset="/top.gif 1x, /assets/images/back.png 2x"><img src="/kept/logo.png"><img src="/stop.gif"></p>',
};

test("a classic app's public files are named by their content, and so is what refers to them", async () => {
  const root = writeFiles(makeClassicApp(), { ...pictures, ...withBuildOptions("fingerprint: { exclude: ['**/kept/*'] },") });
  const dist = await buildWithBellows(root);
  const [first, back, top] = [`/assets/images/a b-${md5('one')}.png`, `/assets/images/back-${md5('two')}.png`, `/top-${md5('three')}.gif`];
  const extra = `.extra { background: url(${top}) }`;
  assert.deepEqual([first, back, top, 'kept/logo.png', `extra-${md5(extra)}.css`].map((path) => read(dist, path)), ['one', 'two', 'three', 'four', extra]);
  assert.equal(existsSync(join(dist, 'top.gif')), false);
  assert.match(read(dist, 'index.html'), new RegExp(`href="${top}".*href="/extra-${md5(extra)}.css"`));
  assert.match(read(dist, 'assets', bundleIn(dist, /^app.*css$/)), new RegExp(`url\\(${back.slice('/assets/'.length)}\\).*url\\("?${top}\\?v=1`));
  const page = await openBuild(browser, dist);
  await waitFor(page, '#out');
  assert.equal(await page.innerHTML('#out'), `<img src="${first}" srcset="${top} 1x, ${back} 2x"><img src="/kept/logo.png"><img src="/stop.gif">`);

  const before = [/^main.*js$/, /^app.*css$/].map((pattern) => bundleIn(dist, pattern));
  await buildWithBellows(writeFiles(root, { 'public/top.gif': 'changed' }));
  assert.deepEqual(before.map((name) => existsSync(join(dist, 'assets', name))), [false, false]);
});

test('`fingerprint` takes a host, a hash and an asset map, and when it is off, the classic names work', async () => {
  const root = writeFiles(makeClassicApp(), { ...pictures, ...withBuildOptions("fingerprint: { enabled: true, prepend: 'https://cdn.example/v1/', customHash: 'x', generateAssetMap: true },") });
  const dist = await buildWithBellows(root);
  const { assets, prepend } = JSON.parse(read(dist, 'assets/assetMap.json'));
  assert.deepEqual([prepend, assets['top.gif']], ['https://cdn.example/v1/', 'top-x.gif']);
  const urls = [...read(dist, 'index.html').matchAll(/(?:src|href)="([^"]+)"/g)].map((match) => match[1]);
  assert.deepEqual(urls.filter((url) => !url.startsWith(prepend) || !existsSync(join(dist, url.slice(prepend.length)))), []);
  assert.deepEqual(['vendor.js', 'stock-classic.js', 'stock-classic.css'].filter((name) => !urls.includes(prepend + assets[`assets/${name}`])), []);
  assert.match(read(dist, assets['assets/stock-classic.css']), /https:\/\/cdn.example\/v1\/assets\/images\/back-x.png.*https:\/\/cdn.example\/v1\/top-x.gif\?v=1/);
  assert.match(read(dist, assets['assets/stock-classic.js']), /https:\/\/cdn.example\/v1\/assets\/images\/a b-x.png/);

  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace(/enabled: [^,]+/, 'enabled: false') }));
  assert.deepEqual([read(dist, 'top.gif'), read(dist, 'index.html').includes('cdn.example')], ['three', false]);

  const tags = '<link rel="stylesheet" href="assets/vendor.css"><link rel="stylesheet" href="assets/stock-classic.css"><script src="assets/vendor.js"></script><script src="assets/stock-classic.js"></script>';
  const page = await openBuild(browser, writeFiles(dist, { 'index.html': (html) => /<meta name="stock-classic[^>]*>/.exec(html)[0] + tags }));
  await waitFor(page, '#out');
  assert.match(await page.evaluate(() => getComputedStyle(Object.assign(document.body, { className: 'b' })).backgroundImage), /top\.gif/);
});

test("an addon's hooks change a classic app's sources before the build, and its stylesheets after it", async () => {
  const hooks = `
    swap(tree, glob, from, to) { return require('broccoli-stew').map(tree, glob, (text) => text.replaceAll(from, to)); },
    preprocessTree(type, tree) { return this.swap(tree, { js: '**/*.js', template: '**/*.hbs', css: '**/*.css' }[type], 'BEFORE', type === 'css' ? '7px' : type); },
    postprocessTree(type, tree) {
      if (type !== 'css') return tree;
      const mirrored = new (require('broccoli-funnel'))(tree, { getDestinationPath: (path) => path.replace('.css', '.rtl.css') });
      return new (require('broccoli-merge-trees'))([this.swap(tree, '**/*.css', 'after-', 'margin-'), mirrored]);
    }`;
  const root = writeFiles(makeClassicApp(), {
    ...dependingOn('swapper'),
    ...addon('swapper', hooks, { 'addon/styles/addon.css': '#out { after-left: 3px }' }),
    'app/styles/app.css': '#out { after-top: BEFORE }',
    'app/helpers/kind.js': "export default () => 'BEFORE';",
    'app/templates/application.hbs': '<p id="out">{{kind}} BEFORE</p>',
  });
  const dist = await buildWithBellows(root);
  const page = await openBuild(browser, dist);
  await waitFor(page, '#out');
  assert.deepEqual(await page.$eval('#out', (out) => [out.textContent, getComputedStyle(out).marginTop, getComputedStyle(out).marginLeft]), ['js template', '7px', '3px']);
  assert.deepEqual(['stock-classic', 'vendor'].map((name) => /after-\w+/.exec(read(dist, `assets/${name}.rtl.css`))[0]), ['after-top', 'after-left']);
});

test('`fingerprint` takes extensions, files to leave as they are, and a place for the map; `outputPaths` moves the bundles', async () => {
  const options = `fingerprint: { extensions: ['js', 'css', 'gif', 'svg'], replaceExtensions: ['html', 'css', 'js', 'json'], ignore: ['extra.css'], generateAssetMap: true, assetMapPath: 'meta/map.json' },
    outputPaths: { app: { js: '/js/shop.js', css: { app: '/css/shop.css', print: '/css/paper.css' } }, vendor: { js: '/js/libs.js' } },`;
  const root = writeFiles(makeClassicApp(), {
    ...pictures,
    ...withBuildOptions(options),
    'app/index.html': (html) => html.replace('assets/stock-classic.js', 'js/shop.js').replace('assets/stock-classic.css', 'css/shop.css').replace('assets/vendor.js', 'js/libs.js'),
    'app/styles/print.css': 'p { color: black }',
    'app/styles/themes/dark.css': 'p { color: white }',
    'public/icon.svg': '<svg/>',
    'public/site.json': '["/icon.svg", "/kept/logo.png"]',
  });
  const dist = await buildWithBellows(root);
  const { assets } = JSON.parse(read(dist, 'meta/map.json'));
  assert.deepEqual(Object.keys(assets).filter((name) => !name.endsWith('vendor.css')), ['assets/themes/dark.css', 'css/paper.css', 'css/shop.css', 'extra.css', 'icon.svg', 'js/libs.js', 'js/shop.js', 'top.gif']);
  assert.deepEqual([assets['extra.css'], assets['css/paper.css'], 'site.json'].map((path) => read(dist, path)), [pictures['public/extra.css'], 'p { color: black }', `["/icon-${md5('<svg/>')}.svg", "/kept/logo.png"]`]);
  await waitFor(await openBuild(browser, dist), '#out');

  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace("assetMapPath: 'meta/map.json'", 'fingerprintAssetMap: true') }));
  const map = bundleIn(dist, /^assetMap/);
  assert.equal(map, `assetMap-${md5(read(dist, 'assets', map))}.json`);
});

test("Sass imports see one tree of all styles and the project's root, and an addon has one Sass entry", async () => {
  const hooks = `treeForStyles(tree) {
    const library = new (require('broccoli-funnel'))(__dirname + '/scss', { destDir: 'kit' });
    return new (require('broccoli-merge-trees'))([library, this._super.treeForStyles.call(this, tree)].filter(Boolean));
  }`;
  const root = writeFiles(makeClassicApp(), {
    ...dependingOn('kit'),
    ...addon('kit', hooks, {}, { dependencies: { 'ember-cli-sass': '*' } }),
    ...addon('ember-cli-sass', ''),
    'node_modules/kit/addon/styles/addon.scss': '@import "part"; .entry { order: 7 }',
    'node_modules/kit/addon/styles/addon.sass': '.twin\n  order: 8',
    'node_modules/kit/addon/styles/part.css': '.part { order: 6 }',
    'node_modules/kit/scss/_base.scss': '.base { order: 1 }',
    'node_modules/kit/app/styles/kit.scss': '@import "kit/base", "parts/own";',
    'node_modules/kit/app/styles/parts/_shared.scss': '.shared { order: 3 }',
    'app/styles/parts/_own.scss': '.own { order: 2 } @import "./shared";',
    'app/styles/_rooted.scss': '.rooted { order: 4 }',
    'theme/_far.scss': '.far { order: 5 }',
    'app/styles/app.css': null,
    'app/styles/app.scss': '@import "kit", "app/styles/rooted", "theme/far";',
  });
  linkPackages(root, 'styles', ['sass']);
  const dist = await buildWithBellows(root);
  assert.equal(read(dist, 'assets', bundleIn(dist, /^app.*css$/)).trim(), '.base{order:1}.own{order:2}.shared{order:3}.rooted{order:4}.far{order:5}');
  assert.deepEqual(read(dist, 'assets', bundleIn(dist, /^vendor.*css$/)).match(/(?<=order: ?)\d/g), ['6', '7']);
});

test("ember-cli-sass runs itself without a Sass that Vite can use, a Babel config counts on request, and FastBoot gets a notice", async () => {
  const compiles = `setupPreprocessorRegistry(type, registry) {
    const toTree = (tree, from, to, { outputPaths }) => new (require('broccoli-merge-trees'))(Object.entries(outputPaths).map(([name, url]) => require('broccoli-file-creator')(url, '.' + name + ' { top: 0 }')));
    if (type === 'parent') registry.add('css', { name: 'ember-cli-sass', ext: 'scss', toTree });
  }`;
  const root = writeFiles(makeClassicApp(), {
    ...dependingOn('ember-cli-sass', 'ember-cli-fastboot'),
    ...addon('ember-cli-sass', compiles),
    ...addon('ember-cli-fastboot', ''),
    ...withBuildOptions("'ember-cli-babel': { useBabelConfig: true }, fingerprint: { enabled: false }, outputPaths: { app: { css: { print: '/assets/paper.css' } } },"),
    'babel.config.js': "module.exports = { plugins: [() => ({ visitor: { StringLiteral({ node }) { if (node.value === 'BEFORE') node.value = 'from the config'; } } })] };",
    'app/helpers/kind.js': "export default () => 'BEFORE';",
    'app/styles/app.css': null,
    'app/styles/app.scss': '',
  });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /FastBoot cannot render from this output/);
  const dist = join(root, 'dist');
  assert.deepEqual([read(dist, 'assets/stock-classic.css').trim(), read(dist, 'assets/paper.css')], ['.app{top:0}', '.print { top: 0 }']);
  assert.match(read(dist, 'assets', bundleIn(dist, /^main.*js$/)), /from the config/);
});
