// Once the saves stop, the page shows what a fresh load would show.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { makeApp, until } from '../support/apps.mjs';
import { launchBrowser, openPage } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { seeded } from '../support/random.mjs';
import { makeClassicApp, makeWebpackApp } from '../support/team-apps.mjs';
import { RandomProject } from './random-project.mjs';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const rounds = Number(process.env.FUZZ_COUNT ?? 2);
const browser = await launchBrowser();
after(() => browser.close());

const kinds = {
  Vite: {
    appName: 'stock-ts',
    make: (files) => makeApp({ files: { 'app/templates/application.gts': null, ...files } }),
  },
  classic: { appName: 'stock-classic', buildsUnused: true, make: (files) => makeClassicApp(undefined, files) },
  webpack: { appName: 'stock-classic', buildsUnused: true, make: (files) => makeWebpackApp(undefined, files) },
};

/** Mostly short, since that is where saves get lost. */
const gapOf = (random) => random.below(random.pick([1, 1, 10, 60, 60, 300, 300, 2000]));

/** In the ways that editors do. */
async function save(file, text, random) {
  mkdirSync(dirname(file), { recursive: true });
  const way = random.pick(['in place', 'in place', 'by rename', 'emptied first', 'removed first']);
  if (way === 'emptied first') writeFileSync(file, '');
  if (way === 'removed first') rmSync(file, { force: true });
  if (way.endsWith('first')) await setTimeout(random.below(30));
  writeFileSync(way === 'by rename' ? `${file}.tmp` : file, text);
  if (way === 'by rename') renameSync(`${file}.tmp`, file);
}

function remove(file) {
  rmSync(file);
  if (readdirSync(dirname(file)).length === 0) rmdirSync(dirname(file));
}

async function saveChanges(root, before, now, random) {
  const paths = Object.keys({ ...before, ...now }).filter((path) => before[path] !== now[path]);
  while (paths.length > 0) {
    const [path] = paths.splice(random.below(paths.length), 1);
    if (path in now) await save(join(root, path), now[path], random);
    else remove(join(root, path));
    if (paths.length > 0 && random.chance(0.4)) await setTimeout(gapOf(random) / 4);
  }
}

function lookAt(page) {
  const looking = page.evaluate(() => {
    const overlay = document.querySelector('vite-error-overlay, bellows-error-overlay')?.shadowRoot;
    if (overlay) return { overlay: overlay.querySelector('.message, pre').textContent };
    const main = document.querySelector('main');
    return { text: main?.textContent.replace(/\s/g, ''), order: main && getComputedStyle(main).order };
  });
  return looking.catch(() => ({}));
}

function isRight({ overlay, text, order }, expected) {
  if (expected.places) return expected.places.some((place) => overlay?.includes(place));
  return text === expected.text && order === expected.order;
}

async function expectShown(page, expected, explain) {
  let seen;
  const what = () => `${JSON.stringify(expected)}, not ${JSON.stringify(seen)}\n${explain()}`;
  await until(async () => isRight((seen = await lookAt(page)), expected), what);
}

for (const [index, [name, kind]] of Object.entries(kinds).entries()) {
  test(`after random saves, the page of a ${name} app shows what a fresh load does`, async (t) => {
    const random = seeded(Math.imul(seed * 3 + index, 2654435761) >>> 0);
    const project = new RandomProject(random, kind);
    const root = kind.make(project.files);
    const server = await startServer(root);
    t.after(server.stop);
    const page = await openPage(browser, server.url);
    t.after(() => page.close());
    const steps = [];
    const explain = () => `Seed ${seed}: ${steps.slice(-15).join(', ')}\n${server.log.output.slice(-3000)}`;
    await expectShown(page, project.expected, explain);

    for (let round = 0; round < rounds; round++) {
      for (let left = 1 + random.below(6); left > 0; left--) {
        await setTimeout(gapOf(random));
        if (random.chance(0.15)) {
          steps.push('reload');
          page.reload().catch(() => {});
        }
        const before = project.files;
        steps.push(project.change());
        await saveChanges(root, before, project.files, random);
      }
      steps.push('stop');
      await expectShown(page, project.expected, explain);

      // A fresh load makes the server look at every file, which could hide what it had missed.
      if (round === rounds - 1 || random.chance(0.3)) {
        const fresh = await openPage(browser, server.url);
        await expectShown(fresh, project.expected, explain);
        await fresh.close();
        await expectShown(page, project.expected, explain);
      }
    }
    assert.doesNotMatch(server.log.output, /Restarting|\n +at /);
  });
}
