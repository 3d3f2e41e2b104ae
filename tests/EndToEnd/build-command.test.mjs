import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join, relative } from 'node:path';
import { after, test } from 'node:test';
import { buildWithBellows, makeApp, run, runBellows, until, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { filesUnder, repository } from '../support/paths.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const contentsOf = (folder) => Object.fromEntries(filesUnder(folder, /./).map((file) => [relative(folder, file), readFileSync(file, 'latin1')]));
const application = (script, template) => ({ 'app/templates/application.gts': `${script}\n<template><p id="out">${template}</p></template>` });

async function shownBy(folder) {
  const page = await openBuild(browser, folder);
  await waitFor(page, '#out');
  return page.innerText('#out');
}

test('the same input gives the same bytes, wherever the project is', async () => {
  assert.deepEqual(contentsOf(await buildWithBellows(makeApp({ overlay: 'features' }))), contentsOf(await buildWithBellows(makeApp({ overlay: 'features' }))));
});

test('a failed build shows each error in its place, and leaves the old output whole', async () => {
  const root = makeApp();
  const before = contentsOf(await buildWithBellows(root));
  writeFiles(root, { ...application("import PriceTag from 'ember-welcome-page';", '<PriceTga />'), 'app/services/a.js': "import 'not-installed';" });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 1);
  assert.match(stderr, /^app\/templates\/application\.gts:2:24 {2}error {2}`PriceTga` is not in scope\n.*\n.*\^{8}\n {3}help: did you mean `PriceTag`\?/m);
  assert.match(stderr, /^app\/services\/a\.js:1:9 {2}error .*not-installed is not installed/m);
  assert.doesNotMatch(stderr, /\n +at /);
  assert.deepEqual(contentsOf(join(root, 'dist')), before);
  assert.deepEqual(readdirSync(root).filter((name) => name.includes('bellows')), []);
});

test("the output may not replace the project's own files, or a module that the build read", async () => {
  const page = application("import word from '../../shared/word.js';", '{{word}}');
  const root = makeApp({ files: { 'shared/word.js': "export default 'a';", ...page } });
  const before = contentsOf(root);
  const refusalOf = async (outDir) => (await runBellows(root, ['build', '--out-dir', outDir])).stderr;
  for (const outDir of ['.', 'app', 'public']) assert.match(await refusalOf(outDir), /holds the project's own files/);
  assert.match(await refusalOf('shared'), /would delete shared\/word\.js, which is an input/);
  assert.deepEqual(contentsOf(root), before);
});

test('source maps lead to the line and column', async () => {
  const root = makeApp({ files: application("import { tracked } from '@glimmer/tracking';\nclass A { @tracked a: number = 1;\n  b: string = String('a needle'); }\nconst a = new A();", '{{a.b}}') });
  assert.equal((await runBellows(root, ['build', '--sourcemap'])).code, 0);
  const file = filesUnder(join(root, 'dist'), /^main.*\.js$/)[0];
  const lines = readFileSync(file, 'utf8').split('a needle')[0].split('\n');
  const place = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8'))).findEntry(lines.length - 1, lines.at(-1).length - 1);
  assert.match(place.originalSource, /app\/templates\/application\.gts$/);
  assert.ok(place.originalLine === 2 && [14, 21].includes(place.originalColumn), JSON.stringify(place));
});

test("the project's other Vite plugins and settings are kept, and the plugin builds the same under vite", async () => {
  const extras = "resolve: { alias: { '#word': new URL('word.js', import.meta.url).pathname } }, define: { SUFFIX: '\"!\"' }, plugins: [{ name: 'mine', transform: (code) => code.replace('unplugged', 'plugged') },";
  const root = makeApp({ files: { ...application("import word from '#word';", '{{word}}'), 'word.js': "export default 'unplugged' + SUFFIX;", 'vite.config.mjs': (text) => text.replace('plugins: [', extras) } });
  const built = contentsOf(await buildWithBellows(root));
  assert.equal(await shownBy(join(root, 'dist')), 'plugged!');
  writeFiles(root, { 'vite.config.mjs': `import { bellows } from '${repository}/artifacts/bin/js/vite.js';\nexport default { ${extras} bellows()] };` });
  const { code, output } = await run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--outDir', 'other'], { cwd: root });
  assert.equal(code, 0, output);
  assert.deepEqual(contentsOf(join(root, 'other')), built);
});

test('other Babel plugins and template transforms run in their order, with a notice', async () => {
  const plugin = (from, to) => `function ${to}() { return { visitor: { StringLiteral({ node }) { node.value = node.value.replace('${from}', '${to}'); } } }; }`;
  const transform = "function louder() { return { name: 'louder', visitor: { TextNode(node) { node.chars = node.chars.replace('quiet', 'LOUD'); } } }; }";
  const root = makeApp({
    files: {
      'app/templates/application.gts': "import Old from '../components/old';\nconst word: string = 'zero';\n<template><p id=\"out\">{{word}} quiet <Old /></p></template>",
      'app/components/old.hbs': '{{concat "also " "so"}} quiet',
      'babel.config.mjs': (text) => text.replace('transforms: [', `transforms: [${transform}, `).replace('generatorOpts', `overrides: [{ test: /templates.application/, plugins: [${plugin('zero', 'first')}, ${plugin('first', 'second')}] }], generatorOpts`),
    },
  });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /^note {2}Babel ran .*louder.* which took/m);
  assert.equal(await shownBy(join(root, 'dist')), 'second LOUD also so LOUD');
});

test('--watch builds again after a change and after an error', async () => {
  const root = makeApp();
  const watching = runBellows(root, ['build', '--watch']);
  after(() => watching.child.kill());
  const waited = (count) => until(() => watching.soFar.stdout.split('Watching').length > count, () => watching.soFar.output);
  await waited(1);
  writeFiles(root, application('', '<Missing />'));
  await waited(2);
  writeFiles(root, { 'app/components/missing.gjs': '<template>found</template>', ...application("import Missing from '../components/missing';", '<Missing />') });
  await waited(3);
  assert.equal(await shownBy(join(root, 'dist')), 'found');
});

test('files with a BOM, CRLF or UTF-16, in a folder with spaces and accents, build as clean ones do', async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const files = {
    'app/templates/application.gts': "\uFEFFimport A from '../components/a';\r\nimport B from '../components/b';\r\n<template>\r\n  <p id=\"out\"><A /> <B /></p>\r\n</template>",
    'app/components/a.hbs': utf16('ä'),
    'app/components/b.gjs': utf16('<template>ü</template>'),
  };
  const root = makeApp({ files, root: join(makeApp({ packages: false }), 'mön app') });
  assert.equal(await shownBy(await buildWithBellows(root)), 'ä ü');
  writeFiles(root, { 'app/components/a.hbs': Buffer.from([0x61, 0x0a, 0xff]) });
  assert.match((await runBellows(root, ['build'])).stderr, /a\.hbs.*Line 2 has bytes that are not UTF-8/);
});

test('what users reported against the official tools works', async () => {
  const files = {
    'app/components/billing-types.ts': 'export interface Invoice {}',
    'app/components/money.ts': 'export const toMoney = (cents: number) => `$${cents / 100}`;',
    'app/components/weather.gjs': "const city = 'Zürich';\nexport const Sky = <template>🌧 über {{city}}</template>;\nexport const after = 1;\n",
    'app/components/crate.gts': 'class Box { weight = 5; }\nexport class Crate extends Box {\n  declare weight: number;\n}\nconst crate = new Crate();\n<template>{{crate.weight}}</template>\n',
    'app/components/ledger.gts': "export type { Invoice } from './billing-types';\n<template>Ledger</template>\n",
    'app/components/timer.gts': 'export function schedule(this: Window, ms: number) {\n  const tick = function (this: Window, n: number) { return n + ms; };\n  return tick.call(this, 1);\n}\n<template>{{schedule 2}}</template>\n',
    'app/components/tip.gjs': '<template>\n  {{! pass `size` to resize }}\n  Press ` now\n</template>\n',
    'app/components/detect.gjs': 'export const hasTag = (s) => /^\\s*<template>\\w+/.test(s);\n<template>{{hasTag "<template>a"}}</template>\n',
    'app/components/price.gts': "import { toMoney } from './money';\n<template><b>{{toMoney @cents}}</b></template>\n",
    'app/components/banner.gjs': "class Maker {\n  caption = 'Open today';\n  make() {\n    return <template>{{this.caption}}</template>;\n  }\n}\nexport default new Maker().make();\n",
    'app/components/proxied.gjs': "import Component from '@glimmer/component';\nclass Inner extends Component { <template>proxied</template> }\nexport default new Proxy(Inner, {});",
    'app/components/sky.js': "export { Sky as default } from './weather';",
    'app/templates/application.gts': null,
    'app/templates/application.hbs': '<p id="out"><Sky />|<Crate />|<Ledger />|<Timer />|<Tip />|<Detect />|<Price @cents={{250}} />|<Banner />|<Proxied /></p>',
  };
  assert.equal(await shownBy(await buildWithBellows(makeApp({ files }))), '🌧 über Zürich|5|Ledger|3|Press ` now|true|$2.5|Open today|proxied');
});
