import type * as Vite from 'vite';
import { isClassicApp } from './ember-cli/build-file.js';

// A classic build says nothing of a missing export or an `eval`, and one in a dependency is not the project's to mend.
const inDependency = /SHIMMED_EXPORT.*node_modules\/|\[EVAL\].*\n.*node_modules\//;

// A classic app's stylesheet names files by their place in the output.
const leftUrl = /referenced in .* didn't resolve at build time/;

/** Errors are left out, since whoever catches them prints them. */
export function quietLogger(vite: typeof Vite, level?: Vite.LogLevel): Vite.Logger {
  const logger = vite.createLogger(level);
  return {
    ...logger,
    error() {},
    warn: (message, options) => void (inDependency.test(message) || logger.warn(message, options)),
    warnOnce: (message, options) => void ((leftUrl.test(message) && isClassicApp(process.cwd())) || logger.warnOnce(message, options)),
  };
}
