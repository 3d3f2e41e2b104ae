// Small classic apps, and builds of them that several tests can share.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addon } from './addons.mjs';
import { editJson, linkPackages, makeApp, run, runBellows, writeFiles } from './apps.mjs';
import { openBuild, waitFor } from './browser.mjs';
import { filesUnder, repository } from './paths.mjs';

/** With `OFFICIAL_BUILDS=1`, Ember CLI does the builds, to settle what a test should expect. */
const isOfficial = Boolean(process.env.OFFICIAL_BUILDS);

/** These slow a build down, or change it, so an app has them only if it asks. */
const optional = [
  /^ember-(data|fetch|welcome-page|engines|asset-loader|css-modules|classic-decorator|\d.*)$/,
  /^ember-cli-(node-assets|fastboot|deploy.*|sass|postcss)$/,
  /^(prember|@ember\/legacy-built-in-components)$/,
];

export function packagesOf(fixture) {
  return JSON.parse(readFileSync(join(repository, 'tests/fixtures', fixture, 'package.json'), 'utf8')).devDependencies;
}

/**
 * A new app named `stock-classic`, on the Ember CLI of a fixture.
 * `uses` names more dependencies: the fixture's, or those that `files` puts in node_modules.
 * `options` is source text for `EmberApp`'s options, and `steps` is code that runs before `app.toTree()`.
 */
export function classicApp({ fixture = 'classic', overlay, uses = [], options = '', steps = '', files = {} } = {}) {
  const pinned = packagesOf(fixture);
  const names = [...Object.keys(pinned).filter((name) => !optional.some((one) => one.test(name))), ...uses];
  const devDependencies = Object.fromEntries(names.map((name) => [name, pinned[name] ?? '*']));
  const root = makeApp({
    base: fixture === 'classic-addons' ? 'stock-classic' : `stock-${fixture}`,
    overlay,
    packages: false,
    files: {
      'package.json': editJson((json) => Object.assign(json, { devDependencies })),
      'ember-cli-build.js': `const EmberApp = require('ember-cli/lib/broccoli/ember-app');
module.exports = function (defaults) {
  const app = new EmberApp(defaults, { ${options} });
  ${steps}
  return app.toTree();
};
`,
      ...(!overlay && showing('text')),
    },
  });

  // The test's own packages come first, so that no file is written through a link into the fixture.
  writeFiles(root, files);
  linkPackages(root, fixture);
  return root;
}

/** The build option without which `import()` is left to the browser. */
export const dynamicImports = "babel: { plugins: [require.resolve('ember-auto-import/babel-plugin')] }";

/** For `writeFiles`: the app's only content. */
export const showing = (template) => ({ 'app/templates/application.hbs': `<p id="out">${template}</p>` });

/** For `writeFiles`: a v1 addon whose modules and templates are compiled. */
export function compiledAddon(name, hooks, files, { dependencies, ...json } = {}) {
  const compilers = { 'ember-cli-babel': '*', 'ember-cli-htmlbars': '*' };
  return addon(name, hooks, files, { ...json, dependencies: { ...compilers, ...dependencies } });
}

/** For `writeFiles`: the manifest fields and the main file of a v2 addon. */
export const v2Main = { 'main.cjs': "module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);" };
export const v2Manifest = (meta = {}) => ({
  keywords: ['ember-addon'],
  dependencies: { '@embroider/addon-shim': '*' },
  'ember-addon': { version: 2, type: 'addon', main: 'main.cjs', ...meta },
});

/** Runs `make` for the first test that asks, so that a failure fails only the tests that need its result. */
export function shared(make) {
  let result;
  return () => (result ??= make());
}

function runCommand(root, args, env) {
  if (!isOfficial) return runBellows(root, args, { env, timeout: 400_000 });
  const words = args.map((word) => ({ '--mode': '--environment', '--out-dir': '--output-path' })[word] ?? word);
  const mode = args[0] === 'build' && !args.includes('--mode') ? ['--environment', 'production'] : [];
  const ember = join(root, 'node_modules/ember-cli/bin/ember');
  return run(process.execPath, [ember, ...words, ...mode], { cwd: root, env: { CI: 'true', ...env } });
}

export const tryBuild = (root, args = [], env = {}) => runCommand(root, ['build', ...args], env);

export const notesIn = (output) => output.match(/(?<=^note +)\S.*/gm) ?? [];

/** A build that must succeed. */
export async function build(root, args = [], env = {}) {
  const { code, output } = await tryBuild(root, args, env);
  assert.equal(code, 0, output);
  const dist = join(root, args.includes('--out-dir') ? args[args.indexOf('--out-dir') + 1] : 'dist');
  const read = (path) => readFileSync(join(dist, path), 'utf8');

  /** The path of a file in assets/, whether or not it has a fingerprint. */
  function asset(name) {
    const found = readdirSync(join(dist, 'assets')).filter((file) => file.replace(/-[\da-f]{32}/, '') === name);
    assert.equal(found.length, 1, `assets/${name}`);
    return `assets/${found[0]}`;
  }

  const joined = (pattern) =>
    filesUnder(dist, pattern)
      .map((file) => readFileSync(file, 'utf8'))
      .join('\n');
  return { root, dist, output, notes: notesIn(output), read, asset, joined };
}

/** A build, and its page once `#out` is there. */
export async function buildAndOpen(browser, root, args, env) {
  const built = await build(root, args, env);
  const page = await openBuild(browser, built.dist);
  await waitFor(page, '#out');
  return { ...built, page };
}

/** The default export of one of the app's modules. A function is called, with the given values. */
export function valueOf(page, name, ...given) {
  const load = ([module, values]) => {
    const value = window.require(`stock-classic/${module}`).default;
    return typeof value === 'function' ? value(...values) : value;
  };
  return page.evaluate(load, [name, given]);
}

/** The computed values of some properties. A URL is given as its path. */
export function styleOf(page, selector, ...names) {
  const read = (element, properties) =>
    properties.map((name) =>
      getComputedStyle(element)[name].replace(/^url\("(.*)"\)$/, (_, url) => new URL(url).pathname),
    );
  return page.$eval(selector, read, names);
}

/** Runs the app's tests. `assertPassed` takes the end of a test's name. */
export async function runTests(root, args = []) {
  const { code, output } = await runCommand(root, ['test', ...args]);
  const passed = output.match(/^ok \d+ .*/gm) ?? [];
  const assertPassed = (name) =>
    assert.ok(
      passed.some((line) => line.trim().endsWith(name)),
      `${name}\n${output}`,
    );
  return { code, output, passed, assertPassed };
}
