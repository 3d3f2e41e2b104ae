// A v1 addon is built and tested through its dummy app.
import assert from 'node:assert/strict';
import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { editJson, writeFiles } from '../support/apps.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { buildAndOpen, classicApp, runTests, showing, styleOf } from '../support/classic-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const renamed = (text) => text.replaceAll('stock-classic', 'dummy');
const naming = [
  'app/app.js',
  'app/router.js',
  'app/index.html',
  'config/environment.js',
  'tests/index.html',
  'tests/test-helper.js',
];
const root = classicApp({
  files: { ...showing('<Seal @text="approved" />'), ...Object.fromEntries(naming.map((path) => [path, renamed])) },
});
mkdirSync(join(root, 'tests/dummy'));
for (const folder of ['app', 'config', 'public']) renameSync(join(root, folder), join(root, 'tests/dummy', folder));

writeFiles(root, {
  'package.json': editJson((json) => {
    const { 'ember-cli-babel': babel, 'ember-cli-htmlbars': htmlbars, ...devDependencies } = json.devDependencies;
    const dependencies = { 'ember-cli-babel': babel, 'ember-cli-htmlbars': htmlbars };
    Object.assign(json, { name: 'seals', keywords: ['ember-addon'], dependencies, devDependencies });
    json['ember-addon'] = { configPath: 'tests/dummy/config' };
  }),
  'index.js': "module.exports = { name: 'seals' };",
  'ember-cli-build.js': (text) => text.replace('broccoli/ember-app', 'broccoli/ember-addon'),
  'addon/components/seal.hbs': '<b>{{this.loud}}</b>',
  'addon/components/seal.js': `import Component from '@glimmer/component';
    export default class Seal extends Component { get loud() { return this.args.text.toUpperCase(); } }`,
  'addon/styles/addon.css': 'b { order: 2 }',
  'addon-test-support/index.js':
    "export const sealText = () => document.querySelector('#ember-testing b').textContent;",
  'app/components/seal.js': "export { default } from 'seals/components/seal';",
  'tests/integration/seal-test.js': `import { render } from '@ember/test-helpers';
    import { hbs } from 'ember-cli-htmlbars';
    import { setupRenderingTest } from 'ember-qunit';
    import { module, test } from 'qunit';
    import { sealText } from 'seals/test-support';
    module('seal', (hooks) => {
      setupRenderingTest(hooks);
      test('shouts', async (assert) => {
        await render(hbs\`<Seal @text="ok" />\`);
        assert.strictEqual(sealText(), 'OK');
      });
    });`,
});

test("a v1 addon's dummy app is built", async () => {
  const { page, read, asset, notes } = await buildAndOpen(browser, root);
  assert.deepEqual(
    [await page.innerText('#out'), await styleOf(page, '#out b', 'order'), notes],
    ['APPROVED', ['2'], []],
  );
  assert.match(read(asset('dummy.js')), /dummy\/components\/seal/);
});

test("a v1 addon's tests run, and `--filter` picks among them", async () => {
  const { code, output, passed, assertPassed } = await runTests(root, ['--filter', 'seal']);
  assertPassed('seal: shouts');
  assert.deepEqual([code, passed.length], [0, 1], output);
});
