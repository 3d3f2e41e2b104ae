// Times both development servers on a large app: from start to first paint, and from save to paint.
// `classic` takes the classic app of 1,500 loose components, and `bellows` leaves the official server out.
import { join } from 'node:path';
import { run, until, writeFiles } from '../tests/support/apps.mjs';
import { launchBrowser } from '../tests/support/browser.mjs';
import { whenListening } from '../tests/support/dev-server.mjs';
import { bellows } from '../tests/support/paths.mjs';
import { makeLargeApp } from './support/large-app.mjs';
import { makeLargeClassicApp } from './support/large-classic-app.mjs';
import { machine, memoryOf, printTable, withoutCaches } from './support/measure.mjs';
import { median } from './support/median.mjs';

const viteApp = {
  make: makeLargeApp,
  edited: 'app/components/card0.gts',
  official: ['node_modules/vite/bin/vite.js', '--port', '0'],
  officialEdits: 3,
  officialPause: 60,
};

const classicApp = {
  make: makeLargeClassicApp,
  edited: 'app/components/card0.hbs',
  official: ['node_modules/ember-cli/bin/ember', 'serve', '--host', 'localhost', '--port', '0'],
  officialEdits: 7,

  // A page that has just reloaded takes a moment to connect again, and would miss a save.
  officialPause: 3000,
};

const app = process.argv.includes('classic') ? classicApp : viteApp;
const browser = await launchBrowser();

async function time(command, edits, pause) {
  const root = app.make();
  const page = await browser.newPage();
  const shows = (text) => until(() => page.waitForFunction((wanted) => document.body?.textContent.includes(wanted), text, { timeout: 600_000 }).catch(() => false), text, 600_000);
  const start = performance.now();
  const server = await whenListening(run(...command(root), { cwd: root, env: withoutCaches(root) }));
  await page.goto(`${server.url}page0`, { waitUntil: 'commit', timeout: 600_000 });
  await shows('Clicked');
  const firstPaint = performance.now() - start;
  const [saves, memory] = [[], []];
  for (let edit = 1; edit <= edits; edit++) {
    // The watcher takes saves that are closer together as one.
    await page.waitForTimeout(pause);
    const saved = performance.now();
    writeFiles(root, { [app.edited]: (text) => text.replace(/>Details[^<]*/, `>Details ${edit}.`) });
    await shows(`Details ${edit}.`);
    saves.push(performance.now() - saved);
    if (edit % 100 === 0) memory.push(memoryOf(server.pid).toFixed(0));
  }
  await page.close();
  await server.stop();
  return { firstPaint, save: median(saves), memory };
}

const ours = await time(() => [bellows, ['serve', '--port', '0']], 500, 60);
console.log(`${machine}\nBellows: first paint ${ours.firstPaint.toFixed(0)} ms, save ${ours.save.toFixed(0)} ms, memory after each 100 edits: ${ours.memory.join(', ')} MB`);
if (!process.argv.includes('bellows')) {
  const [program, ...words] = app.official;
  const command = (root) => [process.execPath, [join(root, program), ...words]];
  const official = await time(command, app.officialEdits, app.officialPause);
  const row = (name, key) => [name, `${(official[key] / 1000).toFixed(2)} s`, `${(ours[key] / 1000).toFixed(3)} s`, `${(official[key] / ours[key]).toFixed(1)}x`];
  printTable(['', 'Official', 'Bellows', 'Sooner'], [row('Start to first paint', 'firstPaint'), row('Save to paint', 'save')]);
}
await browser.close();
