// What our compiler leaves to the project's own packages, and what it does for older browsers.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { parse } from 'acorn';
import { addon, library } from '../support/addons.mjs';
import { editJson, writeFiles } from '../support/apps.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { build, buildAndOpen, classicApp, shared, showing, valueOf } from '../support/classic-apps.mjs';
import { filesUnder } from '../support/paths.mjs';
import { slow } from '../support/slow.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const development = ['--mode', 'development'];
const replacing = (from, to) => `() => ({
  visitor: { StringLiteral({ node }) { if (node.value === '${from}') node.value = ${to}; } },
})`;

test("a Babel plugin's work is cached by content, and is done again when the plugin changes", async () => {
  const root = classicApp({
    options: "tests: false, babel: { plugins: [require.resolve('./lib/stamp.js')] }",
    files: {
      'lib/stamp.js': `module.exports = ${replacing('STAMP', "require('./word.js')")};`,
      'lib/word.js': "module.exports = 'first-word';",
      'app/utils/stamp.js': "export default 'STAMP';",
    },
  });
  const look = async (files) => {
    const { read, notes } = await build(writeFiles(root, files), development);
    const count = /^Babel ran, for the Babel plugin lib\/stamp\.js: (one|\d+) file/m.exec(notes.join('\n'))?.[1];
    return [/\w+-word/.exec(read('assets/stock-classic.js'))[0], count];
  };
  const [word, all] = await look({});
  assert.deepEqual([word, Number(all) > 1], ['first-word', true]);
  assert.deepEqual(await look({ 'app/utils/stamp.js': (text) => `${text} // Edited` }), ['first-word', 'one']);
  assert.deepEqual(await look({ 'lib/stamp.js': (text) => text.replace('= require', "= 'my_' + require") }), [
    'my_first-word',
    all,
  ]);
  assert.deepEqual(await look({ 'lib/word.js': "module.exports = 'second-word';" }), ['my_second-word', all]);
});

const transformed = shared(() => {
  const transform = `(env) => ({
    name: 'names',
    visitor: {
      TextNode(node) { node.chars = node.chars.replace('HERE', env.moduleName.replace(/.*stock-classic/, '')); },
    },
  })`;
  const root = classicApp({
    uses: ['names'],
    options: 'tests: false',
    files: {
      ...addon(
        'names',
        `setupPreprocessorRegistry(type, registry) {
        const entry = { name: 'names', baseDir: () => __dirname, plugin: ${transform} };
        if (type === 'parent') registry.add('htmlbars-ast-plugin', entry);
      }`,
      ),
      ...showing('HERE <TwoLines />'),
      'app/components/two-lines.hbs': '<b title={{concat "one\ntwo" ""}} data-pattern={{concat "a\\d" ""}}></b>',
    },
  });
  return buildAndOpen(browser, root, development);
});

test('a template transform learns its module, and a note names it', async () => {
  const { page, notes } = await transformed();
  assert.equal((await page.innerText('#out')).trim(), '/templates/application.hbs');
  assert.match(notes.join('\n'), /^Ember's own template compiler ran, for .*names[^\n]*$/);
});

test('what a template transform does not touch keeps its meaning', async () => {
  const { page } = await transformed();
  assert.deepEqual(await page.$eval('#out b', ({ title, dataset }) => [title, dataset.pattern]), ['one\ntwo', 'a\\d']);
});

test('a Babel config counts on request', async () => {
  const root = classicApp({
    options: "tests: false, 'ember-cli-babel': { useBabelConfig: true }",
    files: {
      'babel.config.js': `const { buildEmberPlugins } = require('ember-cli-babel');
        module.exports = { plugins: [${replacing('BEFORE', "'from the config'")}, ...buildEmberPlugins(__dirname)] };`,
      'app/utils/kind.js': "export default 'BEFORE';",
    },
  });
  assert.match((await build(root, development)).read('assets/stock-classic.js'), /from the config/);
});

/** Gives the app its own copy of a package, with changes. */
function changePackage(root, name, files) {
  const folder = join(root, 'node_modules', name);
  const original = realpathSync(folder);
  rmSync(folder);
  cpSync(original, folder, { recursive: true });
  writeFiles(folder, files);
}

test('a patched package runs as it is, and so does an unknown version', async () => {
  const stamp = (mark) => `new (require('broccoli-funnel'))(__dirname + '/${mark}', { destDir: '${mark}' })`;
  const root = classicApp({
    options: 'tests: false',
    files: {
      'patches/broccoli-funnel+3.0.8.patch': '',
      'patched/a.txt': '',
      'future/a.txt': '',
      'ember-cli-build.js': (text) =>
        text.replace(
          'toTree()',
          `toTree([${stamp('patched')}, require('broccoli-merge-trees')([__dirname + '/future'])])`,
        ),
    },
  });
  const signing = (name) => (code) => `${code}
    const { prototype } = module.exports.Funnel ?? module.exports;
    const { build: unsigned } = prototype;
    prototype.build = async function () {
      await unsigned.call(this);
      require('fs').appendFileSync(process.cwd() + '/ran.txt', '${name}\\n');
    };`;
  changePackage(root, 'broccoli-funnel', { 'index.js': signing('patched') });
  changePackage(root, 'broccoli-merge-trees', {
    'index.js': signing('future'),
    'package.json': editJson((json) => (json.version = '99.0.0')),
  });
  const { read } = await build(root, development);
  assert.deepEqual(readFileSync(join(root, 'ran.txt'), 'utf8').trim().split('\n').toSorted(), ['future', 'patched']);
  assert.deepEqual([read('patched/a.txt'), read('a.txt')], ['', '']);
});

const modern = `export default class Counter {
  static #count = 0;
  static { Counter.start = 40; }
  step;
  static async next(options) {
    const counter = new Counter();
    counter.step ??= options?.step ?? 1;
    return Counter.start + (Counter.#count += counter.step);
  }
}`;

const makeAppFor = (browsers, fixture, source, options = '') =>
  classicApp({
    fixture,
    options,
    uses: ['counter'],
    files: {
      ...library('counter', { 'index.js': source }),
      'config/targets.js': `module.exports = { browsers: ${JSON.stringify(browsers)} };`,
      'app/utils/counter.js': source,
      'app/utils/count.js': `import Theirs from 'counter';
        import Ours from './counter';
        export default async () => [await Ours.next(), await Theirs.next({ step: 2 })];`,
    },
  });

function assertParses(dist, ecmaVersion) {
  const scripts = filesUnder(dist, /\.js$/);
  assert.ok(scripts.length >= 2);
  for (const file of scripts) assert.doesNotThrow(() => parse(readFileSync(file, 'utf8'), { ecmaVersion }), file);
}

test('for Safari 14, newer syntax is lowered in the app, in Ember and in packages, without Babel', async () => {
  const { dist, page, notes, joined } = await buildAndOpen(browser, makeAppFor(['safari 14'], 'classic', modern));
  assert.deepEqual([await valueOf(page, 'utils/count'), notes], [[41, 42], []]);
  assertParses(dist, 2021);
  assert.doesNotMatch(joined(/^stock-classic.*\.js$/), /regenerator|_classCallCheck/);
});

const forExplorer = shared(() => {
  const source =
    'export default class { static async next({ step = 1 } = {}) { return [...[40]][0] + (await step); } }';
  const root = makeAppFor(['ie 11'], 'classic-3.28', source, "'ember-cli-babel': { includePolyfill: true }");
  writeFiles(root, {
    'ember-cli-build.js': (text) => text.replace('return app', "app.import('vendor/early.js'); $&"),
    'vendor/early.js': 'window.early = Ember.VERSION;',
  });
  return buildAndOpen(browser, root);
});

test('for IE 11 on Ember 3.28, every script is ES5, with the polyfill, and a note says that Babel ran', slow, async () => {
  const { dist, page, notes } = await forExplorer();
  assert.deepEqual(await valueOf(page, 'utils/count'), [41, 42]);
  assertParses(dist, 5);
  assert.equal(await page.evaluate(() => window['_babelPolyfill']), true);
  assert.match(notes.join('\n'), /^Babel ran, for the old browsers in config\/targets\.js/m);
});

test('on Ember 3.28, vendor scripts have the Ember global, and its loader has internals', async () => {
  const { page } = await forExplorer();
  const found = await page.evaluate(() => [
    window.early,
    typeof window.Em['__loader'].require('@glimmer/runtime').curry,
  ]);
  assert.deepEqual(found, ['3.28.12', 'function']);
});
