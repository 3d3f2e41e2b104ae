// What a Vite app's config, targets and addons may count on.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { addon, dependingOn, library } from '../support/addons.mjs';
import { editJson, makeApp, runBellows, writeFiles } from '../support/apps.mjs';
import { shared } from '../support/classic-apps.mjs';
import { filesUnder } from '../support/paths.mjs';

const joined = (root, pattern) => filesUnder(join(root, 'dist'), pattern).map((file) => readFileSync(file, 'utf8')).join('\n');

const settings = `
  base: process.env.NODE_ENV === 'production' ? '/live/' : '/',
  build: { terserOptions: { keep_classnames: true, compress: { drop_console: true } } },
  define: { UNLISTED: JSON.stringify((await import('node:module')).createRequire(import.meta.url)('unlisted')) },
  plugins: [{ name: 'mine', async buildApp() { (await import('node:fs')).writeFileSync('built-app', ''); } },`;

const hooks = `
  contentFor(type) { return type === 'body' ? '<i>' + Object.keys(this.dependencies()) + '</i>' : ''; },
  buildError(error) { require('fs').writeFileSync('build-error', error.message); }`;

const v2 = { keywords: ['ember-addon'], 'ember-addon': { version: 2, type: 'addon', main: 'main.cjs' }, main: 'node.js' };
const v2Files = { 'main.cjs': 'module.exports = { name: "both" };', 'node.js': "export default 'FOR_NODE';" };

const app = shared(async () => {
  const root = makeApp({
    files: {
      ...dependingOn('reaching', 'both', 'mapped'),
      ...addon('reaching', hooks, {}, { devDependencies: { reached: '*' } }),
      ...library('both', { ...v2Files, 'web.js': "export default 'FOR_BROWSERS';" }, { ...v2, browser: 'web.js' }),
      ...library('mapped', { ...v2Files, 'web.js': "export default 'BY_THE_MAP';" }, { ...v2, browser: { './node.js': './web.js' } }),
      ...library('strip-test-selectors', {
        'index.js': "module.exports.stripPropertiesPlugin = require('./src/strip-data-test-properties-plugin6');",
        'src/strip-data-test-properties-plugin6.js': "throw new Error('the compiler does this work');",
      }),
      'babel.config.mjs': (text) => `import { stripPropertiesPlugin } from 'strip-test-selectors';\n${text.replace('plugins: [', '$& stripPropertiesPlugin(),')}`,
      'vite.config.mjs': (text) => text.replace('plugins: [', settings),
      'config/targets.js': "module.exports = { browsers: { samsung: '12', ios: '17' } };",
      'app/styles/app.css': 'html { text-size-adjust: 100%; }',
      'app/templates/application.gts': `import both from 'both'; import mapped from 'mapped';
        class SpelledOut {}
        const unlisted = UNLISTED;
        console.log('DROPPED');
        const name = new SpelledOut().constructor?.name ?? 'none';
        <template><p data-test-stripped>{{both}} {{mapped}} {{name}} {{unlisted}}</p></template>`,
    },
  });
  writeFiles(root, {
    'node_modules/.pnpm/node_modules/unlisted/index.js': "module.exports = 'HOISTED';",
    'node_modules/.bin/vite': `#!/bin/sh\n  export NODE_PATH="/elsewhere:${root}/node_modules/.pnpm/node_modules"\n`,
  });
  const { code, output } = await runBellows(root, ['build']);
  assert.equal(code, 0, output);
  return { root, page: joined(root, /\.html$/), scripts: joined(root, /\.js$/), css: joined(root, /\.css$/) };
});

test('a config sees NODE_ENV as it loads, and its `buildApp` hooks and `terserOptions` count', async () => {
  const { root, page, scripts } = await app();
  assert.match(page, /src="\/live\/assets\//);
  assert.ok(existsSync(join(root, 'built-app')));
  assert.deepEqual([scripts.includes('SpelledOut'), scripts.includes('DROPPED')], [true, false]);
});

test("a config finds the packages that pnpm's launcher gives the official tool", async () => {
  assert.match((await app()).scripts, /HOISTED/);
});

test('targets may be an object, and Samsung Internet and iOS count', async () => {
  const { scripts, css } = await app();

  // Samsung Internet 12 has `import()`, but neither `?.` nor `??`.
  assert.equal(/.{0,40}(\w\?\.[a-z]|\?\?=|\|\|=).{0,40}/.exec(scripts)?.[0], undefined);
  assert.match(css, /-webkit-text-size-adjust/);
});

test("a Babel config may use the other exports of a plugin's package", async () => {
  assert.doesNotMatch((await app()).scripts, /data-test-stripped/);
});

test("a v2 addon's `browser` field wins over `main`", async () => {
  const { scripts } = await app();
  assert.deepEqual(['FOR_BROWSERS', 'BY_THE_MAP', 'FOR_NODE'].map((word) => scripts.includes(word)), [true, true, false]);
});

test('a hook may use all of Ember CLI, and hears of a failed build', async () => {
  const { root, page } = await app();
  assert.match(page, /<i>reached<\/i>/);
  writeFiles(root, { 'app/templates/application.gts': '<template><p></template>' });
  assert.equal((await runBellows(root, ['build'])).code, 1);
  assert.match(readFileSync(join(root, 'build-error'), 'utf8'), /application\.gts/);
});

test('targets are found under `configPath`, and any error on the light models leads to Ember CLI', async () => {
  const included = "included(app) { app.options.checked = require('ember-cli-version-checker').forProject(this.project).hasSingleImplementation('ember-source'); }";
  const root = makeApp({ files: { ...dependingOn('checker'), ...addon('checker', included), 'app/styles/app.css': 'a { user-select: none; }' } });
  writeFiles(root, {
    'package.json': editJson((json) => (json['ember-addon'] = { ...json['ember-addon'], configPath: 'settings' })),
    'settings/environment.js': readFileSync(join(root, 'config/environment.js'), 'utf8'),
    'settings/targets.js': "module.exports = { browsers: ['firefox 68'] };",
  });
  const { code, output } = await runBellows(root, ['build']);
  assert.equal(code, 0, output);
  assert.match(joined(root, /\.css$/), /-moz-user-select/);
});
