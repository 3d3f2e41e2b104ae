import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { parseAst } from 'vite';
import { compile } from '../../artifacts/bin/js/api/compiler.js';
import { Preprocessor } from '../../artifacts/bin/js/api/content-tag.js';
import { buildWithBellows, makeApp, runBellows, scratchFolder, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, openPage, waitFor } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { configOf } from '../support/lint.mjs';

const browser = await launchBrowser();
after(() => browser.close());

// Each part would run, or break the code, if it got out of its string, comment or element.
const signs = "\"'`${window.ran=1}$&$'*/\u2028window.ran=2;\nwindow.ran=3;";
const text = `</script><img src=x onerror=window.ran=4>${signs}\\`;
const name = signs.replace('/', '');
const quote = JSON.stringify;
const inTemplate = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const root = makeApp({
  files: {
    [`app/lib/${name}</script>.gjs`]: `<template><p id="text">${inTemplate}</p><style scoped>p { top: 1px; }</style></template>`,
    [`app/components/${name}.hbs`]: `<p id="loose">${inTemplate}</p>`,
    [`app/components/${name}.js`]: "import Component from '@glimmer/component';\nexport default class extends Component {}",
    'app/templates/application.gts': `import { getOwnConfig } from '@embroider/macros';
import config from 'stock-ts/config/environment';
import A from ${quote(`../lib/${name}</script>`)};
import B from ${quote(`../components/${name}`)};
const values = JSON.stringify([config.APP.word, window.EmberENV.word, getOwnConfig().word]);
<template><A /><B /><p id="values">{{values}}</p></template>`,
    'config/environment.js': (code) => code.replace(/(APP|EmberENV): \{/g, (opening) => `${opening} word: ${quote(text)},`),
    'ember-cli-build.mjs': (code) => code.replace('// Add options here', () => `'@embroider/macros': { setOwnConfig: { word: ${quote(text)} } },`),
  },
});

async function assertShownAsText(page) {
  await waitFor(page, '#values');
  assert.deepEqual([await page.textContent('#text'), await page.textContent('#loose'), ...JSON.parse(await page.textContent('#values'))], Array(5).fill(text));
  assert.equal(await page.evaluate(() => window.ran), undefined);
}

test('template text, file names and config values stay text in a build and its report', async () => {
  const { code, output } = await runBellows(root, ['build', '--mode', 'development', '--report', '--sourcemap']);
  assert.equal(code, 0, output);
  await assertShownAsText(await openBuild(browser, join(root, 'dist')));
  const report = await openBuild(browser, join(root, 'dist'), 'bellows-report.html');
  assert.ok(JSON.parse(await report.textContent('#report')).modules.some((module) => module.name === `app/lib/${name}</script>.gjs`));
  assert.deepEqual([await report.evaluate(() => window.ran), report.errors], [undefined, []]);
});

test('and under the development server, and in its overlay', async (t) => {
  const server = await startServer(root);
  t.after(server.stop);
  const page = await openPage(browser, server.url);
  await assertShownAsText(page);
  writeFiles(root, { [`app/components/${name}.hbs`]: '<img src=x onerror="window.ran=5"></script>' });
  await waitFor(page, 'vite-error-overlay');
  assert.match(await page.locator('vite-error-overlay .window').innerText(), /\$\{window\.ran=1\}[^]*<img src=x onerror="window\.ran=5"><\/script>/);
  assert.deepEqual([await page.evaluate(() => window.ran), await page.locator('vite-error-overlay img').count()], [undefined, 0]);
});

function stringsIn(code) {
  const strings = [];
  JSON.stringify(parseAst(code), (_key, node) => {
    assert.notEqual(node?.name, 'ran');
    if (node?.type === 'Literal') strings.push(node.value);
    return node;
  });
  return strings;
}

test('and in what the APIs, addon builds, generators, codemods and types write', async () => {
  const source = `export default <template>${inTemplate}</template>`;
  const processed = new Preprocessor().process(source, { filename: `${name}.gjs` }).code.replace(/^import \{ template as (\w+) \}.*?;/, 'const $1 = String;').replace('export default', '');
  assert.equal(runInNewContext(processed), inTemplate);
  assert.ok(stringsIn(compile(source, { filename: `${name}.gjs`, targetFormat: 'hbs' }).code).includes(inTemplate));

  // A template may hold what looks like the place of another one.
  const compiler = { precompile: (template) => quote({ block: template }) };
  const [placeholder] = /__template0__\d*/.exec(compile('f(<template>a</template>)', { compiler: { precompile: () => '"__template0__"' } }).code);
  assert.ok(stringsIn(compile(`f(<template>a</template>, 'x${placeholder}')`, { compiler }).code).includes(`x${placeholder}`));

  const addon = writeFiles(scratchFolder(), { 'package.json': { name: 'a', keywords: ['ember-addon'], 'ember-addon': { version: 2 } }, [`src/components/${name}.gjs`]: source });
  await buildWithBellows(addon);
  assert.ok(stringsIn(readFileSync(join(addon, `dist/components/${name}.js`), 'utf8')).includes(inTemplate));
  assert.ok(stringsIn(readFileSync(join(addon, `dist/_app_/components/${name}.js`), 'utf8')).includes(`a/components/${name}`));
  assert.ok(`./components/${name}.js` in JSON.parse(readFileSync(join(addon, 'package.json'), 'utf8'))['ember-addon']['app-js']);

  const app = writeFiles(scratchFolder(), {
    'package.json': { name: 'a', devDependencies: { 'ember-source': '6.12.0' } },
    'app/router.js': 'Router.map(function () {});',
    "app/components/it's.gjs": '<template></template>',
    'app/components/user.hbs': `{{component "it's"}}`,
    'app/styles/a.module.css': `.${[...signs].map((sign) => `\\${sign.codePointAt(0).toString(16)} `).join('')} {}`,
  });
  for (const args of [['generate', 'route', 'b', '--path', text], ['codemod', 'template-tag'], ['types']]) assert.equal((await runBellows(app, args)).code, 0);
  const read = (path) => readFileSync(join(app, path), 'utf8');
  assert.ok(stringsIn(read('app/router.js')).includes(text));
  assert.ok(stringsIn(read('app/components/user.gjs').split('<template>')[0]).includes("a/components/it's"));
  assert.ok(read('app/styles/a.module.css.d.ts').includes(`'${quote(signs).slice(1, -1).replaceAll("'", "\\'")}'`));
});

test('and in SARIF and GitHub annotations', async () => {
  const role = text.replace('"', '');
  const folder = writeFiles(scratchFolder(), { ...configOf({ rules: { 'no-invalid-role': true } }), [`${name}.hbs`]: `<p role="${role}"></p>` });
  const [{ results: [result] }] = JSON.parse((await runBellows(folder, ['lint', '.', '--format', 'sarif'])).stdout).runs;
  const { artifactLocation, region } = result.locations[0].physicalLocation;
  assert.deepEqual([decodeURIComponent(new URL(artifactLocation.uri).pathname), region.snippet.text], [join(folder, `${name}.hbs`), `<p role="${role}"></p>`]);
  const [, file, message] = /^::error file=([^,\n]*),[^:\n]*::([^\n]*)\n$/.exec((await runBellows(folder, ['lint', '.', '--format', 'github'], { env: { GITHUB_WORKSPACE: '' } })).stdout);
  assert.deepEqual([decodeURIComponent(file), decodeURIComponent(message)], [`${name}.hbs`, result.message.text].map((part) => part.replaceAll('\u2028', ' ')));
});
