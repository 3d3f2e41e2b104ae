// What Bellows adds to a classic app, with no addon for it.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { library } from '../support/addons.mjs';
import { editJson, writeFiles } from '../support/apps.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { buildAndOpen, classicApp, compiledAddon, shared, showing, styleOf } from '../support/classic-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const svg = (name) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><title>${name} {{braces}}</title></svg>`;

const makeRoot = () =>
  classicApp({
    fixture: 'classic-addons',
    uses: ['kit'],
    options: "tests: false, 'ember-cli-babel': { enableTypeScriptTransform: true }",
    files: {
      ...compiledAddon('kit', '', {
        'addon/components/kit-note.hbs': '<i id="addon" class="note"></i><style scoped>.note { order: 5 }</style>',
        'app/components/kit-note.js': "export { default } from 'kit/components/kit-note';",
      }),
      'package.json': editJson(
        (json) => (json.bellows = { scopedCss: true, propertyFallback: { enableLogging: false } }),
      ),
      ...showing(
        '<i id="plain" class="note"></i><Loose /><Sassy /><Beside /><KitNote /><Tagged @word="given" /><Implicit />',
      ),
      'app/components/loose.hbs': `<i id="loose" class="note"></i>
        <style scoped>.note { order: 1; background: url(./dot.png) }</style>`,
      'app/components/dot.png': 'dot',
      'app/components/sassy.hbs': `<i id="sassy" class="note"></i>
        <style scoped lang="scss">$two: 2; .note { order: $two }</style>`,
      'app/components/beside.hbs': '<i id="beside" class="note"></i>',
      'app/components/beside.css': '.note { order: 3 }',
      'app/components/car.svg': svg('car'),
      'app/components/typed.gts': 'const size: number = 3;\n<template>typed {{size}}</template>',
      'app/components/tagged.gjs': `import Component from '@glimmer/component';
        import { on } from '@ember/modifier';
        import { tracked } from '@glimmer/tracking';
        import Car from './car.svg?component';
        import Typed from './typed';
        export default class Tagged extends Component {
          @tracked count = 0;
          add = () => this.count++;
          <template>
            <button id="tagged" class="note" type="button"
              {{on "click" this.add}}>{{@word}} {{this.count}} <Typed /></button>
            <Car id="car" />
            <style scoped>.note { order: 4 }</style>
          </template>
        }`,
      'app/components/implicit.hbs': '<i id="implicit">{{word}} {{box.size}} {{shout word}}</i>',
      'app/components/implicit.js': `import Component from '@glimmer/component';
        export default class extends Component { word = 'own'; box = { size: 2 }; }`,
      'app/helpers/shout.js': 'export default (text) => text.toUpperCase();',
    },
  });
const built = shared(() => buildAndOpen(browser, makeRoot()));

async function assertScoped(page) {
  const ids = ['plain', 'loose', 'sassy', 'beside', 'tagged', 'addon'];
  const orders = await Promise.all(ids.map((id) => styleOf(page, `#${id}`, 'order')));
  assert.deepEqual(orders.flat(), ['0', '1', '2', '3', '4', '5']);
}

test('`<style scoped>`, with Sass too, and the sheet beside a template reach only their own elements', async () => {
  await assertScoped((await built()).page);
});

test("a scoped style's URL starts at its module's folder", async () => {
  const { page, read } = await built();
  assert.equal(read((await styleOf(page, '#loose', 'backgroundImage'))[0]), 'dot');
});

test('`<template>` works without ember-template-imports', async () => {
  const { page, notes } = await built();
  await page.click('#tagged');
  assert.deepEqual([await page.innerText('#tagged'), notes], ['given 1 typed 3', []]);
});

test('an SVG file is a component', async () => {
  assert.equal(await (await built()).page.textContent('svg#car'), 'car {{braces}}');
});

test('an SVG file of a package is a component', async () => {
  const files = {
    ...library('icons', { 'bus.svg': svg('bus') }),
    ...showing('<Bus id="bus" />'),
    'app/components/bus.js': "export { default } from 'icons/bus.svg?component';",
  };
  const { page } = await buildAndOpen(browser, classicApp({ uses: ['icons'], files }));
  assert.equal(await page.textContent('svg#bus'), 'bus {{braces}}');
});

test('with `propertyFallback`, a bare name may be a property', async () => {
  assert.equal(await (await built()).page.innerText('#implicit'), 'own 2 OWN');
});

test('all of it works in a development build whose files go through Babel', async () => {
  const root = writeFiles(makeRoot(), {
    'ember-cli-build.js': (text) => text.replace('tests: false,', '$& babel: { plugins: [() => ({ visitor: {} })] },'),
  });
  const { page, notes } = await buildAndOpen(browser, root, ['--mode', 'development']);
  assert.match(notes.join('\n'), /^Babel ran/m);
  await assertScoped(page);
  const texts = await Promise.all(['#tagged', '#car', '#implicit'].map((selector) => page.textContent(selector)));
  assert.deepEqual(texts, ['given 0 typed 3', 'car {{braces}}', 'own 2 OWN']);
});
