import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { buildWithBellows, run, runBellows } from '../support/apps.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { assertProbes, link, makeStyledApp, openProbed, stylePackages } from './style-app.mjs';

const browser = await launchBrowser();
after(() => browser.close());

test('CSS modules compose, escape and take a name pattern', async () => {
  const root = makeStyledApp({
    packages: { 'embroider-css-modules': 'embroider-css-modules' },
    options: { cssModules: { pattern: '[package]__[name]-[local]-[hash:4]' } },
    files: {
      'app/components/base.css': '.base { order: 1 }',
      'app/components/card.module.css': ".card { composes: base from './base.css' } :local(.title) { order: 2 } :global(.free) { order: 3 }",
      'app/components/plain.css': '.title { order: 4 } .wide { width: 7px }',
      'app/components/effect.css': '.effect { order: 5 }',
      'app/templates/application.gjs': `import { local } from 'embroider-css-modules';
        import card from '../components/card.module.css'; import plain from '../components/plain.css'; import '../components/effect.css';
        <template>
          <p class={{card.card}} data-order="1"></p><p class={{card.title}} data-order="2"></p><p class="free" data-order="3"></p>
          <p class={{local plain "title" (if true "wide")}} data-order="4"></p><p class="title base" data-order="0"></p><p class="effect" data-order="5"></p>
        </template>`,
    },
  });
  const page = await openProbed(browser, await buildWithBellows(root));
  await assertProbes(page, 6);
  assert.match(await page.getAttribute('[data-order="4"]', 'class'), /^stock-js__plain-title-[\da-f]{4} stock-js__plain-wide-[\da-f]{4}$/);
});

test('in global mode only :local names are renamed', async () => {
  const root = makeStyledApp({
    options: { cssModules: { mode: 'global' } },
    files: {
      'app/templates/a.module.css': '.free { order: 1 } :local(.own) { order: 2 }',
      'app/templates/application.gjs': 'import a from "./a.module.css"; <template><p class="free" data-order="1"></p><p class={{a.own}} data-order="2"></p><p class="own" data-order="0"></p></template>',
    },
  });
  await assertProbes(await openProbed(browser, await buildWithBellows(root)), 3);
});

const addon = (folder, name, dependencies) => ({
  [`${folder}/package.json`]: { name, version: '1.0.0', keywords: ['ember-addon'], dependencies },
  [`${folder}/index.js`]: `module.exports = { name: '${name}' };`,
});
const tokens = (folder, order, manifest) => ({ [`${folder}/package.json`]: { name: 'tokens', version: `${order}.0.0`, ...manifest }, [`${folder}/scss/_values.scss`]: `$order: ${order};` });

test("an addon's Sass finds that addon's own dependencies", async () => {
  const store = 'node_modules/.pnpm';
  const root = makeStyledApp({
    packages: { sass: 'sass', nested: null, linked: null, tokens: null },
    files: {
      ...tokens('node_modules/tokens', 1),
      ...addon('node_modules/nested', 'nested', { tokens: '2' }),
      ...tokens('node_modules/nested/node_modules/tokens', 2),
      'node_modules/nested/app/styles/nested.scss': "@use 'tokens/scss/values'; .nested { order: values.$order }",
      'node_modules/nested/addon/styles/addon.scss': "@import '~tokens/scss/values'; .vendor { order: $order }",
      ...addon(`${store}/linked@1/node_modules/linked`, 'linked', { tokens: '3' }),
      ...tokens(`${store}/tokens@3/node_modules/tokens`, 3, { exports: { '.': './index.js' } }),
      [`${store}/linked@1/node_modules/linked/app/styles/linked/_theme.scss`]: "@use 'tokens/scss/values'; .linked { order: values.$order }",
      'app/styles/app.scss': "@use 'tokens/scss/values'; @use 'nested'; @use 'linked/theme'; .app { order: values.$order }",
      'app/templates/application.gjs': '<template><p class="app" data-order="1"></p><p class="nested" data-order="2"></p><p class="vendor" data-order="2"></p><p class="linked" data-order="3"></p></template>',
    },
  });
  rmSync(join(root, 'app/styles/app.css'));
  link(join(root, store, 'linked@1/node_modules/linked'), join(root, 'node_modules/linked'));
  link(join(root, store, 'tokens@3/node_modules/tokens'), join(root, store, 'linked@1/node_modules/tokens'));
  await assertProbes(await openProbed(browser, await buildWithBellows(root)), 4);
});

const tailwindTemplates = (preamble) => ({
  'app/components/loose.hbs': '<p class="order-1" data-order="1"></p>',
  'app/components/typed.gts': `<template><p class={{if true "order-2"}} data-order="2"></p><q class="applied" data-order="4"></q><style scoped>${preamble} .applied { @apply order-4; }</style></template>`,
  'app/templates/application.gjs': 'import Loose from "../components/loose"; import Typed from "../components/typed"; <template><Loose /><Typed /><p class="order-3" data-order="3"></p></template>',
});
const tailwind4 = { ...tailwindTemplates('@reference "../styles/app.css";'), 'app/styles/app.css': '@import "tailwindcss";' };
const setUps = {
  'Tailwind 3 through PostCSS': {
    packages: { tailwindcss: 'tailwindcss-3' },
    files: {
      ...tailwindTemplates(''),
      'app/styles/app.css': '@tailwind utilities;',
      'postcss.config.cjs': 'module.exports = { plugins: { tailwindcss: {} } };',
      'tailwind.config.cjs': "module.exports = { content: ['./app/**/*.{hbs,gjs,gts}'] };",
    },
  },
  'Tailwind 4 through PostCSS': {
    packages: { tailwindcss: 'tailwindcss', '@tailwindcss/postcss': '@tailwindcss/postcss' },
    files: { ...tailwind4, 'postcss.config.cjs': "module.exports = { plugins: { '@tailwindcss/postcss': {} } };" },
  },
  'Tailwind 4 without any config': { packages: { tailwindcss: 'tailwindcss', '@tailwindcss/vite': '@tailwindcss/vite' }, files: tailwind4 },
};
for (const [name, setUp] of Object.entries(setUps)) {
  test(`${name} sees the classes in .hbs, .gjs and .gts`, async () => {
    const root = makeStyledApp(setUp);
    if ('@tailwindcss/vite' in setUp.packages) rmSync(join(root, 'vite.config.mjs'));
    await assertProbes(await openProbed(browser, await buildWithBellows(root)), 4);
  });
}

test('bellows types writes what type-css-modules writes', async () => {
  const root = makeStyledApp({ files: { 'app/components/empty.css': '', 'app/components/card.css': '.b:hover > .a, .c:not(.d) { top: 0 } :global(.free) .e { top: 0 } @media print { .Z-9 { top: 0 } }' } });
  cpSync(join(stylePackages, 'bootstrap/dist/css/bootstrap.css'), join(root, 'app/components/bootstrap.css'));
  const declarations = () => ['empty', 'card', 'bootstrap'].map((name) => readFileSync(join(root, `app/components/${name}.css.d.ts`), 'utf8'));
  assert.equal((await runBellows(root, ['types', '--src', 'app', '--check'])).code, 1);
  assert.equal((await runBellows(root, ['types', '--src', 'app'])).code, 0);
  const ours = declarations();
  assert.equal((await run(process.execPath, [join(stylePackages, 'type-css-modules/dist/bin/type-css-modules.js'), '--src', 'app'], { cwd: root })).code, 0);
  assert.deepEqual(ours, declarations());
  assert.equal((await runBellows(root, ['types', '--src', 'app', '--check'])).code, 0);
});
