// ember-auto-import's options are translated exactly, or else the app's own webpack runs.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { library } from '../support/addons.mjs';
import { launchBrowser, openPage, serveFolder, waitFor } from '../support/browser.mjs';
import {
  build,
  buildAndOpen,
  classicApp,
  compiledAddon,
  dynamicImports,
  shared,
  styleOf,
  valueOf,
} from '../support/classic-apps.mjs';
import { startServer } from '../support/dev-server.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const reexport = (name, specifier) => ({ [`app/utils/${name}.js`]: `export { default } from '${specifier}';` });

const translated = `${dynamicImports}, tests: false, fingerprint: { enabled: false }, autoImport: {
  alias: { kit: 'kit/dist', exact$: 'kit/dist/b' },
  exclude: ['shimmed'],
  allowAppImports: ['lazy/**'],
  publicAssetURL: '/assets/../assets/',
  insertScriptsAt: 'auto-import-script',
  skipBabel: [{ package: 'kit', semverRange: '*' }],
  webpack: {
    externals: { outside: 'Outside.value' },
    entry: { extra: __dirname + '/extra.js' },
    resolve: { conditionNames: ['custom', '...'], fallback: { fs: false, path: require.resolve('./path-shim.js') } },
    plugins: [
      new (require('webpack').DefinePlugin)({ 'process.env.PRINT_STYLE': JSON.stringify('wide') }),
      new (require('webpack').ProvidePlugin)({ Provided: ['provider', 'value'] }),
    ],
  },
}`;

const packages = {
  kit: { 'dist/a.js': "module.exports = 'prefix';", 'dist/b.js': "export default 'exact';" },
  shimmed: { 'index.js': "export default 'npm';" },
  universal: { 'index.js': "export default 'package';" },
  'outside-user': { 'index.js': "export { default } from 'outside';" },
  printer: { 'index.js': "export default process.env.PRINT_STYLE || 'narrow';" },
  provider: { 'index.js': "exports.value = 'provided';" },
  consumer: { 'index.js': 'export default Provided;' },
  'for-node': { 'index.js': "export default [typeof require('fs').readFileSync, require('path').sep];" },
  later: { 'index.js': "export default 'came-later';" },
  widget: {
    'index.js': "import './widget.css'; export default 'widget';",
    'widget.css': '#out { margin-top: 2px; margin-left: 2px }',
  },
};

const clock = library(
  'clock',
  {
    'clock.js': `exports.names = [];
    exports.use = function (name) { require('./locale/' + name); return exports.names.join(); };`,
    'next.js': "export const names = []; export const use = () => 'the wrong copy';",
    'locale/de.js': "require('../clock').names.push('de'); exports.word = 'Uhr';",
    'locale/fr.js': "require('../clock').names.push('fr');",
  },
  { main: 'clock.js', 'jsnext:main': 'next.js' },
);

const makeTranslatedApp = () =>
  classicApp({
    uses: [...Object.keys(packages), 'exact', 'picky', 'clock', 'shouter', 'sheet'],
    options: translated,
    steps: "app.import('vendor/own.js');",
    files: {
      ...Object.assign({}, ...Object.entries(packages).map(([name, files]) => library(name, files))),
      ...clock,
      ...library('picky', { 'custom.js': "export default 'custom';" }, { exports: { custom: './custom.js' } }),
      ...compiledAddon(
        'shouter',
        "options: { autoImport: { exclude: ['@ember/string'] } }",
        {},
        {
          dependencies: { 'ember-auto-import': '^2.0.0' },
        },
      ),
      ...compiledAddon('sheet', '', {
        'addon/styles/addon.css': '#out { margin: 1px; list-style-image: url("../marks/dot.png") }',
      }),
      ...reexport('prefix', 'kit/a'),
      ...reexport('exact', 'exact'),
      ...Object.assign(
        {},
        ...['shimmed', 'universal', 'outside-user', 'picky', 'printer', 'consumer', 'for-node'].map((name) =>
          reexport(name, name),
        ),
      ),
      'vendor/own.js': `window.Outside = { value: 'global' };
        if (typeof define === 'function' && define.amd) define('universal', () => 'unreached');
        define('shimmed', [], () => ({ default: 'amd' }));`,
      'extra.js': "window.extra = 'extra';",
      'path-shim.js': "exports.sep = '|';",
      'app/index.html': (html) =>
        html.replace(
          /<script src="{{rootURL}}assets\/stock/,
          `
        <auto-import-script entrypoint="extra"></auto-import-script>
        <auto-import-script entrypoint="app" data-mine></auto-import-script>$&`,
        ),
      'app/lazy/late.js': "export default 'came-late';",
      'app/routes/application.js': "import 'widget'; export { default } from '@ember/routing/route';",
      'app/styles/app.css': '#out { margin-top: 3px; background-image: url(images/back.png) }',
      'app/utils/kebab.js': "import { dasherize } from '@ember/string'; export default dasherize('twoWords');",
      'app/utils/late.js': "export default async () => (await import('stock-classic/lazy/late')).default;",
      'app/utils/later.js': "export default async () => (await import('later')).default;",
      'app/utils/clock.js': `import { use } from 'clock';
        const wordIn = (name) => import(\`clock/locale/\${name}.js\`).then(({ word }) => word, (error) => error.code);
        export default async () => [use('fr'), await wordIn('de'), await wordIn('xx')];`,
    },
  });
const built = shared(() => buildAndOpen(browser, makeTranslatedApp()));
const valuesOf = async (...names) => {
  const { page } = await built();
  return Promise.all(names.map((name) => valueOf(page, `utils/${name}`)));
};

test('options that are translated need no webpack', async () => {
  const { notes, page } = await built();
  assert.deepEqual([notes, page.errors], [[], []]);
});

test('`alias` is a prefix, unless it ends with $', async () => {
  assert.deepEqual(await valuesOf('prefix', 'exact'), ['prefix', 'exact']);
});

test("`exclude` leaves a package to the AMD loader, and an addon's covers only that addon", async () => {
  assert.deepEqual(await valuesOf('shimmed', 'universal', 'kebab'), ['amd', 'package', 'two-words']);
});

test('`externals`, `resolve.conditionNames` and `resolve.fallback` redirect imports', async () => {
  assert.deepEqual(await valuesOf('outside-user', 'picky', 'for-node'), ['global', 'custom', ['undefined', '|']]);
});

test('DefinePlugin and ProvidePlugin reach packages', async () => {
  assert.deepEqual(await valuesOf('printer', 'consumer'), ['wide', 'provided']);
});

test('`insertScriptsAt` places the scripts, those of `webpack.entry` too', async () => {
  const { page } = await built();
  assert.equal(await page.evaluate(() => window.extra), 'extra');
  assert.ok((await page.locator('script[src*="chunk."][data-mine]').count()) > 0);
  assert.equal(await page.locator('auto-import-script').count(), 0);
});

for (const [what, name] of [
  ['a package', 'later'],
  ["a module in the app's `allowAppImports`", 'late'],
]) {
  test(`a dynamic import of ${what} loads its chunk when it is called, from \`publicAssetURL\``, async () => {
    const { page, read, asset } = await built();
    const scripts = await page.$$eval('script[src]', (all) => all.map((script) => script.getAttribute('src')));
    assert.ok(
      scripts.some((url) => url.startsWith('/assets/../assets/chunk.')),
      scripts.join(),
    );
    assert.doesNotMatch(read(asset('stock-classic.js')), /came-late/);
    const before = page.requests.length;
    assert.deepEqual([await valueOf(page, `utils/${name}`), page.requests.length], [`came-${name}`, before + 1]);
  });
}

test('a computed import or require finds each file that fits, in the one copy of its package', async () => {
  assert.deepEqual(await valuesOf('clock'), [['fr', 'Uhr', 'MODULE_NOT_FOUND']]);
});

const sheetValues = (page) =>
  styleOf(page, '#out', 'marginRight', 'marginLeft', 'marginTop', 'backgroundImage', 'listStyleImage');
const urls = ['/assets/images/back.png', '/marks/dot.png'];

test("a package's stylesheet wins over vendor.css and loses to the app's, and URLs start at assets/", async () => {
  assert.deepEqual(await sheetValues((await built()).page), ['1px', '2px', '3px', ...urls]);
});

test("served: a package's stylesheet is put in the page as it loads, and URLs start at assets/", async (t) => {
  const server = await startServer(makeTranslatedApp());
  t.after(server.stop);
  const page = await openPage(browser, server.url);
  await waitFor(page, '#out');
  assert.deepEqual(await sheetValues(page), ['1px', '2px', '2px', ...urls]);
});

test("a webpack rule makes the app's own webpack run, and a note says why", async () => {
  const root = classicApp({
    uses: ['poems'],
    options: `${dynamicImports}, autoImport: {
      publicAssetURL: '/static/assets/',
      webpack: { module: { rules: [{ test: /\\.txt$/, type: 'asset/source' }] } },
    }`,
    files: {
      ...library('poems', { 'index.js': "export { default } from './poem.txt';", 'poem.txt': 'Roses' }),
      'config/environment.js': (text) => text.replace("rootURL: '/'", "rootURL: '/static/'"),
      'app/utils/poem.js': "export default async () => (await import('poems')).default;",
    },
  });
  const { dist, notes } = await build(root);
  const page = await openPage(browser, await serveFolder(dist, '/static/'));
  await waitFor(page, '#out');
  assert.equal(await valueOf(page, 'utils/poem'), 'Roses');
  assert.match(notes.join('\n'), /^webpack bundled the packages, because of the option `webpack.module.rules`[^\n]*$/);
});
