import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { buildWithBellows, runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { assertProbes, makeStyledApp, openProbed } from './style-app.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const child = `<template>
  <section ...attributes>
    <p data-order="0"></p><b class="own" data-order="20"></b><b class="reached" data-order="5"></b><u data-flag data-order="0"></u>
    <div class="slot">{{yield}}</div>
    <em class="moves" data-order="22"></em>
  </section>
  <style scoped>
    .own { order: 20 } .slot > * { order: 21 } i { order: 21 }
    .moves { animation: 1000s rise } @keyframes rise { from, to { order: 22 } }
  </style>
</template>`;

const parent = `import { concat } from '@ember/helper';
import { scopedClass as scoped } from 'ember-scoped-css';
import Child from './child';
const same = (a, b) => a === b;
const fromScript = scoped('own');
const Label = <template><s class={{@class}} data-order="1"></s></template>;
const Second = <template><b class="own" data-order="30"></b><p data-order="0"></p><style scoped>.own { order: 30 }</style></template>;
export default <template>
  <div class="box">
    <b class="own" data-order="1"></b><p data-order="2"></p><p class="own" data-order="1"></p><u data-flag data-order="3"></u>
    <Child><p data-order="2"></p><i data-order="0"></i><b class="own" data-order="1"></b></Child>
    <Second />
    <span class="all"><q data-order="4"></q></span>
    <q class="outer" data-order="6"></q><q id="one" data-order="7"></q>
    <ul><li class="item" data-order="8"></li><li class="item off" data-order="0"></li><li class="item" data-order="9"></li></ul>
    <h2 data-order="10"></h2><span class="has" data-order="11"><img alt=""></span>
    <span class="nest on" data-order="12"><q class="in" data-order="13"></q></span>
    <q class="media" data-order="14"></q><q class="supports" data-order="15"></q><q class="layer" data-order="16"></q><q class="container" data-order="17"></q>
    <q class="moves" data-order="18"></q><q class="sm:w-1/2" data-order="19"></q>
    <q class={{if true 'own'}} data-order="1"></q><q class="{{if (same 'own' @state) 'own'}}" data-order="1"></q><q class={{unless true 'own' 'off'}} data-order="0"></q>
    <q class={{concat 'a ' (if true 'own') ' b'}} data-order="1"></q><q class={{concat 'ow' 'n'}} data-order="1"></q>
    <q class="kind-{{if true 'a' 'b'}}" data-order="23"></q><q class="kind-{{@kind}}" data-order="23"></q><q class={{@state}} data-order="1"></q>
    <Label @class={{scoped 'own'}} /><Label @class={{fromScript}} />
    <q class="faq"></q>
  </div>
  <style scoped>
    .own { order: 1 } p { order: 2 } [data-flag] { order: 3 } .all > * { order: 4 }
    .box :deep(.reached) { order: 5 } :global(body) .outer { order: 6 } #one { order: 7 }
    .item:not(.off) { order: 8 } .item:nth-child(3 of .item) { order: 9 } :is(h1, h2) { order: 10 } .has:has(> img) { order: 11 }
    .nest { &.on { order: 12 } .in { order: 13 } }
    @media (width > 1px) { .media { order: 14 } } @supports (display: grid) { .supports { order: 15 } } @layer low { .layer { order: 16 } }
    .box { container-type: inline-size; color: rgb(1, 2, 3) } @container (width > 1px) { .container { order: 17 } }
    .moves { animation: rise 1000s } @keyframes rise { from, to { order: 18 } }
    .sm\\:w-1\\/2 { order: 19 } .kind-a { order: 23 }
    .faq::after { content: "???"; }
  </style>
</template>;`;

test('scoped styles reach what their template wrote, and nothing else', async () => {
  const root = makeStyledApp({
    packages: { sass: 'sass' },
    options: { scopedCss: true, splitAtRoutes: ['far'] },
    files: {
      'app/components/child.gjs': child,
      'app/components/parent.gjs': parent,
      'app/components/beside.gjs': 'import "./beside.css"; <template><q class="beside" data-order="40"></q></template>',
      'app/components/beside.css': '\uFEFF.beside {\r\n  order: 40; background: url(./dot.svg) }',
      'app/components/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'app/components/loose.hbs': '<q class="beside" data-order="41"></q><q class={{scoped-class "beside"}} data-order="41"></q>',
      'app/components/loose.js': 'import Component from "@glimmer/component"; export default class extends Component {}',
      'app/components/loose.css': Buffer.from('\uFEFF.beside { order: 41 }', 'utf16le'),
      'app/components/pod/template.gjs': '<template><q class="beside" data-order="42"></q></template>',
      'app/components/pod/styles.css': '.beside { order: 42 }',
      'app/components/_shared.scss': '@mixin more { .mixed, kbd { order: 51 } }',
      'app/components/sassy.gjs': `<template>
        <q class="card--wide" data-order="50"></q><q class="mixed" data-order="51"></q><kbd data-order="51"></kbd><q class="indented" data-order="52"></q>
        <style scoped lang="scss">@use './shared'; $n: 50; .card { &--wide { order: $n } } // it's a comment
          @include shared.more;</style>
        <style scoped lang="sass">
          .indented
            order: 52
        </style>
      </template>`,
      'app/components/inline.gjs': `<template>
        <q class="bound" data-order="60"></q><q class="never" data-order="0"></q>
        <style scoped inline>.bound { order: {{@order}}; }</style>
        {{#if false}}<style scoped>.never { order: 61 }</style>{{/if}}
        <style>.plain { order: 62 }</style>
      </template>`,
      'app/templates/far.gjs': '<template><q class="far" data-order="70"></q><style scoped>.far { order: 70 }</style></template>',
      'app/templates/application.gjs': `${['parent', 'beside', 'loose', 'sassy', 'inline'].map((name) => `import ${name.toUpperCase()} from '../components/${name}';`).join('\n')}
        import Pod from '../components/pod/template';
        <template>
          <PARENT @state="own" @kind="a" /><BESIDE /><LOOSE /><Pod /><SASSY /><INLINE @order="60" />
          <p class="own beside mixed bound kind-a" data-order="0"></p><kbd data-order="0"></kbd><q class="plain" data-order="62"></q>{{outlet}}
        </template>`,
    },
  });
  writeFiles(root, { 'app/router.js': (text) => text.replace(/Router\.map\(function \(\) \{/, "$& this.route('far');") });
  const page = await openProbed(browser, await buildWithBellows(root), 'far');
  await page.waitForSelector('[data-order="70"]', { state: 'attached' });
  await assertProbes(page, 54);
  assert.equal(await page.$eval('section p', (element) => getComputedStyle(element).color), 'rgb(1, 2, 3)', 'inheritance crosses components');
  assert.equal(await page.$eval('[class^=faq]', (element) => getComputedStyle(element, '::after').content), '"???"');
  assert.match(await page.$eval('[data-order="40"]', (element) => getComputedStyle(element).backgroundImage), /^url\("data:image\/svg/);
  const sheets = readdirSync(join(root, 'dist/assets')).filter((name) => name.endsWith('.css')).map((name) => readFileSync(join(root, 'dist/assets', name), 'utf8'));
  assert.deepEqual(sheets.filter((css) => css.includes('.far_')).map((css) => css.includes('.own_')), [false], "a split route's CSS is in a file of its own");
});

test("scopedByDefault covers the project's templates and not a dependency's", async () => {
  const root = makeStyledApp({
    packages: { widget: null },
    options: { scopedByDefault: true },
    files: {
      'node_modules/widget/package.json': { name: 'widget', version: '1.0.0', keywords: ['ember-addon'], exports: { '.': './index.js', './addon-main.cjs': './addon-main.cjs' }, 'ember-addon': { version: 2, type: 'addon', main: 'addon-main.cjs' } },
      'node_modules/widget/addon-main.cjs': 'module.exports = { name: "widget" };',
      'node_modules/widget/index.js': `import { template } from '@ember/template-compiler';
        export default template('<p data-order="0"></p><q class="free" data-order="2"></q><b data-order="4"></b><style>kbd { order: 3 }</style><style scoped>b { order: 4 }</style>');`,
      'app/components/beside.gjs': '<template><q class="beside" data-order="0"></q></template>',
      'app/components/beside.css': '.beside { order: 5 }',
      'app/templates/application.gjs': `import Widget from 'widget'; import Beside from '../components/beside';
        <template><p data-order="1"></p><Widget /><Beside /><kbd data-order="3"></kbd><b data-order="0"></b><style>p { order: 1 }</style><style global>.free { order: 2 }</style></template>`,
    },
  });
  await assertProbes(await openProbed(browser, await buildWithBellows(root)), 7);
});

test('broken CSS is reported at its place in the file that holds it', async () => {
  const root = makeStyledApp({ packages: { sass: 'sass' }, options: { scopedCss: true }, files: {} });
  const around = (style) => `const a = 1;\n<template>\n  <p></p>\n  ${style}\n</template>\n`;
  const cases = [
    [{ 'app/components/a.gts': around('<style scoped>\n    p { color: rgb(1, 2; }\n  </style>') }, /app\/components\/a\.gts:5:19 {2}error {2}This `\(` is never closed/],
    [{ 'app/components/a.gts': around('<style scoped lang="scss">\n    p { color: $missing; }\n  </style>') }, /Undefined variable[^]*app\/components\/a\.gts[ :]5:16/],
    [{ 'app/components/a.gts': around(''), 'app/components/a.css': '\np { color: red' }, /app\/components\/a\.css:2:3 {2}error {2}This block is never closed/],
  ];
  writeFiles(root, { 'app/templates/application.gjs': 'import A from "../components/a"; <template><A /></template>' });
  for (const [files, expected] of cases) {
    writeFiles(root, files);
    const { code, output } = await runBellows(root, ['build']);
    assert.equal(code, 1);
    assert.match(output, expected);
    assert.doesNotMatch(output, /\n +at /);
  }
});
