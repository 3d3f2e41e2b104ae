import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { linkPackages, runBellows, scratchFolder, writeFiles } from './apps.mjs';
import { corpus, filesUnder } from './paths.mjs';

/** Runs Bellows with words that hold no spaces, and gives its output. It must succeed. */
export async function succeed(root, words, options) {
  const { code, output } = await runBellows(root, words.split(' '), options);
  assert.equal(code, 0, output);
  return output;
}

export async function fail(root, words, pattern) {
  const { code, output } = await runBellows(root, words.split(' '));
  assert.equal(code, 1, output);
  assert.match(output, pattern);
  assert.doesNotMatch(output, /\n +at /);
}

export const read = (root, path) => readFileSync(join(root, path), 'utf8');

export const contentsOf = (root, folders) => Object.fromEntries(folders.flatMap((folder) => filesUnder(join(root, folder), /./)).map((file) => [relative(root, file), readFileSync(file, 'latin1')]));

/** A project from `bellows new` or `bellows addon`, with only the packages that it lists. */
export async function newProject(words) {
  const folder = scratchFolder();
  await succeed(folder, words);
  const root = join(folder, words.split(' ')[1]);
  const { dependencies, devDependencies } = JSON.parse(read(root, 'package.json'));
  if (devDependencies.typescript) linkPackages(root, 'authoring', ['@glint/ember-tsc', '@glint/template', '@volar/typescript', '.bin']);
  linkPackages(root, 'stock', Object.keys({ ...dependencies, ...devDependencies }).filter((name) => name !== 'ember-bellows'));
  return root;
}

/** The sources of ember-primitives, with a config for @embroider/addon-dev. */
export function primitivesFromSource() {
  const root = scratchFolder();
  for (const part of ['src', 'package.json', 'addon-main.cjs']) cpSync(join(corpus, 'ember-primitives-0.62.0', part), join(root, part), { recursive: true });
  linkPackages(root, 'authoring');
  linkPackages(root, 'stock');
  return writeFiles(root, {
    'rollup.config.mjs': `import { Addon } from '@embroider/addon-dev/rollup';
import { babel } from '@rollup/plugin-babel';

const addon = new Addon({ srcDir: 'src', destDir: 'dist' });

export default {
  output: addon.output(),
  plugins: [
    addon.publicEntrypoints(['**/*.js']),
    addon.dependencies(),
    babel({ extensions: ['.js', '.ts', '.gjs', '.gts'], babelHelpers: 'bundled' }),
    addon.gjs(),
    addon.keepAssets(['**/*.css']),
    addon.clean(),
  ],
};
`,
    'babel.config.json': {
      plugins: [
        ['@babel/plugin-transform-typescript', { allExtensions: true, onlyRemoveTypeImports: true, allowDeclareFields: true }],
        ['babel-plugin-ember-template-compilation', { targetFormat: 'hbs', transforms: [] }],
        ['module:decorator-transforms', { runtime: { import: 'decorator-transforms/runtime' } }],
      ],
    },
  });
}

export const rollupCommand = (root) => [process.execPath, [join(root, 'node_modules/rollup/dist/bin/rollup'), '--config']];
