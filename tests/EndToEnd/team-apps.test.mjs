import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { buildOfficially, buildWithBellows } from '../support/apps.mjs';
import { launchBrowser, openBuild, renderedHtml, waitFor } from '../support/browser.mjs';
import { slow } from '../support/slow.mjs';
import { makeRealApp, makeWebpackApp } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

/** Each step is what to click, and what then appears. */
async function walk(folder, steps) {
  const page = await openBuild(browser, folder);
  const seen = [];
  for (const [click, appears] of steps) {
    if (click) await page.click(click);
    await waitFor(page, appears);

    // Dropdowns place and animate themselves over several frames.
    await page.waitForTimeout(300);
    const html = (await renderedHtml(page)).replace(/ style="[^"]*"| ember-basic-dropdown--transition\S+(?=[ "])/g, '');

    // Each script tag leaves a blank line, and the builds differ in how many they have.
    seen.push(html.replace(/\n\s*\n/g, '\n'));
  }
  assert.deepEqual(page.errors, []);
  return { seen, page };
}

async function assertSameWalk(root, steps) {
  const [ours, official] = [await walk(await buildWithBellows(root), steps), await walk(await buildOfficially(root), steps)];
  for (const index of steps.keys()) assert.equal(ours.seen[index], official.seen[index]);
  return ours;
}

test('an app with addons of both formats behaves as its official build does', slow, async () => {
  const { seen } = await assertSameWalk(makeRealApp(), [
    [null, 'h1[data-marked=was-here]'],
    ['.ember-power-select-trigger', '.ember-power-select-option'],
    ['.ember-power-select-option >> text=Alder', '.ember-power-select-selected-item'],
    ['#menu', '#menu-content'],
    ['#water', 'text=Watered 1'],
    ['#sign-in', '#welcome'],
    ['#to-legacy', 'svg.icon path'],
    ['#bootstrap-menu', 'text=Prune'],
  ]);
  assert.match(seen[0], /3 trees on 2020-01-02/);
  assert.doesNotMatch(seen[0], /data-test-heading/);
});

test("an addon gets the app's config from ember-get-config, though the app has no AMD loader", async () => {
  const root = makeRealApp(undefined, { 'app/templates/application.gjs': "import CopyButton from 'ember-cli-clipboard/components/copy-button';\n<template><CopyButton @text=\"copied\">Copy</CopyButton></template>" });
  const { seen } = await walk(await buildWithBellows(root), [[null, 'button.copy-btn']]);
  assert.match(seen[0], /Copy/);
});

test('a webpack app with pods and an in-repo addon works', async () => {
  const steps = [[null, '#tally'], ['#tally', 'text=Marks 1'], ['#to-about', '#about']];
  const { seen, page } = await walk(await buildWithBellows(makeWebpackApp()), steps);
  assert.match(seen[2], /from the addon[^]*ROWAN! hello\s+addon,app[^]*by name[^]*From a pod <i>pod card/);
  assert.equal(await page.$eval('.greeter', (element) => getComputedStyle(element).color), 'rgb(1, 2, 3)');
});
