// Settles whether Ember CLI's own pipeline builds a project.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProjectError } from '../../messages.js';
import { findFile } from '../../project-modules.js';

/** Set in the process that is started again when a build file turns out to call Embroider. */
export const usesEmbroiderVariable = 'BELLOWS_USES_EMBROIDER';

/** Set to the cause, in a process that builds with the project's own Embroider and webpack. */
const ownWebpackVariable = 'BELLOWS_OWN_WEBPACK';

/** Asks for a new process with more variables. */
export interface OtherKindOfBuild {
  variables: Record<string, string>;
}

/** The build file handed the app to Embroider. */
export class UsesEmbroider extends Error implements OtherKindOfBuild {
  readonly variables = { [usesEmbroiderVariable]: process.cwd() };
}

/** The app has something that only its own Embroider and webpack can do. The reason completes "because of". */
export class NeedsOwnWebpack extends ProjectError implements OtherKindOfBuild {
  readonly variables: Record<string, string>;

  constructor(readonly reason: string) {
    super(`The app needs its own webpack, because of ${reason}`, `run the bellows command with ${ownWebpackVariable}=1`);
    this.variables = { [ownWebpackVariable]: reason };
  }
}

/** A bundler wraps what its plugins throw. */
export function findOtherKind(error: unknown): OtherKindOfBuild | undefined {
  const all = [error, ...((error as { errors?: unknown[] } | null)?.errors ?? [])];
  return all.find((one) => one instanceof UsesEmbroider || one instanceof NeedsOwnWebpack);
}

/** Undefined unless the project's own Embroider and webpack are to run. */
export function reasonForOwnWebpack(): string | undefined {
  const reason = process.env[ownWebpackVariable] || undefined;
  return reason === '1' ? ownWebpackVariable : reason;
}

const mentions = (file: string | undefined, pattern: RegExp) => file !== undefined && pattern.test(readFileSync(file, 'utf8'));

/**
 * A classic app, the dummy app of a v1 addon, or an app that needs its own webpack.
 * A build file that can go either way counts, until it is run.
 */
export function isClassic(root: string): boolean {
  const hasPage = ['app/index.html', 'tests/dummy/app/index.html'].some((page) => existsSync(join(root, page)));
  if (!hasPage || existsSync(join(root, 'index.html'))) return false;
  if (reasonForOwnWebpack()) return true;
  if (process.env[usesEmbroiderVariable] === root) return false;
  const viteConfig = findFile(root, 'vite.config', ['.js', '.mjs', '.ts', '.cjs', '.mts', '.cts']);
  const buildFile = findFile(root, 'ember-cli-build', ['.js', '.mjs', '.cjs', '.ts']);
  
  // Only Ember CLI builds a dummy app.
  const onlyCallsEmbroider = existsSync(join(root, 'app/index.html')) && mentions(buildFile, /\bcompatBuild\(/) && !mentions(buildFile, /\.toTree\(/);
  return buildFile !== undefined && !onlyCallsEmbroider && !mentions(viteConfig, /ember-bellows\/vite|@embroider\/vite/);
}
