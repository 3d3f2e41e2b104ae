import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { checkLinkedAddon, linkAddon } from '../serve/linked-addon.mjs';
import { checkProxy, startBackend } from '../serve/proxy-checks.mjs';
import { dependingOn } from '../support/addons.mjs';
import { editJson, runBellows, until, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openPage } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { makeClassicApp } from '../support/team-apps.mjs';
import { checkSwaps, markPage, replace, shows, swapAppFiles } from './swap-app.mjs';

const backend = await startBackend();

const addonHook = `serverMiddleware({ app, options }) {
    let builds = 0;
    options.watcher.on('change', () => builds++);
    app.get('/from-addon', async (request, response) => {
      const { directory } = await options.watcher;
      const hasPage = require('fs').existsSync(directory + '/index.html');
      response.json({ builds, hasPage, rootURL: options.rootURL, port: options.httpServer.address().port });
    });
    app.use((request, response, next) => {
      response.setHeader('content-security-policy', "default-src 'self'");
      next();
    });
  },

  contentFor:`;

const layouts = { hasSeparateTemplates: true };
const root = makeClassicApp(undefined, {
  ...swapAppFiles('stock-classic', layouts),
  '.ember-cli': { proxy: backend.url },
  'app/components/broken.hbs': '{{#if}}',
  'server/index.js': "module.exports = (app) => app.get('/api/mock', (request, response) => response.send('mock0'));",
  'lib/greeter/index.js': replace('contentFor:', addonHook),
  'lib/greeter/package.json': editJson((json) => (json['ember-addon'] = { before: 'broccoli-serve-files' })),
});
writeFiles(root, { ...dependingOn('buttons'), 'config/environment.js': replace("rootURL: '/'", "rootURL: '/base/'") });
const linkedAddon = linkAddon(root);

const [server, browser] = await Promise.all([startServer(root), launchBrowser()]);
const { origin, port } = new URL(server.url);
const page = await openPage(browser, server.url);
after(() => Promise.all([server.stop(), browser.close(), backend.close()]));

const fetchText = async (path, headers) => (await fetch(origin + path, { headers })).text();
const overlay = page.locator('bellows-error-overlay pre');
const logged = (text) => until(() => server.log.output.includes(text), () => `${text} in:\n${server.log.output}`);

test('a first build that fails is shown, and the next save mends it', async () => {
  assert.match(await overlay.textContent(), /broken\.hbs/);
  writeFiles(root, { 'app/components/broken.hbs': null });
  await shows(page, '#page', 'model0');
  assert.equal(server.url, `http://localhost:${port}/base/`);
});

test('components of each sort, route templates and styles are swapped in, with state kept', async () => {
  await checkSwaps(root, page, layouts);
});

test('a new component, and one of an addon in the repository, are swapped in', async () => {
  const checkSameLoad = await markPage(page);
  writeFiles(root, {
    'app/components/fresh.hbs': '<p id="fresh">fresh</p>',
    'app/templates/index.hbs': (text) => `${text}<Fresh /><GreeterNote @text="note" />`,
  });
  await shows(page, '#fresh', 'fresh');
  writeFiles(root, { 'lib/greeter/addon/components/greeter-note.hbs': replace('}}', '}} edited') });
  await shows(page, '.greeter', 'note edited');
  await checkSameLoad();
});

test("a linked v2 addon's component is swapped in, and keeps its state", async () => {
  writeFiles(root, { 'app/templates/index.hbs': (text) => `${text}<Clicker />` });
  await checkLinkedAddon(linkedAddon, page);
});

test('a mistake is shown as text over the page, until the next good save', async () => {
  const checkSameLoad = await markPage(page);
  writeFiles(root, { 'app/components/fresh.hbs': '<img id="planted">{{#if}}' });
  assert.match(await overlay.textContent(), /<img id="planted">/);
  assert.equal(await page.locator('#planted').count(), 0);
  writeFiles(root, { 'app/components/fresh.hbs': '<p id="fresh">fresh</p>' });
  await overlay.waitFor({ state: 'detached' });
  await checkSameLoad();
});

test('an edit that reaches a route reloads the page, and says why', async () => {
  writeFiles(root, { 'app/utils/in-route.js': replace('model0', 'model1') });
  await shows(page, '#page', 'model1');
  const reason = 'stock-classic/utils/in-route changed, and stock-classic/routes/application needs it';
  await logged(`Reloading, because ${reason}.`);
  assert.ok(page.logs.includes(`[bellows] Reloaded, because ${reason}.`));
});

test('a component that cannot be reached by a swap reloads the page', async () => {
  writeFiles(root, {
    'app/helpers/same.js': 'export default (value) => value;',
    'app/templates/index.hbs': '<div id="index">{{component (same "fresh")}}</div>',
  });
  await shows(page, '#index', 'fresh');
  writeFiles(root, { 'app/components/fresh.hbs': 'out of reach' });
  await shows(page, '#index', 'out of reach');
  await logged('the old stock-classic/components/fresh is still in use');
});

test('an error in rendering is shown with its place, and the next good save recovers', async () => {
  const overlayHas = (pattern) => overlay.filter({ hasText: pattern }).waitFor();
  writeFiles(root, { 'app/templates/index.hbs': '<p>\n  <NoSuchComponent />\n</p>' });
  await overlayHas(/^app\/templates\/index\.hbs:2:4 {2}error {2}.*no-such-component/);
  writeFiles(root, { 'app/templates/index.hbs': '<p id="index">save0.</p>' });
  await shows(page, '#index', 'save0.');
  await overlay.waitFor({ state: 'detached' });

  // This one is thrown by a patch, and only at a click.
  const getter = 'get label() {\n    return this.count > 0 ? this.args.user.name : "waits";\n  }';
  writeFiles(root, { 'app/components/angle.js': replace(/label = .*/, getter) });
  await shows(page, '#angle', 'waits');
  await page.click('#angle');
  await overlayHas(/^app\/components\/angle\.js:9:\d+ {2}error {2}TypeError: .*\n +9 │ +return this\.count/);
  writeFiles(root, { 'app/components/angle.js': replace('"waits"', '"mended"') });
  await shows(page, '#angle', 'mended');
  await overlay.waitFor({ state: 'detached' });
});

test('no save is lost during a build or a page load', async () => {
  let count = 0;
  for (const gaps of [[0, 5, 20], [40, 15], [80, 150, 30]]) {
    const loading = page.reload().catch(() => {});
    for (const gap of gaps) {
      await setTimeout(gap);
      writeFiles(root, { 'app/templates/index.hbs': `<p id="index">save${++count}.</p>` });
    }
    await loading;
    await shows(page, '#index', `save${count}.`);
  }

  // The page may show the last save and still be about to reload, since it cannot know that it has it.
  await until(() => page.reload().catch(() => false), 'a load of the last build');
  assert.doesNotMatch(server.log.output, /Restarting/);
  assert.ok(!existsSync(join(root, 'dist')));
});

test('the tests have a page, which reloads on any change', async () => {
  const checkSameLoad = await markPage(page);
  const tests = await openPage(browser, `${server.url}tests?filter=added`);
  const added = "import { test } from 'qunit';\ntest('added', (assert) => assert.ok(true));\n";
  writeFiles(root, { 'tests/unit/added-test.js': added });
  await shows(tests, '#qunit-tests', 'added');
  assert.equal((await fetch(`${server.url}testem.js`)).status, 200);
  await tests.close();
  await checkSameLoad();
});

test('mocks, addons, the history fallback and the proxy each answer', async () => {
  assert.equal(await fetchText('/api/mock'), 'mock0');
  assert.equal(JSON.parse(await fetchText('/api/other')).url, '/api/other');
  assert.match(await fetchText('/base/some/route', { accept: 'text/html' }), /assets\/vendor\.js/);
  assert.equal(JSON.parse(await fetchText('/base/assets/stock-classic.map')).version, 3);
  const { builds, ...seen } = JSON.parse(await fetchText('/from-addon'));
  assert.deepEqual(seen, { hasPage: true, rootURL: '/base/', port: Number(port) });
  assert.ok(builds > 1);
});

test('the proxy closes one side when the other goes, and takes no socket from another site', async () => {
  await checkProxy(server, backend);
});

test('a request for another host is turned away', async () => {
  const [response] = await once(get(server.url, { headers: { host: 'other.test' } }), 'response');
  assert.equal(response.resume().statusCode, 403);
});

test('a taken port and a bad proxy are short errors', async () => {
  const taken = await runBellows(root, ['serve', '--port', port]);
  assert.equal(taken.code, 1);
  assert.match(taken.output, /^error {2}Port \d+ is already in use\n +help: .*\n$/);
  const proxy = await runBellows(root, ['serve', '--port', '0', '--proxy', 'localhost:1']);
  assert.equal(proxy.code, 1);
  assert.match(proxy.output, /is not a URL to proxy to/);
});

test('a change of config restarts on the same port, and a broken one waits for the next save', async () => {
  writeFiles(root, { 'lib/greeter/index.js': (text) => `throw new Error('half done');\n${text}` });
  await logged('Restarting, because lib/greeter/index.js changed');
  assert.match(await overlay.textContent(), /half done/);
  await logged('The server starts again at the next save.');
  writeFiles(root, {
    'server/index.js': replace('mock0', 'mock1'),
    'lib/greeter/index.js': (text) => text.replace(/.*\n/, '').replace('from the addon', 'restarted'),
  });
  await shows(page, '#slot', 'restarted');
  assert.equal(await fetchText('/api/mock'), 'mock1');
});
