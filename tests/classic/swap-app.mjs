// An app with a component of each sort, and the edits that every version of Ember must swap in.
import assert from 'node:assert/strict';
import { until, writeFiles } from '../support/apps.mjs';

const counterClass = `import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { mark } from 'APP/utils/mark';

export default class Counter extends Component {
  @tracked count = 0;
  mark = mark;
  label = 'script0';
  add = () => this.count++;
}
`;

const classicClass = `import Component from '@ember/component';
import { tracked } from '@glimmer/tracking';

export default class Counter extends Component {
  @tracked count = 0;
  label = 'script0';
  add = () => this.count++;
}
`;

const counter = (id) => `<button id="${id}" {{on "click" this.add}}>
  markup0 {{this.label}} {{this.mark}} count{{this.count}} {{@note}} {{yield}}
</button>
`;

const route = `import Route from '@ember/routing/route';
import { inRoute } from 'APP/utils/in-route';

export default class ApplicationRoute extends Route {
  model() {
    return { text: inRoute };
  }
}
`;

const controller = `import Controller from '@ember/controller';
import { tracked } from '@glimmer/tracking';

export default class ApplicationController extends Controller {
  @tracked count = 0;
  chosen = 'by-name';
  add = () => this.count++;
}
`;

/** Each counter's id, with its script and its template. Ember 6 dropped the templates that stand apart. */
export function countersOf({ hasSeparateTemplates }) {
  const beside = (name) => [name, `app/components/${name}.js`, `app/components/${name}.hbs`];
  const separate = [
    ['apart', 'app/components/apart.js', 'app/templates/components/apart.hbs'],
    ['in-pod', 'app/pods/components/in-pod/component.js', 'app/pods/components/in-pod/template.hbs'],
  ];
  const names = ['angle', 'curly-inline', 'curly-block', 'yielded', 'by-name', 'old-sort'];
  return [...names.map(beside), ...(hasSeparateTemplates ? separate : [])];
}

export function swapAppFiles(appName, layouts) {
  const files = {
    'app/utils/mark.js': "export const mark = 'util0';\n",
    'app/utils/in-route.js': "export const inRoute = 'model0';\n",
    'app/routes/application.js': route.replace('APP', appName),
    'app/controllers/application.js': controller,
    'app/components/frame.hbs': '<input id="above" />{{yield (hash Part=(component "yielded" note="curried"))}}',
    'app/components/plain.hbs': '<p id="plain">markup0</p>',
    'app/styles/app.css': '#plain { color: rgb(0, 0, 1); }\n',
    'app/templates/index.hbs': '<p id="index">markup0</p><Plain />',
    'app/templates/application.hbs': `<button id="page" {{on "click" this.add}}>
  markup0 count{{this.count}} {{@model.text}}
</button>
<Frame as |frame|>
  <Angle @note="named">inside</Angle>
  {{curly-inline note="named"}}
  {{#curly-block}}inside{{/curly-block}}
  <frame.Part />
  {{#if this.chosen}}{{component this.chosen}}{{/if}}
  <OldSort />
  ${layouts.hasSeparateTemplates ? '{{apart}} <InPod />' : ''}
</Frame>
{{outlet}}
`,
  };
  for (const [id, script, template] of countersOf(layouts)) {
    files[script] = (id === 'old-sort' || id === 'apart' ? classicClass : counterClass).replace('APP', appName);
    files[template] = counter(id);
  }
  return files;
}

export const textOf = (page, selector) =>
  page.evaluate((wanted) => document.querySelector(wanted)?.textContent ?? '', selector).catch(() => '');

export function shows(page, selector, text) {
  const what = () => `${text} in ${selector}\n${[...page.errors, ...page.logs.slice(-5)].join('\n')}`;
  return until(async () => (await textOf(page, selector)).includes(text), what, 30_000);
}

export const replace = (old, next) => (text) => text.replace(old, next);

/** Gives a check that the page has not reloaded since. */
export async function markPage(page) {
  await page.evaluate(() => (window.isSameLoad = true));
  return async () => assert.ok(await page.evaluate(() => window.isSameLoad), page.logs.join('\n'));
}

export async function checkSwaps(root, page, layouts) {
  const counters = countersOf(layouts);
  await shows(page, '#plain', 'markup0');
  const checkSameLoad = await markPage(page);
  for (const id of ['page', ...counters.map(([one]) => one)]) await page.click(`#${id}`);
  await page.fill('#above', 'typed');
  const edit = async (file, selector, old, next) => {
    writeFiles(root, { [file]: replace(old, next) });
    await shows(page, selector, next);
    await checkSameLoad();
  };

  for (const [id, script, template] of counters) {
    await edit(template, `#${id}`, 'markup0', 'markup1');
    await edit(script, `#${id}`, 'script0', 'script1');
  }
  await edit('app/components/plain.hbs', '#plain', 'markup0', 'markup1');
  await edit('app/templates/index.hbs', '#index', 'markup0', 'markup1');
  await edit('app/utils/mark.js', '#angle', 'util0', 'util1');
  assert.equal(await page.inputValue('#above'), 'typed');

  await edit('app/templates/application.hbs', '#page', 'markup0', 'markup1');
  assert.match(await textOf(page, '#page'), /count1 model0/);
  assert.match(await textOf(page, '#angle'), /named inside/);
  assert.match(await textOf(page, '#yielded'), /util1 count1 curried/);
  for (const [id] of counters) assert.match(await textOf(page, `#${id}`), /markup1 script1 \w* count1/, id);

  writeFiles(root, { 'app/styles/app.css': replace('0, 0, 1', '0, 0, 2') });
  await page.waitForFunction(() => getComputedStyle(document.querySelector('#plain')).color === 'rgb(0, 0, 2)');
  await checkSameLoad();
  assert.deepEqual(page.errors, []);
}
