import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, dependingOn, library } from '../support/addons.mjs';
import { buildWithBellows, linkPackages, makeApp, runBellows, until, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, runQUnit, serveFolder, waitFor } from '../support/browser.mjs';
import { filesUnder } from '../support/paths.mjs';
import { makeClassicApp, makeWebpackApp, withViteConfig } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const showing = (template) => ({ 'app/templates/application.gts': null, 'app/templates/application.hbs': `<p id="out">${template}</p>` });

async function open(root, mode) {
  const page = await openBuild(browser, await buildWithBellows(root, mode));
  await waitFor(page, '#out');
  return page;
}

test('static v1 addons need no Ember CLI: nested under pnpm, in order, and below the app', async () => {
  const store = 'node_modules/.pnpm/outer@1/node_modules';
  const helper = (text) => `export default () => '${text}';`;
  const moved = (files) => Object.fromEntries(Object.entries(files).map(([path, content]) => [path.replace('node_modules', store), content]));
  const root = makeApp({
    files: {
      ...dependingOn('alpha', 'beta', 'outer'),
      ...showing('{{who}} {{mine}} <Deep />'),
      'app/helpers/mine.js': helper('app'),
      ...addon('alpha', "contentFor: (type) => type === 'body' && '<i>alpha</i>'", { 'app/helpers/who.js': helper('alpha'), 'app/helpers/mine.js': helper('alpha') }, { 'ember-addon': { after: 'beta' } }),
      ...addon('beta', "contentFor: (type) => type === 'body' && '<i>beta</i>'", { 'app/helpers/who.js': helper('beta'), 'public/a.txt': 'public', 'addon/styles/addon.css': '#out { color: rgb(1, 2, 3); }' }),
      ...moved(addon('outer', '', {}, { dependencies: { inner: '*' } })),
      ...moved(addon('inner', '', { 'app/components/deep.js': "export { default } from 'inner/components/deep';", 'addon/components/deep.hbs': 'deep' })),
    },
  });
  symlinkSync(join(root, store, 'outer'), join(root, 'node_modules/outer'));
  assert.equal((await runBellows(root, ['build'])).stderr, '');
  const page = await open(root);
  assert.match(await page.innerText('body'), /^beta alpha\s+alpha app deep$/);
  assert.equal(await page.$eval('#out', (element) => getComputedStyle(element).color), 'rgb(1, 2, 3)');
  assert.equal(readFileSync(join(root, 'dist/beta/a.txt'), 'utf8'), 'public');
});

test('hooks that need Broccoli run, in every build', async () => {
  const hooks = `
    included(app) { this._super.included.call(this, app); app.import('vendor/made.js'); this.import('vendor/umd.js', { using: [{ transformation: 'shout' }] }); },
    importTransforms: () => ({ shout: (tree) => require('broccoli-stew').map(tree, (text) => text.replace('quiet', 'LOUD')) }),
    treeForVendor(tree) { return require('broccoli-merge-trees')([tree, require('broccoli-file-creator')('made.js', 'window.made = "made"')]); },
    treeForAddon(tree) { return this._super.treeForAddon.call(this, require('broccoli-stew').map(tree, '**/*.js', (text) => text.replace('raw', 'cooked'))); },
    preBuild() { require('fs').writeFileSync(__dirname + '/before', ''); },
    postBuild({ directory }) { require('fs').writeFileSync(directory + '/after', ''); }`;
  const root = makeApp({
    files: {
      ...dependingOn('kitchen'),
      ...showing('{{dish}}'),
      ...addon('kitchen', hooks, { 'vendor/umd.js': 'window.said = "quiet"', 'addon/dish.js': 'export default () => `raw ${made} ${said}`;', 'app/helpers/dish.js': "export { default } from 'kitchen/dish';" }),
    },
  });
  assert.match((await runBellows(root, ['build'])).stderr, /^note .*kitchen need Ember CLI, which took .* with Broccoli for .*kitchen/);
  assert.ok(existsSync(join(root, 'node_modules/kitchen/before')) && existsSync(join(root, 'dist/after')));
  // A damaged result is made again.
  for (const file of filesUnder(join(root, 'node_modules/.cache/bellows/trees'), /^(made|umd)\.js$/)) truncateSync(file, 4);
  assert.equal(await (await open(root)).innerText('#out'), 'cooked made LOUD');
  writeFiles(root, { 'node_modules/kitchen/addon/dish.js': (text) => text.replace('raw', 'raw again') });
  assert.equal(await (await open(root)).innerText('#out'), 'cooked again made LOUD');
});

test('nodeAssets work in the app and in an addon, each from its own packages', async () => {
  const assets = "nodeAssets: { shapes() { return { srcDir: 'dist', import: { include: ['a.js'], processTree: (tree) => require('broccoli-stew').map(tree, (text) => text + '+\"!\"') }, public: ['a.txt'] }; }, off: { enabled: false, import: ['x.js'] } }";
  const root = makeApp({
    files: {
      ...dependingOn('ember-cli-node-assets', 'drawing'),
      ...showing('out'),
      'ember-cli-build.mjs': (text) => text.replace('// Add options here', "nodeAssets: { shapes: { import: ['own.js'], public: { destDir: 'fonts', include: ['own.js'] } } },"),
      ...library('shapes', { 'own.js': 'window.own = "app"' }),
      ...addon('drawing', `options: { ${assets} }`, library('shapes', { 'dist/a.js': 'window.nested = "addon"', 'dist/a.txt': 'a' }), { dependencies: { 'ember-cli-node-assets': '*', shapes: '*' } }),
    },
  });
  linkPackages(root, 'classic', ['ember-cli-node-assets']);
  assert.deepEqual(await (await open(root)).evaluate(() => [window.own, window.nested]), ['app', 'addon!']);
  assert.ok(existsSync(join(root, 'dist/assets/a.txt')) && existsSync(join(root, 'dist/fonts/own.js')));
});

for (const [what, files, message] of [
  ['a cycle in the order', { ...addon('a', '', {}, { 'ember-addon': { before: 'b' } }), ...addon('b', '', {}, { 'ember-addon': { before: 'a' } }) }, /cycle: (a → b → a|b → a → b)/],
  ['a hook that throws', addon('a', "\nincluded() { throw new Error('out of cheese'); }"), /The addon a failed: index\.js:2:\d+: out of cheese/],
  ["an import of an addon's devDependency", { ...addon('a', '', { 'app/services/a.js': "export * from 'a/x';", 'addon/x.js': "import 'qunit';" }, { devDependencies: { qunit: '*' } }) }, /The addon a imports `qunit`, which is only one of its devDependencies/],
  ['an import of the module that Ember 7 removed', addon('a', '', { 'app/services/a.js': "export * from 'a/x';", 'addon/x.js': "import 'ember';" }), /The addon a imports `ember`, which Ember 7\S+ no longer has/],
  ['a missing package', addon('a', '', { 'app/services/a.js': "export * from 'a/x';", 'addon/x.js': "import 'gone';" }, { dependencies: { gone: '*' } }), /x\.js:1:9 {2}error {2}The addon a imports `gone`, but gone is not installed/],
]) {
  test(`${what} is an error that names the addon, and the old output stays`, async () => {
    const root = makeApp({ files: { ...dependingOn('a', 'b'), ...files } });
    mkdirSync(join(root, 'dist'));
    writeFiles(root, { 'dist/old.txt': '' });
    const { code, stderr } = await runBellows(root, ['build']);
    assert.deepEqual([code, existsSync(join(root, 'dist/old.txt'))], [1, true]);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n +at /);
  });
}

test('a package that is only re-exported is bundled, and one file is one module however it is spelled', async () => {
  const root = makeApp({
    files: {
      ...library('shape-kit', { 'index.js': 'exports.corners = 4;' }),
      ...library('tally-kit', { 'store.js': 'export const state = {};' }),
      'app/utils/shapes.js': "export * from 'shape-kit';",
      'app/utils/tally.js': "export { state } from 'tally-kit/store.js';",
      'tests/unit/tally-test.js': `import { test } from 'qunit';
        import { corners } from 'stock-ts/utils/shapes';
        import { state as viaApp } from 'stock-ts/utils/tally';
        import { state as direct } from 'tally-kit/store';
        test('shared', (assert) => assert.true(viaApp === direct && corners === 4));`,
    },
  });
  assert.deepEqual(await runQUnit(browser, `${await serveFolder(await buildWithBellows(root, 'development'))}tests/index.html`), { tests: 2, failures: [] });
});

test('one function of lodash-es or date-fns brings only that function', async () => {
  const size = async (files) => {
    const root = makeApp({ files });
    linkPackages(root, 'real', ['lodash-es', 'date-fns']);
    return filesUnder(await buildWithBellows(root), /\.js$/).reduce((sum, file) => sum + readFileSync(file).length, 0);
  };
  const growth = (await size({ 'app/utils/a.js': "export { clamp } from 'lodash-es';\nexport { addDays } from 'date-fns';" })) - (await size({}));
  assert.ok(growth > 300 && growth < 4000, `${growth} bytes`);
});

test("ember-auto-import's options are honoured in a classic app that has a Vite config", async () => {
  const autoImport = `autoImport: {
    alias: { kit: 'kit/dist', exact$: 'kit/dist/b' }, exclude: ['shimmed'], allowAppImports: ['lazy/**'], insertScriptsAt: 'auto-import-script', skipBabel: [],
    webpack: { externals: { outside: 'Outside.value' }, entry: { extra: './extra.js' }, resolve: { conditionNames: ['custom', '...'] } },
  },`;
  const root = makeClassicApp(undefined, {
    'ember-cli-build.js': (text) => text.replace('// Add options here', autoImport).replace('return app.toTree', "app.import('vendor/own.js');\n  return app.toTree"),
    'vendor/own.js': `window.fromVendor = []; window.Outside = { value: 'global' };
      typeof define === 'function' && define.amd ? define('universal', () => 'unreached') : window.Universal = 'global';
      define('shimmed', [], () => ({ default: 'amd' }));`,
    ...library('universal', { 'index.js': "export default 'package';" }),
    'app/index.html': (text) => text.replace('</body>', '<auto-import-script entrypoint="extra"></auto-import-script><auto-import-script entrypoint="app" data-mine></auto-import-script></body>'),
    'extra.js': "window.extra = 'extra';",
    ...library('kit', { 'dist/a.js': "module.exports = 'prefix';", 'dist/b.js': "export default 'exact';" }),
    ...library('picky', { 'custom.js': "export default 'custom';" }, { exports: { custom: './custom.js' } }),
    ...library('shimmed', { 'index.js': "export default 'npm';" }),
    'app/lazy/late.js': "export default 'came-late';",
    'app/helpers/all.js': `${['kit/a', 'exact', 'shimmed', 'outside', 'picky', 'universal'].map((name, index) => `import m${index} from '${name}';`).join('\n')}
      window.late = () => import('stock-classic/lazy/late');
      export default () => [m0, m1, m2, m3, m4, m5, window.extra].join();`,
    'app/templates/application.hbs': '<p id="out">{{all}}</p>',
  }, makeApp);
  assert.equal((await runBellows(withViteConfig(root), ['build'])).stderr.match(/autoImport options .*: skipBabel$/gm).length, 1);
  const page = await openBuild(browser, join(root, 'dist'));
  await waitFor(page, '#out');
  assert.equal(await page.innerText('#out'), 'prefix,exact,amd,global,custom,package,extra');
  assert.equal(await page.locator('body script[type=module][data-mine]').count(), 1);
  const before = page.requests.length;
  assert.deepEqual([await page.evaluate(async () => (await window.late()).default), page.requests.length], ['came-late', before + 1]);
});

test("an addon's vendor files go through Babel where they need it", async () => {
  const hooks = `
    included() { this.import('vendor/plain.js'); },
    treeForVendor(tree) { return this.project.findAddonByName('ember-cli-babel').transpileTree(tree, { 'ember-cli-babel': { compileModules: false } }); }`;
  const transpiling = (name, source) => addon(name, hooks.replace('plain', name), { [`vendor/${name}.js`]: source }, { dependencies: { 'ember-cli-babel': '*' } });
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('plain', 'flagged'),
    ...transpiling('plain', 'var sharedByScripts = "plain";'),
    ...transpiling('flagged', 'import { DEBUG } from "@glimmer/env"; window.flag = DEBUG;'),
    'app/templates/application.hbs': '<p id="out"></p>',
  });
  assert.deepEqual(await (await openBuild(browser, await buildWithBellows(root))).evaluate(() => [window.sharedByScripts, window.flag]), ['plain', false]);
});

test('a webpack app takes vendor scripts that use Ember as they load, AMD from a hook, a preprocessor, and a v2 addon that leaves itself out', async () => {
  const amd = `treeForAddon: (tree) => new (require('broccoli-funnel'))(tree, { destDir: 'old' }),
    setupPreprocessorRegistry: (type, registry) => type === 'parent' && [registry.add('htmlbars-ast-plugin', { name: 'names', plugin: (env) => ({ visitor: { TextNode(node) { node.chars = node.chars.replace('HERE', env.moduleName); } } }) }),
      registry.add('js', { name: 'old', ext: 'es', toTree: (tree) => new (require('broccoli-funnel'))(tree, { getDestinationPath: (path) => path.replace(/\\.es$/, '.js') }) })],
    included() { this['_super'].included.apply(this, arguments); this.addons[0].installBabelPlugin(this); this.import('vendor/early.js'); }`;
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('old'),
    ...addon('old', amd, {
      'addon/index.js': "define('old', ['exports', '@ember/utils'], (function (exports, utils) { exports.kind = utils.typeOf([]); }));",
      'vendor/early.js': "var early = require.has('@ember/utils') ? require('@ember/utils').isBlank(' ') : Ember.isBlank(' ');",
    }, { dependencies: { '@embroider/macros': '*' } }),
    'app/helpers/kind.es': "import { kind } from 'old'; export default () => `${kind} ${window.early}`;",
    'app/templates/application.hbs': '<p id="out">{{kind}} HERE</p>',
  });
  const page = await open(root);
  assert.deepEqual([await page.innerText('#out'), page.errors], ['array true stock-classic/templates/application.hbs', []]);
  assert.equal(existsSync(join(root, 'dist/ember-welcome-page')), false);
});

test('a v1 addon that makes way for a v2 copy of itself is found in that copy', async () => {
  const newer = { 'package.json': { name: 'only', version: '2.0.0', keywords: ['ember-addon'], exports: './new.js', 'ember-addon': { version: 2, type: 'addon', main: 'main.cjs' } }, 'new.js': "export default 'new';", 'main.cjs': "module.exports = { name: 'only' };" };
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('only', 'user'),
    ...addon('only', 'treeFor() {}', { 'addon/index.js': "export default 'old';" }),
    ...addon('user', '', {}, { dependencies: { only: '2' } }),
    'app/helpers/which.js': "import which from 'only'; export default () => which;",
    'app/templates/application.hbs': '<p id="out">{{which}}</p>',
  });
  writeFiles(join(root, 'node_modules/user/node_modules/only'), newer);
  assert.equal(await (await open(root)).innerText('#out'), 'new');
});

test('a tree that Ember CLI remembers is whole when the hooks run again', async () => {
  const hooks = "cacheKeyForTree: (type) => `own-${type}`, treeFor(...args) { return this['_super'].treeFor.apply(this, args); }";
  const root = makeApp({ files: { ...dependingOn('kept'), ...addon('kept', hooks, { 'public/kept.txt': 'kept' }) } });
  const serving = runBellows(root, ['serve', '--port', '0']);
  const start = (count) => until(() => serving.soFar.output.match(/http:\/\/\S+/g)?.[count - 1], () => serving.soFar.output);
  try {
    await start(1);
    writeFiles(root, { 'config/environment.js': (text) => `${text}\n` });
    assert.equal(await (await fetch(`${await start(2)}kept/kept.txt`)).text(), 'kept');
  } finally {
    serving.child.kill();
  }
});

test("an addon's Babel plugin runs on another thread if it is given by path, and its failure is named", async () => {
  const plugin = `module.exports = (_, { word }) => ({ visitor: { StringLiteral({ node }) {
    if (node.value === 'FAIL') throw new Error('no such word');
    if (node.value === 'WHERE') node.value = [typeof word === 'function' ? word() : word, require('node:worker_threads').isMainThread].join();
  } } });`;
  const using = (name, word) => addon(name, `options: { babel: { plugins: [[require.resolve('./plugin'), { word: ${word} }]] } }`, { 'plugin.js': plugin, 'addon/index.js': "export default 'WHERE';" });
  const root = writeFiles(makeApp({ files: { 'app/templates/application.gts': "import a from 'data'; import b from 'code'; <template><p id=\"out\">{{a}} {{b}}</p></template>" } }), {
    ...dependingOn('data', 'code'),
    ...using('data', "'one'"),
    ...using('code', "() => 'two'"),
  });
  assert.equal(await (await open(root)).innerText('#out'), 'one,false two,true');
  const { code, stderr } = await runBellows(writeFiles(root, { 'node_modules/data/addon/index.js': "export default 'FAIL';" }), ['build']);
  assert.equal(code, 1);
  assert.match(stderr, /Babel failed while running data: .*addon\/index.js: no such word/);
});

test('hooks get whole libraries, though they are loaded late or once for all copies', async () => {
  const hooks = `treeForVendor() {}, contentFor: (type) => type !== 'body' ? '' : '<p id="out">' + [
    require('caniuse-api').isSupported('fetch', 'chrome 90'), require('semver').mark, require('first').semver === require('semver'), Object.keys(require('caniuse-lite').features).includes('flexbox'),
  ] + '</p>'`;
  const semver = (owner, version) => ({ [`node_modules/${owner}/node_modules/semver/package.json`]: { version }, [`node_modules/${owner}/node_modules/semver/index.js`]: `exports.mark = '${version}';` });
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('user'),
    ...addon('user', hooks),
    ...library('first', { 'index.js': "exports.semver = require('semver');" }),
    ...semver('user', '0.0.1'),
    ...semver('first', '0.0.2'),
  });
  assert.match(readFileSync(join(await buildWithBellows(root), 'index.html'), 'utf8'), /<p id="out">true,0.0.1,false,true</);
});
