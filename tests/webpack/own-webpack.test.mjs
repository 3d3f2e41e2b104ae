// Apps that only their own Embroider and webpack can build.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, library } from '../support/addons.mjs';
import { runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, openPage, waitFor } from '../support/browser.mjs';
import { shared } from '../support/classic-apps.mjs';
import { startServer } from '../support/dev-server.mjs';
import { slow } from '../support/slow.mjs';
import { makeEmbroiderApp } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const options = `packagerOptions: {
  webpackConfig: {
    module: { rules: [{ test: /\\.shout$/, use: require.resolve('./shout-loader') }] },
    plugins: [new (class Stamp {
      apply({ hooks, webpack }) {
        hooks.thisCompilation.tap('stamp', (compilation) => compilation.emitAsset('stamp.txt', new webpack.sources.RawSource('r7')));
      }
    })()],
  },
},`;

const app = shared(() => makeEmbroiderApp({
  options,
  ownPackages: true,
  uses: ['tuned'],
  files: {
    ...addon('tuned', "options: { '@embroider/macros': { setOwnConfig: { pitch: 'high' } } }", {
      'addon/index.js': `import { dependencySatisfies, getOwnConfig } from '@embroider/macros';
        export default [getOwnConfig().pitch, dependencySatisfies('nested', '2')].join();`,
      'node_modules/nested/package.json': { name: 'nested', version: '2.0.0' },
    }, { dependencies: { 'ember-cli-babel': '*', '@embroider/macros': '*', nested: '*' } }),
    'shout-loader.js': 'module.exports = (text) => `export default ${JSON.stringify(text.toUpperCase())};`;',
    'app/components/word.shout': 'loud',
    'app/components/probe.js': `
      import Component from '@glimmer/component'; import { tracked } from '@glimmer/tracking'; import word from './word.shout';
      import { dependencySatisfies, getConfig, isDevelopingApp, macroCondition } from '@embroider/macros'; import tuned from 'tuned';
      window.macros = [tuned, getConfig('tuned').pitch, dependencySatisfies('qunit', '*')].join();
      export default class extends Component { @tracked word = word; mode = macroCondition(isDevelopingApp()) ? 'development' : 'production'; }`,
    'app/components/probe.hbs': '<p id="probe">{{this.word}} {{this.mode}} {{greeting}} {{plain-part}} <Tagged /></p>',
    'app/components/plain-part.hbs': 'part',
    'app/components/tagged.gjs': '<template>tag</template>',
    'app/helpers/greeting.js': "export default () => 'hello';",
    'app/templates/application.hbs': '<Probe />',
  },
}));

test("a plugin and a loader of the team's own run in its webpack, without Babel, and one line says why", async () => {
  const root = await app();
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /^note {2}The project's own Embroider and webpack ran, because of the webpack plugin Stamp\. webpack took [\d.]+ s\.$/m);
  assert.doesNotMatch(stderr, /Babel (ran|compiles)[^\n]*(every|\d\d+ files)/);
  assert.equal(readFileSync(join(root, 'dist/stamp.txt'), 'utf8'), 'r7');
  const page = await openBuild(browser, join(root, 'dist'));
  await waitFor(page, '#probe');
  assert.equal(await page.innerText('#probe'), 'LOUD production hello part tag');
  assert.equal(await page.evaluate('macros'), 'high,true,high,true', 'macros know a copy by its original');
});

test('such an app is served, and its page follows an edit', async () => {
  const root = await app();
  const server = await startServer(root);
  after(server.stop);
  const page = await openPage(browser, server.url);
  await waitFor(page, 'text=LOUD development hello part tag');
  assert.equal(await page.evaluate('macros'), 'high,true,high,true');
  writeFiles(root, { 'app/components/probe.hbs': (text) => text.replace('<Tagged />', 'edited') });
  await waitFor(page, 'text=LOUD development hello part edited');
});

test('`check` names each sort of cause', async () => {
  const root = makeEmbroiderApp({ files: { 'ember-cli-build.js': (text) => text.replace('staticInvokables: true,', '$& ...eval(process.env.OPTIONS),') } });
  writeFiles(root, { 'package.json': (text) => text.replace(/"ember-fetch": .*/, '') });
  const causes = {
    "{ plugins: [{ apply() {} }] }": 'a webpack plugin of its own',
    "{ module: { rules: [{ test: /\\.md$/, use: 'raw-loader' }] } }": 'the webpack loader raw-loader',
    "{ module: { rules: [{ oneOf: [] }] } }": 'the option `webpackConfig.module.rules.oneOf`',
    "{ output: { filename: 'main.js' } }": 'the option `webpackConfig.output.filename`',
  };
  for (const [config, cause] of Object.entries(causes)) {
    const env = { OPTIONS: `({ packagerOptions: { webpackConfig: ${config} } })` };
    const { code, stdout, stderr } = await runBellows(root, ['check', '--format', 'json'], { env });
    assert.equal(code, 1, stderr);
    const messages = JSON.parse(stdout).map(({ message }) => message).filter((message) => message.includes('webpack'));
    assert.deepEqual(messages, [`The project's own Embroider and webpack run, because of ${cause}`]);
  }
});

test('a lazy engine is mounted, with its routes, styles and addons, built and served', slow, async () => {
  const root = makeEmbroiderApp({
    ownPackages: true,
    uses: ['ember-engines', 'blog'],
    files: {
      ...library('blog', {
        'index.js': "module.exports = require('ember-engines/lib/engine-addon').extend({ name: 'blog', lazyLoading: { enabled: true } });",
        'config/environment.js': "module.exports = () => ({ modulePrefix: 'blog' });",
        'addon/engine.js': `import Engine from 'ember-engines/engine'; import Resolver from 'ember-resolver'; import config from './config/environment';
          export default class extends Engine { modulePrefix = config.modulePrefix; Resolver = Resolver; }`,
        'addon/routes.js': "import buildRoutes from 'ember-engines/routes'; export default buildRoutes(function () { this.route('post'); });",
        'addon/templates/post.hbs': '<p id="out"><Byline /> {{shout}}</p>',
        'addon/components/byline.hbs': 'engine',
        'addon/styles/addon.css': '#out { margin-top: 5px }',
      }, {
        keywords: ['ember-addon', 'ember-engine'],
        dependencies: { 'ember-cli-babel': '*', 'ember-cli-htmlbars': '*', 'ember-auto-import': '*', 'ember-resolver': '*', old: '*' },
        peerDependencies: { 'ember-engines': '*' },
      }),
      ...addon('old', '', { 'app/helpers/shout.js': "export default () => 'v1';" }),
      'app/router.js': (text) => text.replace('@ember/routing/router', '@embroider/router').replace('Router.map(function () {', "$& this.mount('blog');"),
    },
  });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /own Embroider and webpack ran, because of .*ember-engines/);
  assert.doesNotMatch(stderr, /not loaded lazily/);
  const page = await openBuild(browser, join(root, 'dist'), 'blog/post');
  await waitFor(page, '#out');
  assert.deepEqual(await page.$eval('#out', (out) => [out.innerText, getComputedStyle(out).marginTop]), ['engine v1', '5px']);

  const server = await startServer(root);
  after(server.stop);
  await waitFor(await openPage(browser, `${server.url}blog/post`), 'text=engine v1');
});
