// What a classic build lets an app get away with, or do to its output.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, dependingOn, library } from '../support/addons.mjs';
import { runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { makeClassicApp } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

test('a classic app builds with dead imports, modules that are their own default, an early config, old Babel and a config for other tools', async () => {
  const early = `init(...args) { this['_super'].init.apply(this, args); this.project.config('production'); },
    config: () => ({ late: 'config' }), contentFor: (type, config) => (type === 'body' ? '<i id="late">' + config.late + '</i>' : '')`;
  const root = writeFiles(makeClassicApp(), {
    ...dependingOn('loose', 'plain'),
    ...addon('loose', early, {
      'addon/dead.js': "import gone from '../models/gone'; export default gone;",
      'addon/tools.js': "export const name = 'addon';",
      'app/utils/tools.js': "export { default } from 'loose/tools';",
      'node_modules/ember-cli-babel/package.json': { name: 'ember-cli-babel', version: '5.2.8', keywords: ['ember-addon'] },
      'node_modules/ember-cli-babel/index.js': "module.exports = { name: 'ember-cli-babel' };",
    }, { dependencies: { 'ember-cli-babel': '*' } }),
    ...library('plain', { 'index.js': "// export default\nexport const name = 'npm';" }, { module: 'index.js' }),
    'babel.config.js': "throw new Error('only for the linter');",
    'app/utils/dead.js': "import './gone';\nimport 'stock-classic/utils/went';",
    'app/utils/own.js': "export const name = 'app';",
    'app/helpers/names.js': "import a from '../utils/tools'; import b from 'plain'; import c, { name } from '../utils/own'; export default () => [a.name, b.name, c.name, name].join();",
    'app/templates/application.hbs': '<p id="out">{{names}}</p>',
  });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.deepEqual(stderr.match(/^\S+ {2}warning.*?`.*?`/gm).toSorted(), ['app/utils/dead.js:1:9  warning  This file imports `./gone`', 'app/utils/dead.js:2:9  warning  This file imports `stock-classic/utils/went`']);
  const page = await openBuild(browser, join(root, 'dist'));
  await waitFor(page, '#out');
  assert.deepEqual([await page.innerText('#out'), await page.innerText('#late')], ['addon,npm,app,app', 'config']);
  await assert.rejects(page.evaluate(() => window.require('loose/dead')), /Could not find module `\.\.\/models\/gone`/);
});

test("what ember-cli-build does with the app's tree, it does to the output", async () => {
  const wrapped = "require('broccoli-stew').mv(require('broccoli-stew').map(app.toTree(), 'index.html', (html) => `<!-- signed -->${html}`), 'site')";
  const root = writeFiles(makeClassicApp(), { 'ember-cli-build.js': (text) => text.replace('app.toTree()', () => wrapped) });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.match(readFileSync(join(root, 'dist/site/index.html'), 'utf8'), /^<!-- signed --><!DOCTYPE[^]*type="module"/);
  assert.equal(existsSync(join(root, 'dist/index.html')), false);
});

test("a classic app's tests run under a rootURL, with the addons' Testem middleware", async () => {
  const root = writeFiles(makeClassicApp(), {
    ...dependingOn('prober'),
    ...addon('prober', "testemMiddleware(app) { app.get('/probe', (request, response) => response.send(this.name)); }"),
    'config/environment.js': (text) => text.replace("rootURL: '/'", "rootURL: '/shop/'"),
    'tests/unit/probe-test.js': "import { test } from 'qunit';\ntest('probe', async (assert) => assert.strictEqual(await (await fetch('/probe')).text(), 'prober'));",
  });
  const { code, output } = await runBellows(root, ['test'], { timeout: 120_000 });
  assert.equal(code, 0, output);
  assert.match(output, /^ok .*probe[^]*tally: counts|^ok .*tally: counts[^]*probe/m);
});
