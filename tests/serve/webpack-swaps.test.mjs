// An app that Embroider builds with webpack has the AMD loader, and looks much or all of its code up by name.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { checkSwaps, markPage, replace, shows, swapAppFiles } from '../classic/swap-app.mjs';
import { until, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openPage } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { makeEmbroiderApp, makeWebpackApp } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const functions = {
  'app/helpers/plain-word.js': "export default (...words) => ['plain0', ...words].join('-');",
  'app/helpers/class-word.js': `import Helper from '@ember/component/helper';
export default class extends Helper { compute() { return 'class0'; } }`,
  'app/modifiers/stamp.js': `import { modifier } from 'ember-modifier';
export default modifier((element) => void (element.textContent = 'stamp0'));`,
  'app/components/tagged.gjs': '<template><p id="tagged">tagged0</p></template>',
  'app/components/later.hbs': '<p id="later">later0</p>',
  'app/components/uses-all.hbs': `<p id="functions" title={{(class-word)}}>
  {{plain-word 1}} {{class-word}} {{#if (plain-word)}}{{concat (plain-word 2)}}{{/if}}
</p>
<p id="stamped" {{stamp}}></p><Tagged />`,
  'app/templates/elsewhere.hbs': '<Later />',
};

async function serve(t, root) {
  writeFiles(root, { ...functions, 'app/templates/index.hbs': (text) => `${text}<UsesAll />` });
  const server = await startServer(root);
  t.after(server.stop);
  const page = await openPage(browser, server.url);
  t.after(() => page.close());
  return { root, page, server };
}

async function checkFunctionsAndLateModules(root, page) {
  const checkSameLoad = await markPage(page);
  for (const [file, old, next, selector, text] of [
    ['app/helpers/plain-word.js', 'plain0', 'plain1', '#functions', 'plain1-1 class0 plain1-2'],
    ['app/helpers/class-word.js', 'class0', 'class1', '#functions[title=class1]', 'class1'],
    ['app/modifiers/stamp.js', 'stamp0', 'stamp1', '#stamped', 'stamp1'],
    ['app/components/tagged.gjs', 'tagged0', 'tagged1', '#tagged', 'tagged1'],

    // The page has not run that component yet.
    ['app/components/uses-all.hbs', '<Tagged />', '<Tagged /><Later />', '#later', 'later0'],
    ['app/components/later.hbs', 'later0', 'later1', '#later', 'later1'],
  ]) {
    writeFiles(root, { [file]: replace(old, next) });
    await shows(page, selector, text);
    await checkSameLoad();
  }
  assert.deepEqual(page.errors, []);
}

test('without static flags, all that a template names is swapped in, and the rest reloads', async (t) => {
  const layouts = { hasSeparateTemplates: true };
  const files = { ...swapAppFiles('stock-classic', layouts), 'vendor/own.js': "window.vendorWord = 'vendor0';" };
  const { root, page, server } = await serve(t, makeWebpackApp(undefined, files));
  await checkSwaps(root, page, layouts);
  await checkFunctionsAndLateModules(root, page);

  writeFiles(root, { 'app/utils/in-route.js': replace('model0', 'model1') });
  await shows(page, '#page', 'model1');
  assert.match(server.log.output, /Reloading, because app\/utils\/in-route\.js is used by the script of app\/routes/);
  writeFiles(root, { 'vendor/own.js': replace('vendor0', 'vendor1') });
  await until(() => page.evaluate(() => window.vendorWord === 'vendor1').catch(() => false), 'the vendor script');
});

test('with staticInvokables, the same is swapped in', async (t) => {
  const files = swapAppFiles('stock-webpack', {});
  const template = 'app/templates/application.hbs';
  files[template] = files[template].replace('component this.chosen', 'component "by-name"');
  const { root, page } = await serve(t, makeEmbroiderApp({ files }));
  await checkSwaps(root, page, {});
  await checkFunctionsAndLateModules(root, page);
});
