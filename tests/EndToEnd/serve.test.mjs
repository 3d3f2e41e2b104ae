import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { editJson, makeApp, run, runBellows, until, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openPage, runQUnit, waitFor } from '../support/browser.mjs';
import { hotReloadCode, startServer, whenListening } from '../support/dev-server.mjs';
import { repository } from '../support/paths.mjs';

const item = `import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { registerDestructor } from '@ember/destroyable';
import './item.css';

class Item extends Component {
  @tracked count = 0;
  add = () => this.count++;

  constructor(...args) {
    super(...args);
    window.alive = (window.alive ?? 0) + 1;
    registerDestructor(this, () => window.alive--);
  }

  <template><button type="button" class="item" {{on "click" this.add}}>item {{@name}} {{this.count}}</button></template>
}

export default new Proxy(Item, {});
`;

const root = makeApp({
  overlay: 'features',
  files: {
    'app/components/item.gjs': item,
    'app/components/item.css': '.item { color: rgb(0, 0, 1); }',
    'app/templates/loose.hbs': (text) => `${text}{{#each (array "a" "b" "c") as |name|}}<Item @name={{name}} />{{/each}}`,
    'server/index.js': "module.exports = (app) => app.get('/api/mock', (request, response) => response.json({ mocked: true }));",
    'package.json': editJson((json) => (json['ember-addon'] = { paths: [...(json['ember-addon']?.paths ?? []), 'lib/api'] })),
    'lib/api/package.json': { name: 'api', keywords: ['ember-addon'] },
    'lib/api/index.js': "module.exports = { name: 'api', serverMiddleware({ app, options }) { app.get('/api/addon', (request, response) => response.send(`${this.name} in ${options.environment}`)); } };",
  },
});
const backend = createServer((request, response) => response.end(`backend ${request.url}`));
await new Promise((resolve) => backend.listen(0, '127.0.0.1', resolve));
const [browser, server] = await Promise.all([launchBrowser(), startServer(root, ['--proxy', `http://127.0.0.1:${backend.address().port}`])]);
after(() => Promise.all([browser.close(), server.stop(), backend.close()]));

const page = await openPage(browser, `${server.url}loose`);
const text = async () => (await page.innerText('body')).replace(/\s+/g, ' ');
const shows = (wanted) => until(async () => (await text().catch(() => '')).includes(wanted), () => `"${wanted}"\n${server.log.output}\n${page.errors}`);
const edit = (file, from, to) => writeFiles(root, { [file]: (old) => old.replace(from, to) });
const colorIs = (selector, color) => until(async () => (await page.$eval(selector, (element) => getComputedStyle(element).color)) === color, color);

async function assertStateIsKept() {
  assert.equal(await page.evaluate(() => window.mark), 'same page', server.log.output);
  for (const state of ['count 4', 'a 0', 'b 2', 'c 1', '! on', 'changed']) await shows(state);
  await until(() => page.evaluate(() => window.alive === 3), 'the old instances to be destroyed', 5000);
  assert.deepEqual(page.errors, []);
}

test('a deep link loads the app', async () => {
  await waitFor(page, '#toggle');
  for (const selector of ['#counter', '#toggle', '.item >> nth=1', '.item >> nth=1', '.item >> nth=2']) await page.click(selector);
  await page.fill('#field', 'changed');
  await page.evaluate(() => (window.mark = 'same page'));
  await assertStateIsKept();
  assert.match(await page.evaluate(async () => (await Promise.all([...document.scripts].filter(({ src }) => src && !src.includes('@vite')).map(async ({ src }) => (await fetch(src)).text()))).join('')), hotReloadCode);
});

test('Ember Inspector sees the names of swappable components', async () => {
  const names = await page.evaluate(async () => {
    const [{ app, loadCompatInspector }] = window.emberInspectorApps;
    const namesIn = (node) => [node.name, ...node.children.flatMap(namesIn)];
    return (await loadCompatInspector()).Debug.captureRenderTree(app['__deprecatedInstance__']).flatMap(namesIn).join(' ');
  });
  for (const name of [/Counter/, /toggle/, /item/]) assert.match(names, name);
});

for (const [kind, file, from, to, wanted] of [
  ['a proxied .gjs component, for each instance', 'app/components/item.gjs', '>item ', '>thing ', 'thing b 2'],
  ['a .gts component', 'app/components/counter.gts', '{{toMoney this.count}}', '{{toMoney this.count}} is {{this.count}}', '€0.04 is 4'],
  ['a function that a strict template calls', 'app/utils/label.js', 'before', 'after', 'after'],
  ['a co-located template', 'app/components/toggle.hbs', '{{@label}}', 'new {{@label}}', 'new FLAT! on'],
  ['the class beside a template', 'app/components/badge/index.ts', "'nested'", "'renamed'", 'renamed'],
  ['a template-only component', 'app/components/nested/note.hbs', '</em>', '?</em>', 'curried?'],
  ['a helper of a loose template', 'app/helpers/shout.js', '`$', '`¡$', '¡ROWAN!'],
  ['a loose route template', 'app/templates/loose.hbs', '<Badge />', '<Badge /> more', 'renamed more'],
  ['a strict route template', 'app/templates/application.gts', 'Now', 'Later', 'Later <4>'],
]) {
  test(`an edit of ${kind} is swapped in, and state is kept`, async () => {
    if (file.includes('label')) {
      writeFiles(root, { [file]: "export const label = () => 'before';" });
      edit('app/components/counter.gts', /(import type Journal)([^]*)<\/button>/, "import { label } from '../utils/label';\n$1$2{{label}}</button>");
      await shows('before');
    }
    edit(file, from, to);
    await shows(wanted);
    await assertStateIsKept();
  });
}

test('modifiers and styles are swapped in', async () => {
  edit('app/modifiers/mark-element.js', '= mark', '= `${mark} again`');
  await waitFor(page, '[data-mark="seen again"]');
  edit('app/styles/app.css', '1, 2, 3', '4, 5, 6');
  await colorIs('.badge', 'rgb(4, 5, 6)');
  edit('app/components/item.css', '0, 0, 1', '0, 0, 2');
  await colorIs('.item', 'rgb(0, 0, 2)');
  edit('app/components/item.gjs', '</template>', '<style scoped>button { color: rgb(0, 0, 3) !important; }</style></template>');
  await colorIs('.item', 'rgb(0, 0, 3)');
  edit('app/components/item.gjs', /<style.*<\/style>/, '');
  await colorIs('.item', 'rgb(0, 0, 2)');
  await assertStateIsKept();
});

test('an error shows over the page with its place, until a save by rename mends it', async () => {
  writeFiles(root, { 'app/components/toggle.hbs': '<p>\n  <Tooltip />\n</p>' });
  await waitFor(page, 'vite-error-overlay');
  assert.match(await page.locator('vite-error-overlay .window').innerText(), /toggle\.hbs:2:4[^]*<Tooltip \/>/);
  writeFiles(root, { 'app/components/tooltip.hbs': 'tip', 'app/components/.toggle.tmp': '<button id="toggle" {{on "click" this.flip}}><Tooltip /> {{@label}} {{yield (if this.isOn "on")}}</button>' });
  renameSync(join(root, 'app/components/.toggle.tmp'), join(root, 'app/components/toggle.hbs'));
  await shows('tip ¡FLAT! on');
  await page.locator('vite-error-overlay').waitFor({ state: 'detached' });
  await assertStateIsKept();
});

test('an edit of a service reloads the page and says why', async () => {
  edit('app/services/journal.ts', '= []', "= ['from the start']");
  await shows('from the start');
  await shows('thing a 0');
  assert.match(page.logs.join('\n'), /Reloaded, because app\/services\/journal\.ts/);
});

test('a new route, a renamed file and a deleted one need no restart', async () => {
  writeFiles(root, { 'app/components/first-name.hbs': 'the new index', 'app/templates/index.hbs': '<FirstName />' });
  await until(() => /Reloading.*(index|first-name)\.hbs/.test(server.log.stdout), () => server.log.output);
  const other = await openPage(browser, server.url);
  await waitFor(other, 'text=the new index');
  renameSync(join(root, 'app/components/first-name.hbs'), join(root, 'app/components/second-name.hbs'));
  await waitFor(other, 'vite-error-overlay');
  assert.match(await other.locator('vite-error-overlay .window').innerText(), /FirstName/);
  writeFiles(root, { 'app/templates/index.hbs': null });
  await until(async () => /^(?![^]*the new index)[^]*Later/.test(await other.innerText('body').catch(() => '')), () => server.log.output, 30_000);
  assert.equal(await other.locator('vite-error-overlay').count(), 0);
  await other.close();
});

test('/tests runs the tests', async () => {
  edit('tests/integration/toggle-test.js', "'Light on'", "'tip Light on'");
  edit('tests/acceptance/visit-test.gts', 'ROWAN', '¡ROWAN');
  assert.deepEqual(await runQUnit(browser, `${server.url}tests`), { tests: 3, failures: [] });
});

test('mocks, the proxy and public files answer, and other hosts and outside files are refused', async () => {
  const body = async (path) => (await fetch(server.url + path)).text();
  assert.deepEqual([await body('api/mock'), await body('api/other?a=1'), await body('note.txt')], ['{"mocked":true}', 'backend /api/other?a=1', 'served as it is\n']);
  assert.equal((await fetch(`${server.url}ember-welcome-page/construction.png`)).headers.get('content-type'), 'image/png');
  assert.equal((await fetch(`${server.url}@fs${join(repository, 'LICENSE')}`)).status, 403);
  assert.equal(await new Promise((resolve) => get(server.url, { headers: { host: 'other.example' } }, (response) => resolve(response.resume().statusCode))), 403);
});

test("an addon's serverMiddleware answers before the proxy", async () => {
  assert.equal(await (await fetch(`${server.url}api/addon`)).text(), 'api in development');
});

test('a change of config restarts the server, also after a broken one', async () => {
  edit('config/environment.js', 'environment,', 'environment,,');
  await until(() => server.log.stderr.includes('config/environment.js'), () => server.log.output);
  await shows('config/environment.js:');
  edit('config/environment.js', 'environment,,', "environment: 'restarted',");
  await shows('restarted');
});

test('a port in use is a clear error', async () => {
  const { code, stderr } = await runBellows(makeApp(), ['serve', '--port', new URL(server.url).port]);
  assert.equal(code, 1);
  assert.match(stderr, /^error {2}Port \d+ is already in use/);
});

test('the plugin serves and swaps under the vite command', async () => {
  const app = makeApp({ files: { 'vite.config.mjs': `import { bellows } from '${repository}/artifacts/bin/js/vite.js';\nexport default { plugins: [bellows()] };` } });
  const vite = await whenListening(run(process.execPath, [join(app, 'node_modules/vite/bin/vite.js'), '--port', '0'], { cwd: app }));
  after(vite.stop);
  const other = await openPage(browser, vite.url);
  await waitFor(other, '#ember-welcome-page-id-selector');
  await other.evaluate(() => (window.mark = 1));
  writeFiles(app, { 'app/templates/application.gts': '<template><p id="swapped"></p></template>' });
  await waitFor(other, '#swapped');
  assert.equal(await other.evaluate(() => window.mark), 1);
});

test('an edit that is made before the watcher has looked at its file is not missed', async () => {
  // The plugin edits a file that the bundler has read, and the watcher's first scan is held until then.
  const config = `import { classicEmberSupport, ember } from '@embroider/vite'; import fs from 'node:fs';
    const file = 'app/templates/application.gts';
    const hold = (path) => path.endsWith('/app/templates') && !fs.existsSync('read.flag');
    export default { server: { watch: { ignored: [hold] } }, plugins: [classicEmberSupport(), ember(), {
      name: 'early-edit',
      configureServer({ watcher }) {
        const { emit } = watcher;
        watcher.emit = (event, ...rest) => event !== 'ready' && emit.call(watcher, event, ...rest);
        globalThis.finishScan = async () => {
          const folder = fs.realpathSync('app/templates');
          watcher.add(folder);
          while (!watcher.getWatched()[folder]?.includes('application.gts')) await new Promise((done) => setTimeout(done, 20));
          emit.call(watcher, 'ready');
        };
      },
      generateBundle() {
        if (fs.existsSync('read.flag')) return;
        fs.writeFileSync(file, '<template><p id="early"></p></template>');
        fs.writeFileSync('read.flag', '');
        globalThis.finishScan();
      },
    }] };`;
  const early = await startServer(makeApp({ files: { 'vite.config.mjs': config } }));
  after(early.stop);
  await until(() => /Swapped.*application|Reloading.*application/.test(early.log.stdout), () => early.log.output, 20_000);
  await waitFor(await openPage(browser, early.url), '#early');
});
