// Settles whether Ember CLI's own pipeline builds a project.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findFile } from '../../project-modules.js';

/** Set in the process that is started again when a build file turns out to call Embroider. */
export const usesEmbroiderVariable = 'BELLOWS_USES_EMBROIDER';

/** The build file handed the app to Embroider. */
export class UsesEmbroider extends Error {}

const mentions = (file: string | undefined, pattern: RegExp) => file !== undefined && pattern.test(readFileSync(file, 'utf8'));

/** A classic app, or the dummy app of a v1 addon. A build file that can go either way counts, until it is run. */
export function isClassic(root: string): boolean {
  const hasPage = ['app/index.html', 'tests/dummy/app/index.html'].some((page) => existsSync(join(root, page)));
  if (!hasPage || existsSync(join(root, 'index.html')) || process.env[usesEmbroiderVariable] === root) return false;
  const viteConfig = findFile(root, 'vite.config', ['.js', '.mjs', '.ts', '.cjs', '.mts', '.cts']);
  const buildFile = findFile(root, 'ember-cli-build', ['.js', '.mjs', '.cjs', '.ts']);
  const onlyCallsEmbroider = mentions(buildFile, /\bcompatBuild\(/) && !mentions(buildFile, /\.toTree\(/);
  return buildFile !== undefined && !onlyCallsEmbroider && !mentions(viteConfig, /ember-bellows\/vite|@embroider\/vite/);
}
