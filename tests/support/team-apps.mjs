// Apps as teams have them, for the tests and the benchmarks.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { library } from './addons.mjs';
import { editJson, linkPackages, makeApp, writeFiles } from './apps.mjs';
import { fixtures, repository } from './paths.mjs';

function withPackagesOf(fixture, change = () => {}) {
  const { devDependencies } = JSON.parse(readFileSync(join(repository, 'tests/fixtures', fixture, 'package.json'), 'utf8'));
  return editJson((json) => change(Object.assign(json, { devDependencies })));
}

/** The official build cannot follow v1 addons through linked packages, so these apps get a real node_modules. */
function makeAppWithOwnPackages(options) {
  const root = makeApp({ ...options, packages: false });
  const from = realpathSync(join(fixtures, options.packages, 'node_modules'));
  if (spawnSync('cp', ['-al', from, root]).status !== 0) cpSync(from, join(root, 'node_modules'), { recursive: true, verbatimSymlinks: true, force: false });
  return root;
}

export function makeRealApp(root, extraFiles = {}) {
  const files = {
    'package.json': withPackagesOf('real'),
    'babel.config.mjs': (text) => text.replace('plugins: [', "plugins: [\n    'ember-concurrency/async-arrow-task-transform',"),
    ...extraFiles,
  };
  return makeAppWithOwnPackages({ base: 'stock-js', overlay: 'real', packages: 'real', files, root });
}

export function makeClassicApp(root, extraFiles = {}, make = makeAppWithOwnPackages) {
  const files = {
    'package.json': withPackagesOf('classic', (json) => {
      json['ember-addon'] = { paths: ['lib/greeter'] };
      for (const name of ['ember-3.28', 'ember-4.12', 'ember-cli-node-assets', 'ember-engines']) delete json.devDependencies[name];
    }),
    'config/environment.js': (text) => text.replace('environment,', "environment,\n    podModulePrefix: 'stock-classic/pods',"),
    'ember-cli-build.js': (text) => text.replace('return app.toTree', "app.import('vendor/own.js');\n  return app.toTree"),
    ...extraFiles,
  };
  return make({ base: 'stock-classic', overlay: 'classic', packages: 'classic', files, root });
}

/** Has a classic app's build file hand the app to Embroider and webpack. Bellows loads neither, so they need not fit. */
export function handToEmbroider(root) {
  const call = "require('@embroider/compat').compatBuild(app, require('@embroider/webpack').Webpack)";
  linkPackages(root, 'stock', ['@embroider/compat']);
  return writeFiles(root, {
    ...library('@embroider/webpack', { 'src/ember-webpack.js': '' }, { main: 'src/ember-webpack.js' }),
    'ember-cli-build.js': (text) => text.replace('app.toTree()', call),
  });
}

export const makeWebpackApp = (root, extraFiles) => handToEmbroider(makeClassicApp(root, extraFiles, makeApp));

/** A Vite config takes a classic app away from Ember CLI's pipeline. */
export function withViteConfig(root) {
  symlinkSync(repository, join(root, 'node_modules/ember-bellows'));
  return writeFiles(root, { 'vite.config.mjs': "import { bellows } from 'ember-bellows/vite';\nexport default { plugins: [bellows()] };" });
}

/** For `writeFiles`: options for an app's `EmberApp`, as source text. */
export const withBuildOptions = (options) => ({ 'ember-cli-build.js': (text) => text.replace('// Add options here', () => options) });

const onRequest = ['ember-cli-sass', 'sass', 'ember-engines', 'ember-asset-loader'];

/**
 * A new app that Embroider 3 builds with webpack, with the real packages.
 * `options` is source text for `compatBuild`. Only with `ownPackages` can the project's own Embroider run.
 */
export function makeEmbroiderApp({ options = '', files = {}, uses = [], ownPackages = false, root } = {}) {
  const all = {
    'package.json': withPackagesOf('webpack', (json) => {
      for (const name of onRequest) delete json.devDependencies[name];
      for (const name of uses) json.devDependencies[name] = '*';
    }),
    'ember-cli-build.js': (text) => text.replace('staticInvokables: true,', (line) => `${line} ${options}`),
    'app/templates/application.hbs': '<h1 id="title">Shop</h1>{{outlet}}',
  };
  const make = ownPackages ? makeAppWithOwnPackages : makeApp;
  return writeFiles(make({ base: 'stock-webpack', packages: 'webpack', files: all, root }), files);
}
