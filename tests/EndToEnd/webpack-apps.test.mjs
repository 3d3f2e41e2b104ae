// What apps that Embroider hands to webpack do, or get away with.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, dependingOn, library } from '../support/addons.mjs';
import { buildWithBellows, editJson, linkPackages, makeApp, runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, openPage, runQUnit, serveFolder, waitFor } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { fixtures } from '../support/paths.mjs';
import { handToEmbroider, makeWebpackApp } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

test('a webpack app builds with dead imports, modules that are their own default, an early config, old Babel and a config for other tools', async () => {
  const early = `init(...args) { this['_super'].init.apply(this, args); this.project.config('production'); },
    config: () => ({ late: 'config' }), contentFor: (type, config) => (type === 'body' ? '<i id="late">' + config.late + '</i>' : '')`;
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('loose', 'plain'),
    ...addon('loose', early, {
      'addon/dead.js': "import gone from '../models/gone'; export default gone;",
      'addon/tools.js': "import { name as theirs } from 'plain'; export const name = theirs.replace('npm', 'addon');",
      'app/utils/tools.js': "export { default } from 'loose/tools';",
      'node_modules/ember-cli-babel/package.json': { name: 'ember-cli-babel', version: '5.2.8', keywords: ['ember-addon'] },
      'node_modules/ember-cli-babel/index.js': "module.exports = { name: 'ember-cli-babel' };",
    }, { dependencies: { 'ember-cli-babel': '*' }, devDependencies: { plain: '*' } }),
    ...library('plain', { 'index.js': "// export default\nexport const name = 'npm';" }, { module: 'index.js' }),
    'babel.config.js': "throw new Error('only for the linter');",
    'app/utils/dead.js': "import './gone';\nimport 'stock-classic/utils/went';\nimport 'left';",
    'ember-cli-build.js': (text) => text.replace('// Add options here', "babel: { plugins: [require('ember-auto-import/babel-plugin'), require.resolve('ember-auto-import/babel-plugin'), 'transform-object-rest-spread'] },"),
    'app/utils/later.js': "export default async () => (await import('plain')).name;",
    'app/utils/own.js': "export const name = 'app';",
    'app/helpers/names.js': "import a from '../utils/tools'; import b from 'plain'; import c, { name } from '../utils/own'; export default () => [a.name, b.name, c.name, name].join();",
    'app/templates/application.hbs': '<p id="out">{{names}}</p>',
  });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.deepEqual(stderr.match(/^\S+ {2}warning.*?`.*?`/gm).toSorted(), ['app/utils/dead.js:1:9  warning  This file imports `./gone`', 'app/utils/dead.js:2:9  warning  This file imports `stock-classic/utils/went`', 'app/utils/dead.js:3:9  warning  This file imports `left`']);
  const page = await openBuild(browser, join(root, 'dist'));
  await waitFor(page, '#out');
  assert.deepEqual([await page.innerText('#out'), await page.innerText('#late')], ['addon,npm,app,app', 'config']);
  assert.equal(await page.evaluate(() => window.require('stock-classic/utils/later').default()), 'npm');
  await assert.rejects(page.evaluate(() => window.require('loose/dead')), /Could not find module `\.\.\/models\/gone`/);
});

test("what ember-cli-build does with the app's tree, it does to the output", async () => {
  const signed = "require('broccoli-stew').map($1, 'index.html', (html) => `<!-- signed -->${html}`)";
  const wrap = (text) => text.replace(/return (.*);/, `return require('broccoli-stew').mv(${signed}, 'site');`);
  const root = writeFiles(makeWebpackApp(), { 'ember-cli-build.js': wrap });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.match(readFileSync(join(root, 'dist/site/index.html'), 'utf8'), /^<!-- signed --><!DOCTYPE[^]*assets\/chunk\./);
  assert.equal(existsSync(join(root, 'dist/index.html')), false);
});

test("a webpack app's tests run under a rootURL, with the addons' Testem middleware", async () => {
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('prober'),
    ...addon('prober', "testemMiddleware(app) { app.get('/probe', (request, response) => response.send(this.name)); }"),
    'config/environment.js': (text) => text.replace("rootURL: '/'", "rootURL: '/shop/'"),
    'tests/unit/probe-test.js': "import { test } from 'qunit';\ntest('probe', async (assert) => assert.strictEqual(await (await fetch('/probe')).text(), 'prober'));",
  });
  const { code, output } = await runBellows(root, ['test'], { timeout: 120_000 });
  assert.equal(code, 0, output);
  assert.match(output, /^ok .*probe[^]*tally: counts|^ok .*tally: counts[^]*probe/m);
});

test("a webpack app's imports load what webpack and the AMD loader would, and when", async () => {
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('clock'),
    ...library('clock', {
      'clock.js': "var load = require; exports.names = []; exports.use = function (name) { load('./locale/' + name); return exports.names.join(); };",
      'next.js': "export const names = []; export const use = () => 'the wrong copy';",
      'locale/de.js': "require('../clock').names.push('de'); exports.word = 'Uhr';",
      'locale/fr.js': "require('../clock').names.push('fr');",
    }, { main: 'clock.js', 'jsnext:main': 'next.js' }),
    'app/utils/loud.js': "window.order.push('loaded'); export default 'late';",
    'app/utils/probe.js': `import { importSync } from '@embroider/macros'; import { use } from 'clock';
      const wordIn = (name) => import(\`clock/locale/\${name}.js\`).then(({ word }) => word, (error) => error.message);
      export default async (name) => [window.order.push('asked'), importSync(\`./lo\${name}\`).default, importSync('./loud').default, use('fr'), await wordIn('de'), await wordIn('xx')];`,
  });
  const page = await openBuild(browser, await buildWithBellows(root));
  assert.deepEqual(await page.evaluate(async () => [await ((window.order = []), window.require('stock-classic/utils/probe').default('ud')), window.order]), [
    [1, 'late', 'late', 'fr', 'Uhr', 'There is no module clock/locale/xx.js'],
    ['asked', 'loaded'],
  ]);
});

test('addons may share a node between trees, bundle their own macros, ask for the polyfill, and finish a served page', async () => {
  const hooks = `
    options: { 'ember-cli-babel': { includePolyfill: true } },
    shared() { return (this.node ??= require('broccoli-stew').map(__dirname + '/data', (text) => text.replace('RUNS', (this.runs = (this.runs ?? 0) + 1)))); },
    treeForPublic() { return this.shared(); },
    treeForApp() { return this.shared(); },
    treeForAddon() {
      const isAmd = this.addons[0].shouldCompileModules();
      return require('broccoli-file-creator')('sharer/mode.js', isAmd ? "define('sharer/mode', ['@embroider/macros'], function (m) { return m.isDevelopingApp(); });" : "export default 'modules';");
    },
    contentFor: (type) => (type === 'body' ? '<i id="stamp">STAMP</i>' : ''),
    postBuild({ directory }) {
      const fs = require('fs');
      fs.writeFileSync(directory + '/assets/made.txt', 'made');
      fs.writeFileSync(directory + '/index.html', fs.readFileSync(directory + '/index.html', 'utf8').replace('STAMP', 'stamped'));
    }`;
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('sharer'),
    ...addon('sharer', hooks, {
      'data/helpers/runs.js': "import mode from 'sharer/mode'; export default () => `RUNS ${mode} ${window.polyfill}`;",
      'node_modules/ember-cli-babel/package.json': { name: 'ember-cli-babel', version: '7.26.11', keywords: ['ember-addon'] },
      'node_modules/ember-cli-babel/index.js': `module.exports = { name: 'ember-cli-babel', transpileTree: (tree) => tree, shouldCompileModules: () => true,
        included() { this.import('vendor/polyfill.js'); }, treeForVendor: () => __dirname + '/lib' };`,
      'node_modules/ember-cli-babel/lib/polyfill.js': "window.polyfill = 'filled';",
    }, { dependencies: { 'ember-cli-babel': '*' } }),
    'app/templates/application.hbs': '<p id="out">{{runs}}</p>',
  });
  const server = await startServer(root);
  after(server.stop);
  const page = await openPage(browser, server.url);
  await waitFor(page, '#out');
  const get = async (path) => (await fetch(server.url + path)).text();
  assert.deepEqual([await page.innerText('#out'), await page.innerText('#stamp'), await get('assets/made.txt')], ['1 modules filled', 'stamped', 'made']);
  assert.match(await get('helpers/runs.js'), /`1 /);
});

test('on Ember 3.28, vendor scripts and modules have the Ember global, and its loader has internals', async () => {
  const kept = ['ember-source', 'ember-cli', 'ember-cli-babel', 'ember-cli-htmlbars', 'loader.js'];
  const root = makeApp({ base: 'stock-classic', packages: false, files: {
    'package.json': editJson((json) => (json.devDependencies = Object.fromEntries(kept.map((name) => [name, '*'])))),
    'ember-cli-build.js': (text) => text.replace('return app.toTree', "app.import('vendor/early.js');\n  return app.toTree"),
    'vendor/early.js': 'window.early = Ember.VERSION;',
    'app/app.js': "export default { create() { document.body.innerHTML = `<p id=out>${window.early} ${Em.typeOf([])} ${typeof Em.__loader.require('@glimmer/runtime').curry}</p>`; } };",
  } });
  cpSync(join(fixtures, 'classic/node_modules/ember-3.28'), join(root, 'node_modules/ember-source'), { recursive: true });
  linkPackages(handToEmbroider(root), 'classic');
  const page = await openBuild(browser, await buildWithBellows(root));
  await waitFor(page, '#out');
  assert.equal(await page.innerText('#out'), '3.28.12 array function');
});

test("a relative import finds a module that a vendor script defines, and tree hooks run in Ember CLI's order", async () => {
  const root = writeFiles(makeWebpackApp(), {
    ...dependingOn('patch'),
    ...addon('patch', `included() { this.import('vendor/store.js'); },
      treeForStyles() { this.hasStyles = true; },
      treeForAddon(tree) { return this.hasStyles && this['_super'].treeForAddon.call(this, tree); }`, {
      'vendor/store.js': "define('patch/-store', () => ({ default: 'addon' })); define('stock-classic/utils/store', () => ({ default: 'app' }));",
      'addon/deep/read.js': "export { default } from '../-store';",
    }),
    'app/helpers/both.js': "import a from 'patch/deep/read'; import b from '../utils/store'; export default () => `${a} ${b}`;",
    'app/templates/application.hbs': '<p id="out">{{both}}</p>',
  });
  assert.doesNotMatch((await runBellows(root, ['build'])).stderr, /warning/);
  const page = await openBuild(browser, join(root, 'dist'));
  await waitFor(page, '#out');
  assert.equal(await page.innerText('#out'), 'addon app');
});

test("a webpack app's tests may stub a module's exports, built and served", async () => {
  const root = writeFiles(makeWebpackApp(), {
    'app/utils/clock.js': "import { zone } from './zone'; export let ticks = 0; export const tick = () => ++ticks; export const now = () => 'now'; export default () => zone();",
    'app/utils/zone.js': "import { now } from './clock'; export const zone = () => `${now()} here`;",
    'app/utils/report.js': "import place, { now, ticks } from './clock'; export default () => [place(), now(), ticks].join();",
    'tests/unit/stub-test.js': `import { test } from 'qunit'; import * as clock from 'stock-classic/utils/clock'; import report from 'stock-classic/utils/report';
      test('stubs', (assert) => {
        const real = { ...clock };
        clock.tick();
        assert.strictEqual(report(), 'now here,now,1');
        Object.defineProperty(clock, 'now', { ...Object.getOwnPropertyDescriptor(clock, 'now'), value: () => 'then' });
        assert.strictEqual(report(), 'then here,then,1');
        Object.assign(clock, { default: () => 'nowhere', now: real.now });
        assert.strictEqual(report(), 'nowhere,now,1');
        assert.strictEqual(window.require('stock-classic/utils/clock').default(), 'nowhere');
        assert.deepEqual(Object.keys(clock).sort(), ['default', 'now', 'tick', 'ticks']);
      });`,
  });
  const built = await runQUnit(browser, `${await serveFolder(await buildWithBellows(root, 'test'))}tests/index.html?filter=stubs`);
  assert.deepEqual(built, { tests: 1, failures: [] });
  const server = await startServer(root);
  after(server.stop);
  assert.deepEqual(await runQUnit(browser, `${server.url}tests/index.html?filter=stubs`), built);
});
