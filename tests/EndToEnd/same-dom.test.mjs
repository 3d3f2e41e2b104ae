import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { buildOfficially, buildWithBellows, makeApp } from '../support/apps.mjs';
import { launchBrowser, openBuild, renderedHtml, runQUnit, serveFolder, waitFor } from '../support/browser.mjs';
import { filesUnder } from '../support/paths.mjs';

const browser = await launchBrowser();
after(() => browser.close());

async function tour(folder) {
  const page = await openBuild(browser, folder);
  const seen = [];
  const look = async (selector) => {
    await waitFor(page, selector);
    seen.push({ title: await page.title(), html: await renderedHtml(page) });
  };
  await look('#counter.odd');
  await page.click('#counter');
  await look('#counter.even');
  await page.click('#to-loose');
  await look('#loose[data-mark]');
  await page.click('#toggle');
  await page.fill('#field', 'changed');
  await look('text=changed');
  seen.push(await page.$eval('.badge', (badge) => getComputedStyle(badge).color));
  assert.deepEqual(page.errors, []);
  return seen;
}

for (const mode of ['production', 'development']) {
  test(`a ${mode} build renders as the official one does, before and after clicks`, async () => {
    const root = makeApp({ overlay: 'features' });
    const [ours, official] = [await buildWithBellows(root, mode), await buildOfficially(root, mode)];
    const seen = await tour(ours);
    assert.deepEqual(seen, await tour(official));
    assert.match(seen[3].html, /FLAT! on/);
    assert.equal(readFileSync(join(ours, 'note.txt'), 'utf8'), 'served as it is\n');
    assert.ok(filesUnder(ours, /\.js$/).every((file) => !readFileSync(file, 'utf8').includes('never-used-component')));
    if (mode === 'development') assert.deepEqual(await runQUnit(browser, `${await serveFolder(ours)}tests/index.html`), { tests: 3, failures: [] });
  });
}

for (const base of ['stock-js', 'stock-ts']) {
  test(`an untouched ${base} app runs`, async () => {
    const page = await openBuild(browser, await buildWithBellows(makeApp({ base })));
    await waitFor(page, '#ember-welcome-page-id-selector img');
    await page.waitForFunction(() => document.querySelector('img').naturalWidth > 0);
    assert.deepEqual(page.errors, []);
  });
}
