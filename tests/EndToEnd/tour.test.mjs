import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { after, test } from 'node:test';
import { buildWithBellows, linkPackages, scratchFolder } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { repository } from '../support/paths.mjs';

test('the tour runs with only Ember installed', async () => {
  const root = scratchFolder();
  cpSync(join(repository, 'examples/tour'), root, { recursive: true, filter: (path) => !['node_modules', 'dist'].includes(basename(path)) });
  linkPackages(root, 'stock', ['ember-source', 'ember-resolver', '@glimmer/component']);
  const browser = await launchBrowser();
  after(() => browser.close());
  const page = await openBuild(browser, await buildWithBellows(root));
  await waitFor(page, 'article button');
  await page.dblclick('article button');
  await page.click('text=Basket');
  assert.equal(await page.innerText('#total'), 'Total: €98.00');
});
