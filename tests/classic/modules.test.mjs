// A classic app's modules are the AMD loader's: what they may import, and what tests and tools may do to them.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { addon, library } from '../support/addons.mjs';
import { launchBrowser, runQUnit } from '../support/browser.mjs';
import {
  buildAndOpen,
  classicApp,
  compiledAddon,
  runTests,
  shared,
  v2Main,
  v2Manifest,
  valueOf,
} from '../support/classic-apps.mjs';
import { startServer } from '../support/dev-server.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const built = shared(() => {
  const root = classicApp({
    uses: ['loose', 'plain', 'only', 'user', '@embroider/macros'],
    files: {
      ...compiledAddon('loose', '', {
        'addon/dead.js': "import gone from './models/gone'; export default gone;",
        'addon/tools.js': "import { name as theirs } from 'plain'; export const name = theirs.replace('npm', 'addon');",
        'app/utils/tools.js': "export { default } from 'loose/tools';",
      }),
      ...library('plain', { 'index.js': "// export default\nexport const name = 'npm';" }, { module: 'index.js' }),
      ...addon('only', 'treeFor() {}', { 'addon/index.js': "export default 'old';" }),
      ...compiledAddon(
        'user',
        '',
        {
          'addon/index.js': "export { default } from 'only';",
          ...library('only', { ...v2Main, 'index.js': "export default 'new';" }, { version: '2.0.0', ...v2Manifest() }),
        },
        { dependencies: { only: '2', 'ember-auto-import': '^2.0.0' } },
      ),
      'babel.config.js': "throw new Error('only for the linter');",
      'app/utils/dead.js': "import './gone';\nimport 'stock-classic/utils/went';\nimport 'left';",
      'app/utils/own.js': "export const name = 'app';",
      'app/utils/names.js': `import a from './tools';
        import b from 'plain';
        import c, { name } from './own';
        export default [a.name, b.name, c.name, name];`,
      'app/utils/which.js': "export { default } from 'user';",
      'app/utils/loud.js': "window.order.push('loaded'); export default 'late';",
      'app/utils/order.js': `import { importSync } from '@embroider/macros';
        export default () => {
          window.order = ['asked'];
          return [importSync('./loud').default, ...window.order];
        };`,
    },
  });
  return buildAndOpen(browser, root);
});

test('an import that leads nowhere fails only when its module is loaded', async () => {
  const { page } = await built();
  await assert.rejects(
    page.evaluate(() => window.require('loose/dead')),
    /Could not find module `loose\/models\/gone`/,
  );
  await assert.rejects(valueOf(page, 'utils/dead'), /Could not find module `stock-classic\/utils\/gone`/);
});

test("a module without a default export is its own default, and a linter's Babel config is not read", async () => {
  assert.deepEqual(await valueOf((await built()).page, 'utils/names'), ['addon', 'npm', 'app', 'app']);
});

test('a v1 addon that makes way for a v2 copy of itself is found in that copy', async () => {
  assert.equal(await valueOf((await built()).page, 'utils/which'), 'new');
});

test('`importSync` runs its module when it is called', async () => {
  assert.deepEqual(await valueOf((await built()).page, 'utils/order'), ['late', 'asked', 'loaded']);
});

test("a production page has what Ember Inspector's script needs", async () => {
  const found = await (
    await built()
  ).page.evaluate(() => {
    const Ember = window.requireModule('ember').default;
    const isWritable = ([module, name]) => {
      const exports = window.requireModule(module);
      const before = exports[name];
      const wrapper = (...given) => before(...given);
      exports[name] = wrapper;
      return typeof before === 'function' && exports[name] === wrapper;
    };
    return {
      version: Ember.VERSION,
      apps: Ember.Namespace.NAMESPACES.filter((one) => one instanceof Ember.Application).length,
      writable: [
        ['@glimmer/validator', 'tagFor'],
        ['stock-classic/utils/order', 'default'],
      ].map(isWritable),
      listsModules: 'stock-classic/router' in window.requirejs.entries,
    };
  });
  assert.deepEqual(found, { version: '5.12.0', apps: 1, writable: [true, true], listsModules: true });
});

const unitTest = (name, imports, body) => ({
  [`tests/unit/${name}-test.js`]: `import { test } from 'qunit'; ${imports}
    test('${name}', async (assert) => { ${body} });`,
});

const makeTestedApp = () =>
  classicApp({
    uses: ['prober', 'flag-probe', 'slow-start'],
    files: {
      ...compiledAddon(
        'prober',
        `
        testemMiddleware(app) { app.get('/probe', (request, response) => response.send(this.name)); },
        contentFor(type) {
          if (type === 'test-body-footer') return "<script>window.note = require('prober/text').default;</script>";
        }`,
        { 'addon/text.js': "export default 'noted';" },
      ),
      ...library(
        'flag-probe',
        {
          ...v2Main,
          'index.js': "import { DEBUG } from '@glimmer/env'; export default DEBUG;",
        },
        v2Manifest(),
      ),
      ...library('slow-start', { 'index.js': 'export const answer = await Promise.resolve(42);' }, { type: 'module' }),
      'config/environment.js': (text) => text.replace("rootURL: '/'", "rootURL: '/shop/'"),
      'app/utils/clock.js': `import { zone } from './zone';
        export let ticks = 0;
        export const tick = () => ++ticks;
        export const now = () => 'now';
        export default () => zone();`,
      'app/utils/zone.js': "import { now } from './clock'; export const zone = () => `${now()} here`;",
      'app/utils/report.js':
        "import place, { now, ticks } from './clock'; export default () => [place(), now(), ticks].join();",
      ...unitTest('middleware', '', "assert.strictEqual(await (await fetch('/probe')).text(), 'prober');"),
      ...unitTest('footer', '', "assert.strictEqual(window.note, 'noted');"),
      ...unitTest('debug-flag', "import flag from 'flag-probe';", 'assert.false(flag);'),
      ...unitTest('awaiting', "import pending from 'slow-start';", 'assert.strictEqual((await pending).answer, 42);'),
      ...unitTest(
        'relative',
        `
        import App from '../../app';
        import config from '../../config/environment';
        import { zone } from '../../utils/zone';`,
        `
        assert.deepEqual([typeof App.create, config.rootURL, zone()], ['function', '/shop/', 'now here']);`,
      ),
      ...unitTest(
        'stubs',
        `
        import * as clock from 'stock-classic/utils/clock';
        import report from 'stock-classic/utils/report';`,
        `
        const real = { ...clock };
        clock.tick();
        assert.strictEqual(report(), 'now here,now,1');
        Object.defineProperty(clock, 'now', { ...Object.getOwnPropertyDescriptor(clock, 'now'), value: () => 'then' });
        assert.strictEqual(report(), 'then here,then,1');
        Object.assign(clock, { default: () => 'nowhere', now: real.now });
        assert.strictEqual(report(), 'nowhere,now,1');
        assert.strictEqual(window.require('stock-classic/utils/clock').default(), 'nowhere');
        assert.deepEqual(Object.keys(clock).sort(), ['default', 'now', 'tick', 'ticks']);`,
      ),
      ...unitTest('failing', '', "assert.strictEqual('sour', 'sweet');"),
    },
  });
const tested = shared(() => runTests(makeTestedApp()));

for (const [name, title] of [
  ['middleware', "tests run under a rootURL, with the addons' Testem middleware"],
  ['footer', "a plain script after the tests' may require any module"],
  ['debug-flag', "a v2 addon gets Ember's own @glimmer/env, where DEBUG is false"],
  ['awaiting', 'a package with top-level await is imported as a promise'],
  ['relative', 'tests import the app by relative paths, which follow the names of modules'],
  ['stubs', "tests may stub a module's exports"],
]) {
  test(title, async () => (await tested()).assertPassed(name));
}

test('a failing test is shown, and fails the command', async () => {
  const { code, output } = await tested();
  assert.equal(output.match(/^not ok .*/gm).length, 1, output);
  assert.match(output, /^not ok .*failing[^]*sour[^]*sweet/m);
  assert.equal(code, 1);
});

test("served: tests may stub a module's exports", async (t) => {
  const server = await startServer(makeTestedApp());
  t.after(server.stop);
  assert.deepEqual(await runQUnit(browser, `${server.url}tests/index.html?filter=stubs`), { tests: 1, failures: [] });
});
