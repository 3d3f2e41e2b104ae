// The build addons of an app that Embroider hands to webpack, whose work Bellows does in their place.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, dependingOn } from '../support/addons.mjs';
import { buildWithBellows, linkPackages, runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { filesUnder } from '../support/paths.mjs';
import { makeWebpackApp, withBuildOptions } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const read = (...path) => readFileSync(join(...path), 'utf8');
const joined = (dist, pattern) => filesUnder(dist, pattern).map((file) => read(file)).join('\n');
const bundleIn = (dist, pattern) => readdirSync(join(dist, 'assets')).find((name) => pattern.test(name));

test("webpack's own options decide on minifying and source maps, and those of Ember CLI's minifiers do not", async () => {
  const root = writeFiles(makeWebpackApp(), {
    ...withBuildOptions("'ember-cli-terser': { enabled: false }, sourcemaps: { enabled: true },"),
    'app/utils/named.js': 'export default (longParameter) => [longParameter];',
  });
  const dist = await buildWithBellows(root);
  const look = () => [/\.js$/, /\.js\.map$/].map((pattern) => joined(dist, pattern).includes('longParameter'));
  assert.deepEqual(look(), [false, false]);

  const options = "{ packagerOptions: { webpackConfig: { devtool: 'source-map', optimization: { minimize: false } } } }";
  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace('.Webpack', `$&, ${options}`) }));
  assert.deepEqual(look(), [true, true]);
});

test('as under Embroider, nothing is fingerprinted or hashed, and no hook gets the trees of the app', async () => {
  const hooks = `
    included(app) { app.options.fingerprint.extensions.push('woff'); },
    preprocessTree() { throw new Error('only without Embroider'); },
    postprocessTree() { throw new Error('only without Embroider'); }`;
  const root = writeFiles(makeWebpackApp(), {
    ...withBuildOptions("outputPaths: { vendor: { js: '/js/libs.js' } },"),
    ...dependingOn('fonts'),
    ...addon('fonts', hooks, {}, { 'ember-addon': { after: 'broccoli-asset-rev' } }),
    'app/index.html': (html) => html.replace('assets/vendor.js', 'js/libs.js'),
    'app/styles/themes/dark.css': 'p { color: white }',
    'public/north.png': 'north',
    'public/face.woff': 'face',
  });
  const dist = await buildWithBellows(root);
  const kept = ['north.png', 'face.woff', 'assets/themes/dark.css'].map((path) => read(dist, path));
  assert.deepEqual(kept, ['north', 'face', 'p { color: white }']);
  assert.doesNotMatch(read(dist, 'index.html'), /integrity="sha/);
  await waitFor(await openBuild(browser, dist), '#tally');
});

test("Sass imports see one tree of all styles and the project's root, and an addon has one Sass entry", async () => {
  const hooks = `treeForStyles(tree) {
    const library = new (require('broccoli-funnel'))(__dirname + '/scss', { destDir: 'kit' });
    return new (require('broccoli-merge-trees'))([library, this._super.treeForStyles.call(this, tree)].filter(Boolean));
  }`;
  const root = writeFiles(makeWebpackApp(), {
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
  assert.equal(read(dist, 'assets', 'stock-classic.css').replace(/[\s;]/g, ''), '.base{order:1}.own{order:2}.shared{order:3}.rooted{order:4}.far{order:5}');
  assert.deepEqual(read(dist, 'assets', bundleIn(dist, /^vendor.*\.css$/)).match(/(?<=order: ?)\d/g), ['6', '7']);
});

test("ember-cli-sass runs itself without a Sass that Vite can use, and a Babel config counts on request", async () => {
  const compiles = `setupPreprocessorRegistry(type, registry) {
    const toTree = (tree, from, to, { outputPaths }) => new (require('broccoli-merge-trees'))(Object.entries(outputPaths).map(([name, url]) => require('broccoli-file-creator')(url, '.' + name + ' { top: 0 }')));
    if (type === 'parent') registry.add('css', { name: 'ember-cli-sass', ext: 'scss', toTree });
  }`;
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('ember-cli-sass'),
    ...addon('ember-cli-sass', compiles),
    ...withBuildOptions("'ember-cli-babel': { useBabelConfig: true }, outputPaths: { app: { css: { print: '/assets/paper.css' } } },"),
    'babel.config.js': "module.exports = { plugins: [() => ({ visitor: { StringLiteral({ node }) { if (node.value === 'BEFORE') node.value = 'from the config'; } } })] };",
    'app/helpers/kind.js': "export default () => 'BEFORE';",
    'app/styles/app.css': null,
    'app/styles/app.scss': '',
  });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  const dist = join(root, 'dist');
  assert.deepEqual([read(dist, 'assets', 'stock-classic.css'), read(dist, 'assets/paper.css')], ['.app { top: 0 }', '.print { top: 0 }']);
  assert.match(joined(dist, /chunk.*js$/), /from the config/);
});
