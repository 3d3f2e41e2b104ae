import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { parseAst } from 'vite';
import { buildOfficially, buildWithBellows, editJson, linkPackages, makeApp, run, runBellows, scratchFolder, until, writeFiles } from '../support/apps.mjs';
import { contentsOf, fail, newProject, primitivesFromSource, read, rollupCommand, succeed } from '../support/authoring.mjs';
import { launchBrowser, openBuild, openPage, renderedHtml, waitFor } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { fixtures } from '../support/paths.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const smallAddon = (files) => writeFiles(scratchFolder(), { 'package.json': { name: 'small', keywords: ['ember-addon'], 'ember-addon': { version: 2, type: 'addon' } }, ...files });

test('a new TypeScript addon passes its tests, and builds with declarations', async () => {
  const root = await newProject('addon buttons --typescript');
  await succeed(root, 'g service theme');
  await succeed(root, 'g component fancy/button');
  await succeed(root, 'lint .');
  writeFiles(root, { 'package.json': editJson((json) => (json.bellows = { addon: { declarations: 'declarations' } })) });
  assert.match(await succeed(root, 'test'), /# pass +3\n/);
  await succeed(root, 'build');
  assert.match(read(root, 'declarations/index.d.ts'), /from '.\/components\/greeting'/);
  assert.match(read(root, 'declarations/components/greeting.d.ts'), /name: string/);
});

test('the demo app and the Vite tests of an addon run no v1 hook without classicEmberSupport()', async (context) => {
  const configWith = (plugins) => `import { classicEmberSupport, ember } from '@embroider/vite';
    export default { plugins: [${plugins}] };`;
  const root = writeFiles(await newProject('addon buttons'), {
    'package.json': editJson((json) => (json.devDependencies.old = '*')),
    'node_modules/old/package.json': { name: 'old', keywords: ['ember-addon'] },
    'node_modules/old/index.js': "module.exports = { name: 'old', included() { throw new Error('a hook ran'); } };",
    'vite.config.mjs': configWith('ember()'),
    'index.html': '<body><script type="module" src="./demo-app/start.gjs"></script></body>',
    'demo-app/start.gjs': `import { renderComponent } from '@ember/renderer';
      import Greeting from '../src/components/greeting.gjs';
      renderComponent(<template><Greeting @name="demo" /></template>, { into: document.body });`,
  });
  linkPackages(root, 'stock', ['@embroider/vite']);
  assert.match(await succeed(root, 'test'), /# pass +1\n/);

  const server = await startServer(root);
  context.after(server.stop);
  const page = await openPage(browser, server.url);
  await waitFor(page, 'text=Hello, demo!');
  writeFiles(root, { 'src/components/greeting.gjs': (text) => text.replace('Hello', 'Welcome') });
  await waitFor(page, 'text=Welcome, demo!');

  await server.stop();

  // Without a demo app, the tests are all that there is to serve.
  const testServer = await startServer(writeFiles(root, { 'index.html': null }));
  context.after(testServer.stop);
  const tests = await openPage(browser, testServer.url);
  await waitFor(tests, '#qunit-banner.qunit-fail');
  writeFiles(root, { 'src/components/greeting.gjs': (text) => text.replace('Welcome', 'Hello') });
  await waitFor(tests, '#qunit-banner.qunit-pass');
  assert.doesNotMatch((await testServer.stop()).output, /error/);

  writeFiles(root, { 'vite.config.mjs': configWith('classicEmberSupport(), ember()') });
  await fail(root, 'test', /a hook ran/);
});

test('an addon that we built and packed works in an official Vite app and in ours', async () => {
  const root = writeFiles(await newProject('addon buttons'), {
    'src/components/flat.hbs': '<p id="flat">{{this.count}}</p>',
    'src/components/flat.js': "import C from '@glimmer/component';\nimport { tracked } from '@glimmer/tracking';\nexport default class extends C { @tracked count = 3; }",
    'src/components/nested/index.hbs': '<p id="nested">nested</p>',
    'src/components/look.module.css': '.big { font-size: 31px; }',
    'src/components/plain.scss': '$w: 7px; #styled { padding-top: $w; }',
    'src/components/styled.gjs': 'import look from \'./look.module.css\';\nimport \'./plain.scss\';\n<template><p id="styled" class="own {{look.big}}">x</p><style scoped>.own { margin-top: 5px; }</style></template>',
  });
  linkPackages(root, 'styles', ['sass']);
  await succeed(root, 'build');
  assert.doesNotMatch(Object.values(contentsOf(root, ['dist'])).join(), /createTemplateFactory/);
  assert.equal((await run('npm', ['pack', '--ignore-scripts'], { cwd: root })).code, 0);

  const app = makeApp({
    base: 'stock-js',
    files: {
      'package.json': editJson((json) => (json.devDependencies.buttons = '*')),
      'app/templates/application.gjs': null,
      'app/templates/application.hbs': '<Greeting @name="you" /><Flat /><Nested /><Styled />',
    },
  });
  mkdirSync(join(app, 'node_modules/buttons'));
  await run('tar', ['xzf', join(root, 'buttons-0.0.0.tgz'), '--strip-components=1'], { cwd: join(app, 'node_modules/buttons') });
  for (const build of [buildWithBellows, buildOfficially]) {
    const page = await openBuild(browser, await build(app));
    await waitFor(page, '#styled');
    assert.deepEqual(await page.locator('p').allTextContents(), ['Hello, you!', '3', 'nested', 'x']);
    const style = await page.locator('#styled').evaluate((element) => ['fontSize', 'paddingTop', 'marginTop'].map((name) => getComputedStyle(element)[name]));
    assert.deepEqual(style, ['31px', '7px', '5px']);
  }
});

function exportsByModule(root) {
  const modules = Object.entries(contentsOf(root, ['dist'])).filter(([path]) => path.endsWith('.js') && ['ts', 'gts'].some((type) => existsSync(join(root, path.replace(/^dist/, 'src').replace(/js$/, type)))));
  const namesIn = (node) => (node.type === 'ExportDefaultDeclaration' ? ['default'] : node.type === 'ExportNamedDeclaration'
    ? [...node.specifiers.map(({ exported }) => exported.name), ...(node.declaration?.declarations ?? [node.declaration]).filter(Boolean).map(({ id }) => id.name)]
    : node.type === 'ExportAllDeclaration' ? [node.exported?.name ?? '*'] : []);
  return Object.fromEntries(modules.map(([path]) => [path, parseAst(read(root, path)).body.flatMap(namesIn).toSorted()]));
}

test('ember-primitives exports the same modules as under addon-dev, and renders the same', async () => {
  const [ours, theirs] = [primitivesFromSource(), primitivesFromSource()];
  await succeed(ours, 'build');
  const official = await run(...rollupCommand(theirs), { cwd: theirs });
  assert.equal(official.code, 0, official.output);
  const [actual, expected] = [exportsByModule(ours), exportsByModule(theirs)];
  assert.deepEqual(Object.keys(actual), Object.keys(expected));
  for (const [path, names] of Object.entries(actual).filter(([, found]) => !found.includes('*'))) assert.deepEqual(names, expected[path], path);

  const pages = [];
  for (const built of [ours, theirs]) {
    const app = writeFiles(makeApp({ base: 'stock-js' }), {
      'package.json': editJson((json) => (json.devDependencies['ember-primitives'] = '*')),
      'app/templates/application.gjs': `import { Accordion, Progress, Rating, Switch, Toggle } from 'ember-primitives';
        <template>
          <Switch as |s|><s.Control /><s.Label>on</s.Label></Switch><Toggle>t</Toggle><Rating @value={{2}} />
          <Progress @value={{30}} as |p|><p.Indicator /></Progress>
          <Accordion @type="single" @defaultValue="a" as |a|><a.Item @value="a" as |i|><i.Content id="last">open</i.Content></a.Item></Accordion>
        </template>`,
    });
    for (const part of ['dist', 'package.json', 'addon-main.cjs']) cpSync(join(built, part), join(app, 'node_modules/ember-primitives', part), { recursive: true });

    // These need the app's packages as peers, which they would not find through a link.
    for (const name of ['reactiveweb', 'ember-resources', 'ember-element-helper', 'tracked-toolbox', 'which-heading-do-i-need']) {
      cpSync(join(fixtures, 'authoring/node_modules', name), join(app, 'node_modules', name), { recursive: true });
    }
    linkPackages(app, 'authoring');
    const page = await openBuild(browser, await buildWithBellows(app));
    await waitFor(page, '#last');
    pages.push(await renderedHtml(page));
  }
  assert.equal(pages[0], pages[1]);
});

test('--watch builds again, and outlives an error', async (context) => {
  const root = smallAddon({ 'src/index.js': 'export const a = ;' });
  const watching = runBellows(root, ['build', '--watch']);
  context.after(() => watching.child.kill());
  await until(() => /index.js:1:18[^]*Watching/.test(watching.soFar.output), () => watching.soFar.output);
  writeFiles(root, { 'src/index.js': '', 'src/helpers/two.js': 'export default () => 2;' });
  await until(() => read(root, 'package.json').includes('./helpers/two.js'), () => watching.soFar.output);
  assert.match(read(root, 'dist/helpers/two.js'), /=> 2/);
});
