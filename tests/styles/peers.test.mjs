import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { buildWithBellows, run, writeFiles } from '../support/apps.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { slow } from '../support/slow.mjs';
import { assertProbes, emberScopedCssConfig, makeStyledApp, openProbed, peerBuildCommand, probesOf } from './style-app.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const probes = (html) => html.replaceAll(/<([a-z]\w*)/g, '<$1 data-order="0"');

const files = (extra) => ({
  'app/styles/app.css': '.low.low { order: 90 } .shared { order: 91 } @layer first, second; @layer second { .layered { order: 92 } }',
  'app/components/child.gjs': `<template>
    ${probes('<section ...attributes><p></p><b class="own reached"></b><u data-flag></u><q id="one"></q><div class="slot">{{yield}}</div><em class="moves"></em></section>')}
    <style scoped>.own { order: 20 } .slot > * { order: 21 } .moves { animation: rise 1000s } @keyframes rise { from, to { order: 22 } }</style>
  </template>`,
  'app/components/parent.gjs': `import { concat } from '@ember/helper'; import Child from './child'; ${extra.imports ?? ''}
  <template>
    ${probes(`<div class="box">
      <b class="own"></b><p></p><p class="own"></p><u data-flag></u><q id="one"></q><p class="low"></p><q class="shared"></q><h2 class="layered"></h2>
      <Child class="passed" data-flag><p></p><i></i><b class="own"></b></Child>
      <span class="all"><q></q><Child /></span><span class="nest on"><q class="in"></q></span><q class="moves"></q><q class="media"></q>
      <ul><li class="item"></li><li class="item off"></li><li class="item"></li></ul>
      <q class={{if true 'own'}}></q><q class={{concat 'a ' 'own'}}></q><q class={{concat 'ow' 'n'}}></q><q class={{@name}}></q>${extra.html ?? ''}
    </div>`)}
    <style scoped>
      .own { order: 1 } p { order: 2 } [data-flag] { order: 3 } .all > * { order: 4 } #one { order: 7 } .shared { color: red } h2 { order: 5 }
      .item:not(.off) { order: 8 } li:nth-child(2n + 3) { order: 9 } .nest { &.on { order: 12 } .in { order: 13 } } .box :global(.far) { order: 6 }
      @media (width > 1px) { .media { order: 14 } } .passed { order: 15 } .moves { animation: rise 1000s } @keyframes rise { from, to { order: 18 } }
      ${extra.css ?? ''}
    </style>
  </template>`,
  'app/templates/application.gjs': `import Parent from '../components/parent'; ${extra.appImports ?? ''}
    <template><Parent @name="own" />${extra.appHtml ?? ''}${probes('<p class="own"></p><q class="far"></q>')}</template>`,
  ...extra.files,
});

async function assertSameLook(root) {
  const [official] = await Promise.all([run(...peerBuildCommand(root, '--minify', 'false'), { cwd: root }), buildWithBellows(root)]);
  assert.equal(official.code, 0, official.output);
  const [ours, theirs] = await Promise.all(['dist', 'dist-official'].map(async (folder) => probesOf(await openProbed(browser, join(root, folder)))));
  assert.equal(ours.length, theirs.length);
  assert.deepEqual(ours.flatMap((probe, i) => (probe.actual === theirs[i].actual ? [] : [[probe, theirs[i]]])), []);
  assert.ok(new Set(theirs.map(({ actual }) => actual)).size > 12, 'the official build applied the styles');
  return [ours, theirs];
}

describe('a project looks as its own build makes it look', { ...slow, concurrency: 2 }, () => {
  test('with ember-scoped-css', async () => {
    const root = makeStyledApp({
      packages: { 'ember-scoped-css': 'ember-scoped-css' },
      files: files({
        imports: "import { scopedClass } from 'ember-scoped-css';",
        html: '<q class={{scopedClass "own"}}></q><q class="typed"></q>',
        css: "@property --n { syntax: '<integer>'; inherits: false; initial-value: 33 } .typed { order: var(--n) }",
        appImports: "import Beside from '../components/beside'; import Extra from '../widgets/extra'; import Other from '../other/thing'; import { scopedClass as named } from 'ember-scoped-css/test-support'; const name = named('beside', 'stock-js/components/beside');",
        appHtml: '<Beside /><Extra /><Other /><q class={{name}} data-order="0"></q>',
        files: Object.fromEntries(['components/beside', 'widgets/extra', 'other/thing'].flatMap((path, i) => [
          [`app/${path}.gjs`, '<template><q class="beside" data-order="0"></q></template>'],
          [`app/${path}.css`, `.beside { order: ${40 + i} }`],
        ])),
      }),
    });
    writeFiles(root, emberScopedCssConfig({ layerName: 'first' }, { additionalRoots: ['widgets'] }));
    const [ours, theirs] = await assertSameLook(root);
    assert.deepEqual(ours.slice(-6), theirs.slice(-6), 'the class names are the same too');
  });

  test('with glimmer-scoped-css', async () => {
    const root = makeStyledApp({ packages: { 'glimmer-scoped-css': 'glimmer-scoped-css' }, files: files({ css: '.box :deep(.reached) { order: 30 } :global(.far) { top: 0 } ul > :first-child { order: 31 }' }) });
    writeFiles(root, { 'vite.config.mjs': (text) => `import { scopedCSS } from 'glimmer-scoped-css/rollup';\n${text.replace('plugins: [', '$& scopedCSS(),')}` });
    writeFiles(root, { 'babel.config.mjs': (text) => text.replace('transforms: [', "$& 'glimmer-scoped-css/ast-transform',") });
    await assertSameLook(root);
  });
});

test('an early ember-scoped-css puts its CSS in a layer, where any global rule beats it', async () => {
  const root = makeStyledApp({
    packages: { 'ember-scoped-css': null },
    files: {
      'node_modules/ember-scoped-css/package.json': { name: 'ember-scoped-css', version: '0.24.3' },
      'app/styles/app.css': 'q { order: 1 }',
      'app/templates/application.gjs': '<template><q class="a" data-order="1"></q><b class="a" data-order="2"></b></template>',
      'app/templates/application.css': '.a { order: 2 }',
    },
  });
  await assertProbes(await openProbed(browser, await buildWithBellows(root)), 2);
});
