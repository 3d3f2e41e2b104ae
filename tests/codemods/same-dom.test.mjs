import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { after, test } from 'node:test';
import { buildWithBellows, editJson, linkPackages, makeApp, runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, renderedHtml, runQUnit, serveFolder, waitFor } from '../support/browser.mjs';
import { filesUnder, repository } from '../support/paths.mjs';
import { looseFiles } from './loose-app.mjs';

const browser = await launchBrowser();
after(() => browser.close());

// A tag drops the white space at a template's edges.
const expected = '<h1 id="ready" title="Shop">Shop SHOP Monday</h1><b>$1</b><pre>a\n  b</pre><b>$2</b><pre>a\n  b</pre><p><hr>Shop</p><section id="id0" class="ember-view">x 3 x!</section><hr><hr>';

async function render(root) {
  const folder = await buildWithBellows(root, 'development');
  const page = await openBuild(browser, folder);
  await waitFor(page, '#ready');
  assert.equal((await renderedHtml(page)).replaceAll(/\s*(<[^>]+>)\s*/g, '$1'), expected);
  return { folder, deprecations: page.logs.filter((line) => line.includes('this-property-fallback')) };
}

async function runCodemod(root, name) {
  assert.match((await runBellows(root, ['codemod', name])).output, /^[1-9]\d* changed, 0 skipped, 0 failed$/m);
  assert.equal((await runBellows(root, ['codemod', name])).output, '0 changed, 0 skipped, 0 failed\n');
}

test('an app renders the same with the property fallback and after each codemod', async () => {
  const root = makeApp({ files: { ...looseFiles, 'package.json': editJson((json) => (json.bellows = { propertyFallback: true })) } });
  assert.ok((await render(root)).deprecations.some((line) => line.includes('`currency`')));

  await runCodemod(root, 'explicit-this');
  writeFiles(root, { 'package.json': editJson((json) => delete json.bellows) });
  assert.deepEqual((await render(root)).deprecations, []);

  writeFiles(root, { 'app/components/literal.js': "import { hbs } from 'ember-template-imports';\nimport Base from '../base';\nexport default class extends Base {\n  static template = hbs`<hr>`;\n}\n" });
  await runCodemod(root, 'template-literals');
  await runCodemod(root, 'template-tag');
  assert.deepEqual(filesUnder(`${root}/app`, /\.hbs$/), []);
  assert.match((await runBellows(root, ['migrate'])).output, /^2 changed, 0 skipped/m);
  symlinkSync(repository, `${root}/node_modules/ember-bellows`);
  const { folder } = await render(root);
  assert.deepEqual(await runQUnit(browser, `${await serveFolder(folder)}tests/index.html`), { tests: 2, failures: [] });
});

test('depending on ember-this-fallback is enough, and its enableLogging is obeyed', async () => {
  const root = makeApp({
    files: {
      ...looseFiles,
      'app/templates/application.hbs': '<h1 id="ready">{{title}}{{divider}}</h1>',
      'app/helpers/divider.js': "export default () => 'helper';",
      'package.json': editJson((json) => (json.devDependencies['ember-this-fallback'] = '*')),
    },
  });
  linkPackages(root, 'codemods', ['ember-this-fallback']);
  assert.match((await runBellows(root, ['build'])).stderr, /application\.hbs:1:18 +warning .*`title`/);
  const page = await openBuild(browser, `${root}/dist`);
  await waitFor(page, '#ready');
  assert.equal((await page.innerHTML('#ready')).trim(), 'Shop<hr>');

  writeFiles(root, { 'ember-cli-build.mjs': (text) => text.replace('// Add options here', "'ember-this-fallback': { enableLogging: false },") });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.deepEqual([code, stderr.includes('`title`')], [0, false]);
});
