// The URLs at which a classic build puts its bundles and stylesheets.
import { posix } from 'node:path';
import type { AppModel, Options } from './types.js';

interface OutputPaths {
  app: { html: string; js: string; css: Record<string, string> };
  tests: { js: string };
  vendor: { js: string; css: string };
  testSupport: { css: string; js: { testSupport: string } };
}

/** The `outputPaths` option, with Ember CLI's defaults. */
export function outputPathsOf({ name, options }: Pick<AppModel, 'name' | 'options'>): OutputPaths {
  const { app, tests, vendor, testSupport } = (options.outputPaths ?? {}) as Partial<Record<keyof OutputPaths, Options>>;
  return {
    app: { html: 'index.html', js: `/assets/${name}.js`, ...app, css: { app: `/assets/${name}.css`, ...(app?.css as object) } },
    tests: { js: '/assets/tests.js', ...tests },
    vendor: { js: '/assets/vendor.js', css: '/assets/vendor.css', ...vendor },
    testSupport: { css: '/assets/test-support.css', ...testSupport, js: { testSupport: '/assets/test-support.js', ...(testSupport?.js as object) } },
  };
}

/** What each is called in a Vite app, by its path in the output. */
export function bundleNamesOf(model: AppModel): Map<string, string> {
  const { app, tests, vendor, testSupport } = outputPathsOf(model);
  const urls = { 'main.js': app.js, 'app.css': app.css.app!, 'tests.js': tests.js, 'vendor.js': vendor.js, 'vendor.css': vendor.css, 'test-support.js': testSupport.js.testSupport, 'test-support.css': testSupport.css };
  return new Map(Object.entries(urls).map(([name, url]) => [posix.join('/', url).slice(1), name]));
}
