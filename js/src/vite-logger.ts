import type * as Vite from 'vite';

// A classic build says nothing of a missing export, and one in a dependency is not the project's to mend.
const missingInDependency = /SHIMMED_EXPORT.*node_modules\//;

/** Errors are left out, since whoever catches them prints them. */
export function quietLogger(vite: typeof Vite, level?: Vite.LogLevel): Vite.Logger {
  const logger = vite.createLogger(level);
  return { ...logger, error() {}, warn: (message, options) => void (missingInDependency.test(message) || logger.warn(message, options)) };
}
