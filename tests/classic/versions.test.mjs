// A new app of each Ember CLI, beside its official build. No other classic test makes one.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { library } from '../support/addons.mjs';
import { editJson, runBellows } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { build, classicApp, packagesOf, shared, styleOf } from '../support/classic-apps.mjs';
import { slow } from '../support/slow.mjs';

const browser = await launchBrowser();
after(() => browser.close());

/** Laid over the `classic` overlay, in the place of what only some versions have. */
const everyVersion = (injector) => ({
  ...library('plural', { 'index.js': "export default (word) => word + 's';" }, { module: 'index.js' }),
  'package.json': editJson((json) => (json['ember-addon'] = { paths: ['lib/greeter'] })),
  'config/environment.js': (text) => text.replace('environment,', "$& podModulePrefix: 'stock-classic/pods',"),
  'app/components/tally.hbs': '<button type="button" id="tally" {{on "click" this.add}}>Marks {{this.marks}}</button>',
  'app/components/tally.js': `import Component from '@glimmer/component';
    import { action } from '@ember/object';
    import { tracked } from '@glimmer/tracking';
    export default class Tally extends Component {
      @tracked marks = 0;
      @action add() { this.marks++; }
    }`,
  'app/helpers/shout.js': `import { helper } from '@ember/component/helper';
    import plural from 'plural';
    export default helper(([text]) => \`\${plural(text).toUpperCase()}!\`);`,
  'app/routes/application.js': `import Route from '@ember/routing/route';
    import { ${injector} } from '@ember/service';
    export default class ApplicationRoute extends Route {
      @service store;
      async model() {
        const greeting = await (await fetch('/greeter/greeting.txt')).text();
        const tree = this.store.createRecord('tree', { name: 'Rowan' });
        return { greeting, tree, vendor: window.fromVendor?.join() };
      }
    }`,
  'app/styles/app.css': '#tally { margin: 0px 4px; background: url(/dot.png) }',
  'public/dot.png': 'dot',
  'lib/greeter/vendor/greeter.js': "window.fromVendor = ['addon'];",
  'vendor/own.js': "window.fromVendor.push('app');",
});

const typeScript = {
  'app/components/typed.hbs': 'typed {{this.size}}',
  'app/components/typed.ts': `import Component from '@glimmer/component';
    import { tracked } from '@glimmer/tracking';
    import type Owner from '@ember/owner';
    enum Size { Small = 3 }
    export default class Typed extends Component<{ Args: { owner?: Owner } }> {
      @tracked private size: number = Size.Small;
    }`,
};

/** Ember 6 finds a component's template only beside its class. */
const withTemplateTags = {
  'app/templates/components': null,
  'app/pods/components': null,
  'app/components/old-style.hbs': 'Template {{this.name}}',
  'app/components/pod-card.gts': "const text: string = 'pod card';\n<template><i>{{text}}</i></template>",
  'app/components/tagged.gjs': `import Component from '@glimmer/component';
    import { tracked } from '@glimmer/tracking';
    import Typed from './typed';
    export default class Tagged extends Component {
      @tracked word = 'tagged';
      <template>{{this.word}} <Typed /></template>
    }`,
};

const typed = { files: typeScript, tag: '<Typed />', text: 'typed 3' };
const tagged = {
  files: { ...typeScript, ...withTemplateTags },
  tag: '<Tagged />',
  text: 'tagged typed 3',
  uses: ['core', 'json-api', 'legacy', 'utilities'].map((name) => `@warp-drive/${name}`),
  steps: "require('@warp-drive/core/build-config').setConfig(app, __dirname, { compatWith: '5.8' });",

  // Here webpack's minifier writes strings in backticks, in which the official ember-auto-import misses its own marks.
  options: 'autoImport: { webpack: { optimization: { minimize: false } } }',
};

const versions = [
  { fixture: 'classic-3.28', injector: 'inject as service', tag: 'plain', text: 'plain' },
  { fixture: 'classic-4.12', ...typed },
  { fixture: 'classic', ...typed },
  { fixture: 'classic-6.12', ...tagged },
  { fixture: 'classic-7', ...tagged },
];

for (const { fixture, injector = 'service', files, tag, text, uses = [], steps = '', options = '' } of versions) {
  const pinned = packagesOf(fixture);
  const version = pinned['ember-cli'];
  const usual = ['ember-data', 'ember-fetch', 'ember-welcome-page'].filter((name) => name in pinned);
  const makeRoot = () =>
    classicApp({
      fixture,
      overlay: 'classic',
      uses: ['plural', ...uses, ...usual],
      options: files ? `'ember-cli-babel': { enableTypeScriptTransform: true }, ${options}` : '',
      steps: `app.import('vendor/own.js'); ${steps}`,
      files: {
        ...everyVersion(injector),
        ...files,
        'app/templates/application.hbs': (template) => `<p id="out">${tag}</p>${template}`,
      },
    });

  test(`an app on Ember CLI ${version} comes out as its official build does`, slow, async () => {
    const root = makeRoot();
    const flags = ['--route', '/about', '--format', 'json', '--out-dir', 'comparison'];
    const { code, stdout, output } = await runBellows(root, ['compare', ...flags]);
    assert.ok(stdout.startsWith('{'), output);
    assert.deepEqual(JSON.parse(stdout).differences, []);
    assert.equal(code, 0, output);
  });

  const built = shared(() => build(makeRoot()));
  test(`an app on Ember CLI ${version} renders, and follows a click and a link`, async () => {
    const page = await openBuild(browser, (await built()).dist);
    await waitFor(page, '#tally');
    await page.click('#tally');
    await page.click('#to-about');
    await waitFor(page, '#about');
    const shown = (await page.innerText('body')).replace(/\s+/g, ' ');
    const rest = 'ROWANS! hello addon,app Marks 1 Template apart by name About From a pod pod card';
    assert.equal(shown, `from the addon ${text} ${rest}`);
    assert.deepEqual([await styleOf(page, '.greeter', 'color'), page.errors], [['rgb(1, 2, 3)'], []]);
  });

  test(`an app on Ember CLI ${version} leaves no work to Babel, Terser or webpack`, async () => {
    const { notes } = await built();

    // Bellows has no compiler for the templates of Ember 3.28.
    const isExpected = (note) => note.startsWith("Ember's own template compiler ran, for Ember 3.28");
    assert.deepEqual(
      notes.filter((note) => !isExpected(note)),
      [],
    );
  });
}

// Without that call, the wrapper that ember-classic-decorator puts around `require` overflows the stack.
test('ember-data 4.12 loads the polyfill of `cached` through the global `require`', async () => {
  const root = classicApp({ fixture: 'classic-4.12', uses: ['ember-data'] });
  const { read } = await build(root, ['--mode', 'development']);
  assert.match(read('assets/vendor.js'), /let cached = require\("ember-cached-decorator-polyfill"\)\.cached;/);
});
