// Small apps for the style tests. A probe is an element whose `data-order` says which CSS `order` it should end up with.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { editJson, makeApp, officialBuildCommand, scratchFolder } from '../support/apps.mjs';
import { openBuild, waitFor } from '../support/browser.mjs';
import { fixtures } from '../support/paths.mjs';

export const stylePackages = join(fixtures, 'styles/node_modules');

export function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** `packages` maps a dependency to its name among the style fixtures, or to null when the test supplies it. */
export function makeStyledApp({ base = 'stock-js', files = {}, packages = {}, options }) {
  const root = scratchFolder();
  for (const [name, installed] of Object.entries(packages)) {
    if (installed) link(join(stylePackages, installed), join(root, 'node_modules', name));
  }
  const manifest = editJson((json) => {
    for (const name of Object.keys(packages)) json.devDependencies[name] = '*';
    json.bellows = options;
  });
  return makeApp({ base, root, files: { ...files, 'package.json': manifest } });
}

/** For `writeFiles`: sets up ember-scoped-css as its manual says. */
export const emberScopedCssConfig = (viteOptions = {}, templateOptions = {}) => ({
  'vite.config.mjs': (text) => `import { scopedCSS } from 'ember-scoped-css/vite';\n${text.replace('plugins: [', `$& scopedCSS(${JSON.stringify(viteOptions)}),`)}`,
  'babel.config.mjs': (text) =>
    `import { scopedCSS } from 'ember-scoped-css/babel';\n${text.replace('plugins: [', '$& scopedCSS(),').replace('transforms: [', `$& scopedCSS.template(${JSON.stringify(templateOptions)}),`)}`,
});

/** The official build, given the `RegExp.escape` that ember-scoped-css calls and Node 22 lacks. */
export function peerBuildCommand(root, ...extra) {
  const [command, args] = officialBuildCommand(root);
  const polyfill = encodeURIComponent(String.raw`RegExp.escape ??= (text) => text.replace(/\W/g, '\\$&')`);
  return [command, ['--import', `data:text/javascript,${polyfill}`, ...args, ...extra]];
}

export async function openProbed(browser, folder, path) {
  const page = await openBuild(browser, folder, path);
  await waitFor(page, '[data-order]');
  return page;
}

export function probesOf(page) {
  return page.$$eval('[data-order]', (elements) =>
    elements.map((element) => ({ html: element.cloneNode().outerHTML, expected: element.dataset.order, actual: getComputedStyle(element).order })),
  );
}

export async function assertProbes(page, count) {
  const probes = await probesOf(page);
  assert.deepEqual(probes.filter(({ expected, actual }) => expected !== actual), []);
  assert.equal(probes.length, count);
}
