// A classic app whose Vite config has our plugin is bundled by Vite, and keeps its addons' hooks.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { addon } from '../support/addons.mjs';
import { writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { build, classicApp, showing, tryBuild } from '../support/classic-apps.mjs';
import { withViteConfig } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const hooks = `
  contentFor: (type) => (type === 'vendor-prefix' ? "window.prefix = 'prefixed';" : ''),
  preprocessTree: (type, tree) => (type === 'js' ? require('broccoli-stew').map(tree, '**/words.js', (text) => text.replace('RAW', 'cooked')) : tree),
  postprocessTree(type, tree) {
    const isChanged = type === (process.env.HOOKED ?? 'all');
    return isChanged ? require('broccoli-stew').map(tree, 'robots.txt', () => 'signed') : tree;
  }`;

test('fingerprints, integrity hashes and tree hooks come from the addons themselves', async () => {
  const files = {
    ...addon('dairy', hooks),
    ...showing('{{words}}'),
    'app/helpers/words.js': "export default () => ['RAW', window.prefix, '/north.png'].map(String).join(' ');",
    'public/north.png': 'north',
  };
  const root = withViteConfig(classicApp({ uses: ['dairy'], files }));
  const { dist, read } = await build(root);
  const page = await openBuild(browser, dist);
  await waitFor(page, '#out');
  const [, picture] = /^cooked prefixed \/(north-[0-9a-f]{32}\.png)$/.exec(await page.innerText('#out'));
  assert.deepEqual([read(picture), read('robots.txt')], ['north', 'signed']);
  assert.match(read('index.html'), /<script type="module"[^>]* integrity="sha/);

  writeFiles(root, { 'dist/robots.txt': 'old' });
  const { code, stderr } = await tryBuild(root, [], { HOOKED: 'js' });
  assert.deepEqual([code, read('robots.txt')], [1, 'old']);
  assert.match(stderr, /The addon dairy changes the app's compiled js tree[^]*remove the Vite config/);
});
