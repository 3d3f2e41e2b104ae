import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { after, test } from 'node:test';
import { buildWithBellows, linkPackages, scratchFolder } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { hotReloadCode } from '../support/dev-server.mjs';
import { filesUnder, repository } from '../support/paths.mjs';

test('the tour runs with only Ember installed, and its build has no hot-reload code', async () => {
  const root = scratchFolder();
  cpSync(join(repository, 'examples/tour'), root, { recursive: true, filter: (path) => !['node_modules', 'dist'].includes(basename(path)) });
  linkPackages(root, 'stock', ['ember-source', 'ember-resolver', '@glimmer/component']);
  const browser = await launchBrowser();
  after(() => browser.close());
  const dist = await buildWithBellows(root);
  const scripts = filesUnder(dist, /\.(js|html)$/).map((file) => readFileSync(file, 'utf8')).join('');
  assert.match(scripts, /Basket/);
  assert.doesNotMatch(scripts, hotReloadCode);
  const page = await openBuild(browser, dist);
  await waitFor(page, 'article button');
  await page.dblclick('article button');
  await page.click('text=Basket');
  assert.equal(await page.innerText('#total'), 'Total: €98.00');
});
