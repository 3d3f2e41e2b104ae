// Published addons that change how an app is built.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, library } from '../support/addons.mjs';
import { runBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, openPage, waitFor } from '../support/browser.mjs';
import {
  build,
  buildAndOpen,
  classicApp,
  compiledAddon,
  dynamicImports,
  shared,
  showing,
  styleOf,
  v2Main,
  v2Manifest,
} from '../support/classic-apps.mjs';
import { startServer } from '../support/dev-server.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const appWith = (settings) => classicApp({ fixture: 'classic-addons', ...settings });
const routes = (code) => ({ 'app/router.js': (text) => text.replace('Router.map(function () {', `$& ${code}`) });

test('FastBoot renders the output, packages and all, and prember writes its pages', async () => {
  const root = appWith({
    uses: ['ember-cli-fastboot', 'prember', 'plural', 'later'],
    options: `${dynamicImports}, prember: { urls: ['/', '/about'] }`,
    files: {
      ...library('plural', { 'index.js': "export default (word) => word + 's';" }),
      ...library('later', { 'index.js': "export default 'late';" }),
      ...routes("this.route('about');"),
      'config/environment.js': (text) =>
        text.replace('environment,', '$& fastboot: { hostWhitelist: [/^localhost/] },'),
      'app/routes/about.js': `import Route from '@ember/routing/route';
        import { service } from '@ember/service';
        import plural from 'plural';
        export default class extends Route {
          @service fastboot;
          async model() {
            const place = this.fastboot.isFastBoot ? 'server' : 'browser';
            return [plural('tree'), (await import('later')).default, place].join(' ');
          }
        }`,
      'app/templates/application.hbs': '<h1>Orchard</h1>{{outlet}}',
      'app/templates/about.hbs': '<p id="out">{{@model}}</p>',
    },
  });
  const { dist, read } = await build(root);
  assert.match(read('index.html'), /<h1>Orchard<\/h1>/);
  assert.match(read('about/index.html'), /<p id="out">trees late server<\/p>/);
  assert.doesNotMatch(read('_empty.html'), /Orchard/);
  const { appFiles, vendorFiles } = JSON.parse(read('package.json')).fastboot.manifest;
  assert.deepEqual(
    [...appFiles, ...vendorFiles].filter((file) => !existsSync(join(dist, file))),
    [],
  );

  const page = await openBuild(browser, dist, 'about');
  await waitFor(page, 'text=trees late browser');
  assert.deepEqual(page.errors, []);
});

const makeEngineApp = () =>
  appWith({
    uses: ['ember-engines', 'ember-asset-loader', '@ember/legacy-built-in-components', 'blog'],
    files: {
      ...library(
        'blog',
        {
          'index.js': `module.exports = require('ember-engines/lib/engine-addon')
          .extend({ name: 'blog', lazyLoading: { enabled: true } });`,
          'config/environment.js': "module.exports = () => ({ modulePrefix: 'blog' });",
          'addon/engine.js': `import Engine from 'ember-engines/engine';
          import Resolver from 'ember-resolver';
          import config from './config/environment';
          export default class extends Engine { modulePrefix = config.modulePrefix; Resolver = Resolver; }`,
          'addon/routes.js': `import buildRoutes from 'ember-engines/routes';
          export default buildRoutes(function () { this.route('post'); });`,
          'addon/templates/post.hbs': '<p id="out"><Byline /> {{shout}} {{whisper}}</p>',
          'addon/components/byline.hbs': 'byline',
          'addon/styles/addon.css': '#out { margin-top: 5px }',
        },
        {
          keywords: ['ember-addon', 'ember-engine'],
          dependencies: {
            'ember-cli-babel': '*',
            'ember-cli-htmlbars': '*',
            'ember-auto-import': '^2.0.0',
            old: '*',
            modern: '*',
          },
        },
      ),
      ...compiledAddon('old', '', { 'app/helpers/shout.js': "export default () => 'v1';" }),
      ...library(
        'modern',
        { ...v2Main, 'dist/w.js': "export default () => 'v2';" },
        v2Manifest({ 'app-js': { './helpers/whisper.js': './dist/w.js' } }),
      ),
      ...routes("this.mount('blog');"),
      'app/templates/application.hbs': '<LinkTo @route="blog.post" id="enter">Blog</LinkTo>{{outlet}}',
    },
  });

test('a lazy engine is loaded on entry, with its routes, styles and addons', async () => {
  const { dist, read, asset } = await build(makeEngineApp());
  assert.doesNotMatch(read(asset('vendor.js')) + read(asset('stock-classic.js')), /byline/);
  const page = await openBuild(browser, dist);
  const engineFiles = () => page.requests.filter((url) => url.includes('/engines-dist/blog/'));
  await waitFor(page, '#enter');
  assert.deepEqual(engineFiles(), []);
  await page.click('#enter');
  await waitFor(page, '#out');
  assert.deepEqual([await page.innerText('#out'), await styleOf(page, '#out', 'marginTop')], ['byline v1 v2', ['5px']]);
  assert.ok(engineFiles().some((url) => /engine-[\da-f]+\.js$/.test(url)));
});

test('served: a lazy engine is mounted, also after the config has changed', async (t) => {
  const root = makeEngineApp();
  const server = await startServer(root);
  t.after(server.stop);
  const page = await openPage(browser, `${server.url}blog/post`);
  await waitFor(page, 'text=byline v1 v2');
  writeFiles(root, {
    'node_modules/blog/addon/components/byline.hbs': 'again',
    'config/environment.js': (text) => `${text}\n`,
  });
  await waitFor(page, 'text=again v1 v2');
  assert.deepEqual(await styleOf(page, '#out', 'marginTop'), ['5px']);
});

test('`bellows deploy` builds with our engines, and hands the files to the plugins of ember-cli-deploy', async () => {
  const copier = addon(
    'ember-cli-deploy-folder',
    `createDeployPlugin: ({ name }) => ({
    name,
    upload({ distDir, config, deployTarget }) {
      require('fs').cpSync(distDir, config.folder.path + '/' + deployTarget, { recursive: true });
    },
  })`,
    {},
    { keywords: ['ember-addon', 'ember-cli-deploy-plugin'] },
  );
  const root = appWith({
    uses: ['ember-cli-deploy', 'ember-cli-deploy-build', 'ember-cli-deploy-folder'],
    files: {
      ...copier,
      'config/deploy.js':
        "module.exports = () => ({ build: { environment: 'production' }, folder: { path: 'site' } });",

      // Only our compiler can read this.
      'app/components/shipped.gjs': '<template>shipped</template>',
      ...showing('<Shipped />'),
    },
  });
  const { code, output } = await runBellows(root, ['deploy', 'live']);
  assert.equal(code, 0, output);
  assert.ok(readdirSync(join(root, 'site/live/assets')).some((name) => /^vendor-[\da-f]{32}\.js$/.test(name)));
  const page = await openBuild(browser, join(root, 'site/live'));
  await waitFor(page, '#out');
  assert.equal(await page.innerText('#out'), 'shipped');

  const unknown = await runBellows(root, ['deplyo']);
  assert.match(unknown.stderr, /There is no command `deplyo`[^]*the addons have .*deploy/);
  assert.equal(unknown.code, 1);
});

const styled = shared(() => {
  const root = appWith({
    uses: ['ember-cli-sass', 'ember-css-modules', 'ember-classic-decorator'],
    options: "cssModules: { intermediateOutputPath: 'app/styles/app.scss', extension: 'scss' }",
    files: {
      ...showing('<FruitCard /> <TinyBadge />'),
      'app/styles/app.css': null,
      'app/styles/app.scss': 'body { margin: 3px; }',
      'app/components/fruit-card.hbs': '<b local-class="peel">Fruit</b>',
      'app/components/fruit-card.scss': '$wide: 7px;\n.peel { letter-spacing: $wide; }',
      'app/components/tiny-badge.hbs': 'badge',
      'app/components/tiny-badge.js': `import Component from '@ember/component';
        const marked = (target) => target;
        @marked
        export default class TinyBadge extends Component {}`,
    },
  });
  return buildAndOpen(browser, root, ['--mode', 'development']);
});

test('ember-css-modules hands its rules on to ember-cli-sass', async () => {
  assert.deepEqual(await styleOf((await styled()).page, '#out b', 'letterSpacing'), ['7px']);
});

test("ember-classic-decorator's Babel plugin sees a decorated class as it does officially", async () => {
  const { page } = await styled();
  assert.match(await page.innerText('body'), /badge/);
  assert.deepEqual(page.errors, []);
});

const sass = shared(() => {
  const hooks = `treeForStyles(tree) {
    const kit = new (require('broccoli-funnel'))(__dirname + '/scss', { destDir: 'app/styles/kit' });
    return require('broccoli-merge-trees')([kit, this._super.treeForStyles.call(this, tree)].filter(Boolean));
  }`;
  const root = appWith({
    uses: ['ember-cli-sass', 'kit'],
    options: `fingerprint: { enabled: false },
      sassOptions: { includePaths: ['theme'], silenceDeprecations: ['import'] },
      outputPaths: { app: { css: { app: '/assets/stock-classic.css', print: '/assets/paper.css' } } }`,
    files: {
      ...compiledAddon(
        'kit',
        hooks,
        {
          'addon/styles/addon.scss': '@use "part"; .entry { order: 7 }',
          'addon/styles/_part.scss': '.part { order: 6 }',
          'scss/_base.scss': '.base { order: 1 }',
          'app/styles/kit.scss':
            '@import "kit/base", "parts/own", "parts/sizes", "tokens/scss/values"; .gap { order: $gap }',
          'app/styles/parts/_shared.scss': '.shared { order: 3 }',
          'app/styles/parts/_sizes.scss': '$gap: 0;',
          ...library('tokens', { 'scss/_values.scss': '.token { order: 4 }' }),
        },
        { dependencies: { 'ember-cli-sass': '*', tokens: '*' } },
      ),
      'app/styles/app.css': null,
      'app/styles/app.scss': '@import "kit", "deep/far";',
      'app/styles/print.scss': '$top: 1px; p { top: $top }',
      'app/styles/parts/_own.scss': '.own { order: 2 } @import "./shared";',
      'app/styles/parts/_sizes.scss': '$gap: 5;',
      'theme/deep/_far.scss': '.far { background: url(../marks/dot.png) }',
    },
  });
  return build(root);
});

test("Sass imports see one tree of all styles, in which the app's partial wins, and URLs stay as written", async () => {
  const css = (await sass()).read('assets/stock-classic.css');
  assert.match(css, /\.base\{order:1\}\.own\{order:2\}\.shared\{order:3\}.*\.gap\{order:5\}/);
  assert.ok(css.includes('.far{background:url(../marks/dot.png)}'), css);
});

test("an addon's Sass finds that addon's own dependencies", async () => {
  assert.ok((await sass()).read('assets/stock-classic.css').includes('.token{order:4}'));
});

test('an addon has a Sass entry of its own, and the app may have several', async () => {
  const { read } = await sass();
  assert.deepEqual(
    [read('assets/vendor.css').match(/(?<=order:)\d/g), read('assets/paper.css')],
    [['6', '7'], 'p{top:1px}'],
  );
});

test('Tailwind through ember-cli-postcss is not stale in a second build', async () => {
  const root = appWith({
    uses: ['ember-cli-postcss'],
    options: `postcssOptions: {
      compile: { cacheInclude: [/\\.(css|hbs)$/], plugins: [require('tailwindcss')('./tailwind.config.js')] },
    }`,
    files: {
      ...showing('<b class="underline text-brand"></b>'),
      'tailwind.config.js':
        "module.exports = { content: ['./app/**/*.hbs'], theme: { colors: { brand: '#111111' } } };",
      'app/styles/app.css': '@tailwind utilities;',
    },
  });
  const look = async () => {
    await build(root, ['--mode', 'development']);
    return readFileSync(join(root, 'dist/assets/stock-classic.css'), 'utf8').match(/\.italic|rgb\(\d+/g);
  };
  assert.deepEqual(await look(), ['rgb(17']);
  writeFiles(root, {
    'app/templates/application.hbs': (text) => text.replace('underline', 'italic'),
    'tailwind.config.js': (text) => text.replace('111111', 'ff0000'),
  });
  assert.deepEqual(await look(), ['.italic', 'rgb(255']);
});
