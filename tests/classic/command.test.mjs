// The flags and environments of `bellows build`, and the other commands, in a classic app.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { library } from '../support/addons.mjs';
import { linkPackages, runBellows, until, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, openPage, serveFolder, waitFor } from '../support/browser.mjs';
import { build, buildAndOpen, classicApp, shared, showing, valueOf } from '../support/classic-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const settings = {
  'app/utils/settings.js': `import { DEBUG } from '@glimmer/env';
    import config from 'stock-classic/config/environment';
    export default { environment: config.environment, isDebug: DEBUG };`,
};
const has = (dist, ...paths) => paths.map((path) => existsSync(join(dist, path)));

test('`--mode` takes an environment such as staging, and `--out-dir` a folder', async () => {
  const root = classicApp({ files: settings });
  const { dist, page, output } = await buildAndOpen(browser, root, ['--mode', 'staging', '--out-dir', 'out/site']);
  assert.deepEqual(await valueOf(page, 'utils/settings'), { environment: 'staging', isDebug: true });
  assert.deepEqual([...has(dist, 'assets/vendor.js', 'tests/index.html'), ...has(root, 'dist')], [true, true, false]);
  assert.match(output, /^Built out\/site for staging in .*: \d+ files, \d+ kB of JavaScript\.$/m);
});

const withoutTests = shared(() => {
  const root = classicApp({
    options: 'tests: false',
    files: { ...settings, 'tests/unit/torn-test.js': 'export default (;' },
  });
  return buildAndOpen(browser, root, [], { EMBER_ENV: 'development' });
});

test('EMBER_ENV wins over the mode, and the summary names it', async () => {
  const { page, output } = await withoutTests();
  assert.deepEqual(await valueOf(page, 'utils/settings'), { environment: 'development', isDebug: true });
  assert.match(output, /^Built dist for development/m);
});

test('`tests: false` leaves the tests out, unread', async () => {
  const { dist } = await withoutTests();
  assert.deepEqual(has(dist, 'assets/vendor.js', 'tests/index.html', 'assets/tests.js'), [true, false, false]);
});

const inspected = shared(() => {
  const files = {
    ...settings,
    ...library('weighty', { 'index.js': `export default '${'heavy '.repeat(500)}';` }),
    'app/utils/weight.js': "export { default } from 'weighty';",
    'app/utils/traced.js':
      "// One\n// Two\n\nexport default function traced() {\n  throw new Error('traced here');\n}\n",
  };
  return buildAndOpen(browser, classicApp({ uses: ['weighty'], files }), ['--sourcemap', '--report']);
});

test('the default mode is production, which has no tests', async () => {
  const { dist, page } = await inspected();
  assert.deepEqual(await valueOf(page, 'utils/settings'), { environment: 'production', isDebug: false });
  assert.deepEqual(has(dist, 'tests/index.html'), [false]);
});

test('`--sourcemap` leads from the minified bundle to the line in the source', async () => {
  const { read, asset } = await inspected();
  const code = read(asset('stock-classic.js'));
  const map = JSON.parse(read(`assets/${/sourceMappingURL=(\S+)\s*$/.exec(code)[1]}`));
  const before = code.slice(0, code.indexOf('traced here')).split('\n');
  const { originalSource, originalLine } = new SourceMap(map).findEntry(before.length - 1, before.at(-1).length);
  assert.match(originalSource, /utils\/traced\.js$/);
  const lines = map.sourcesContent[map.sources.indexOf(originalSource)].split('\n');
  assert.deepEqual([originalLine, lines[originalLine]], [4, "  throw new Error('traced here');"]);
});

test('`--report` shows what each bundle is made of', async () => {
  const { dist, asset, output } = await inspected();
  assert.match(output, /^The report is .*dist\/bellows-report\.html$/m);
  const page = await openBuild(browser, dist, 'bellows-report.html');
  await waitFor(page, 'main button');
  const { chunks } = JSON.parse(await page.textContent('#report'));
  const holderOf = (part) => chunks.find(({ parts }) => parts.some(({ name }) => name === part))?.name;
  assert.equal(holderOf('stock-classic/utils/traced.js'), asset('stock-classic.js'));
  assert.match(holderOf('weighty/index.js'), /^assets\/chunk\./);
});

test('`--watch` builds again after an edit, and goes on after a failure', async (t) => {
  const root = classicApp({ options: 'tests: false', files: showing('first') });
  const running = runBellows(root, ['build', '--watch', '--mode', 'development']);
  t.after(() => (running.child.kill(), running));
  const isBuilt = (text) =>
    has(root, 'dist/assets/stock-classic.js')[0] &&
    readFileSync(join(root, 'dist/assets/stock-classic.js'), 'utf8').includes(text);
  const wait = (condition) => until(condition, () => running.soFar.output, 120_000);
  await wait(() => running.soFar.output.includes('Watching') && isBuilt('first'));
  writeFiles(root, showing('{{#if}}'));
  await wait(() => running.soFar.stderr.includes('application.hbs:1'));
  assert.ok(isBuilt('first'));
  writeFiles(root, showing('second'));
  await wait(() => isBuilt('second'));
});

test('`bellows check` lists what blocks a static build', async () => {
  const root = classicApp({ overlay: 'classic', uses: ['ember-data', 'ember-fetch'] });
  const { code, stdout, output } = await runBellows(root, ['check', '--format', 'json']);
  assert.ok(stdout.startsWith('['), output);
  const own = JSON.parse(stdout).filter(({ file }) => file === 'app/templates/application.hbs');
  assert.deepEqual([code, own.map(({ blocks, line }) => [blocks, line])], [1, [['static', 5]]]);
});

test('`--electron` builds the app with relative URLs, beside the main process', async () => {
  const root = classicApp({
    files: {
      'ember-electron/main.js': "console.log('started');",
      'config/environment.js': (text) => text.replace("'history'", "'hash'"),
    },
  });
  const { read, dist } = await build(root, ['--electron']);
  assert.deepEqual(
    [JSON.parse(read('electron/package.json')).main, /started/.test(read('electron/main.mjs'))],
    ['main.mjs', true],
  );
  const page = await openPage(browser, `${await serveFolder(dist)}electron/app/index.html`);
  await waitFor(page, '#out');
});

test('a build file that calls Embroider only under an environment variable builds either way', async () => {
  const root = classicApp({
    uses: ['@embroider/compat'],
    steps: "if (process.env.EMBROIDER) return require('@embroider/compat').compatBuild(app, undefined);",
  });
  linkPackages(root, 'stock', ['@embroider/compat']);

  // Embroider's page has chunks in the place of the app's own script.
  const hasAppScript = async (env) =>
    /assets\/stock-classic[\w.-]*\.js/.test((await buildAndOpen(browser, root, [], env)).read('index.html'));
  assert.deepEqual([await hasAppScript({}), await hasAppScript({ EMBROIDER: '1' })], [true, false]);
});
