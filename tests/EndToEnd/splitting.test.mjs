import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { buildWithBellows, makeApp, runBellows } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { filesUnder } from '../support/paths.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const withOptions = (options) => (text) => text.replace('compatBuild(app, buildOnce', `$&, ${options}`);
const loadedText = async (page) => (await Promise.all(page.requests.filter((url) => /\.(js|css)$/.test(url)).map(async (url) => (await fetch(url)).text()))).join('');

test("a lazy route's code, styles and icons are not requested before it is entered", async () => {
  const root = makeApp({
    files: {
      'ember-cli-build.mjs': withOptions('{ splitAtRoutes: [/^rep/] }'),
      'app/router.ts': (text) => text.replace('// Add route declarations here', "this.route('reports', function () { this.route('yearly'); });"),
      'app/templates/application.gts': "import { LinkTo } from '@ember/routing';\nimport Unused from '../unused.svg?component';\n<template><LinkTo @route=\"reports.yearly\" id=\"go\">go</LinkTo>{{outlet}}</template>",
      'app/unused.svg': '<svg id="lazy-unused"/>',
      'app/controllers/reports.js': "import Controller from '@ember/controller';\nexport default class extends Controller { name = 'lazy-controller'; }",
      'app/templates/reports.hbs': '{{this.name}} <Chart /> {{outlet}}',
      'app/templates/reports/loading.hbs': 'lazy-loading',
      'app/templates/reports/error.hbs': 'lazy-error',
      'app/templates/reports/yearly.hbs': '<p id="yearly">lazy-child</p>',
      'app/components/chart.gjs': "import './chart.css';\nimport Car from './car.svg?component';\nwindow.icons = import.meta.glob('./icons/*.svg', { query: '?component' });\n<template><Car class=\"lazy-chart\" /></template>",
      'app/components/chart.css': '.lazy-chart { color: rgb(1, 2, 3); }',
      'app/components/car.svg': '<?xml version="1.0"?>\n<!-- drawn -->\n<svg xmlns="http://www.w3.org/2000/svg" class="car"><title/><style>a{b:c}</style><text>\\{{@speed}} &amp; {{{x}}}</text></svg>',
      'app/components/icons/bus.svg': '<svg id="later-bus"/>',
    },
  });
  const dist = await buildWithBellows(root);
  const page = await openBuild(browser, dist);
  await waitFor(page, '#go');
  assert.doesNotMatch(await loadedText(page), /lazy-(controller|loading|error|child|chart)/);
  await page.click('#go');
  await waitFor(page, '#yearly');
  assert.match(await page.innerText('body'), /lazy-controller/);
  assert.deepEqual(await page.$eval('svg.car.lazy-chart', (svg) => [getComputedStyle(svg).color, svg.lastChild.textContent]), ['rgb(1, 2, 3)', '\\{{@speed}} & {{{x}}}']);
  assert.doesNotMatch(await loadedText(page), /later-bus|lazy-unused/);
  await page.evaluate(() => Object.values(window.icons)[0]());
  assert.match(await loadedText(page), /later-bus/);
});

const dynamic = { 'app/templates/index.hbs': '\n{{component (concat "a" "b")}}{{component @kind}}', 'app/components/ab.hbs': '<p id="ab"></p>' };

test('a computed component name is an error, and check lists it without building', async () => {
  const root = makeApp({ files: { ...dynamic, 'babel.config.mjs': (text) => text.replace('plugins: [', 'plugins: [function mine() { return {}; },') } });
  assert.match((await runBellows(root, ['build'])).stderr, /index\.hbs:2:13 {2}error[^]*help: pass the component itself.*map/);
  const { code, stdout } = await runBellows(root, ['check', '--format', 'json']);
  assert.equal(code, 1);
  assert.deepEqual(JSON.parse(stdout).map((found) => [found.blocks, found.package, found.file, found.column]), [
    ['static', 'stock-ts', 'app/templates/index.hbs', 13],
    ['static', 'stock-ts', 'app/templates/index.hbs', 43],
    ['native', 'stock-ts', null, null],
  ]);
  assert.ok(!existsSync(join(root, 'dist')));
  assert.deepEqual(await runBellows(makeApp(), ['check']).then((clean) => [clean.code, clean.stdout]), [0, 'Nothing blocks a static build.\nNothing blocks a fully native build.\n']);
});

test("Embroider's unsafe option and package rules are honoured", async () => {
  const rules = "{ packageRules: [{ package: 'stock-ts', components: { '<Frame />': { acceptsComponentArguments: ['inner'] } } }] }";
  for (const files of [
    { ...dynamic, 'ember-cli-build.mjs': withOptions('{ allowUnsafeDynamicComponents: true, staticInvokables: false }') },
    { ...dynamic, 'ember-cli-build.mjs': withOptions(rules), 'app/templates/index.hbs': '<Frame @inner="ab" />', 'app/components/frame.hbs': '{{component @inner}}' },
  ]) {
    await waitFor(await openBuild(browser, await buildWithBellows(makeApp({ files }))), '#ab');
  }
});

test('the report says why a module is there, and file names stay text in it', async () => {
  const name = 'a</script><img src=x onerror="window.ran=1">';
  const root = makeApp({ files: { [`app/lib/${name}.js`]: `export default ${JSON.stringify('x'.repeat(90_000))};` } });
  assert.equal((await runBellows(root, ['build', '--report'])).code, 0);
  const page = await openBuild(browser, join(root, 'dist'), 'bellows-report.html');
  await page.locator('main button[title^="app/lib/a"]').click();
  assert.match(await page.innerText('aside'), /The entry index\.html[^]*imports app\/app\.ts[^]*imports app\/lib\/a<\/script><img/);
  assert.deepEqual([await page.evaluate(() => window.ran), page.errors, page.requests.length], [undefined, [], 1]);
  assert.ok(filesUnder(join(root, 'dist'), /\.js$/).every((file) => !readFileSync(file, 'utf8').includes('__bellows__')));
});
