// What a classic app's build options say of minifying and source maps, in Vite's terms.
import type { BuildEnvironmentOptions } from 'vite';
import type { AppModel, Options } from '../ember-cli/types.js';

interface Minifier {
  enabled?: boolean;
  terser?: Options;
  uglify?: Options;
}

const keepsNames = (options: unknown): boolean => Object.entries(options ?? {}).some(([name, value]) => (/^keep_(classnames|fnames)$/.test(name) ? value : /^(mangle|compress)$/.test(name) && keepsNames(value)));

/** The Vite config's own choices, in `given`, come first. */
export function classicOutputOf({ options }: AppModel, mode: string, given: BuildEnvironmentOptions): Pick<BuildEnvironmentOptions, 'minify' | 'cssMinify' | 'sourcemap'> & { keepNames?: boolean } {
  if (mode !== 'production') return { minify: given.minify ?? false };
  const scripts = (options['ember-cli-terser'] ?? options['ember-cli-uglify'] ?? {}) as Minifier;
  const { enabled: hasMaps, extensions = ['js'] } = (options.sourcemaps ?? {}) as { enabled?: boolean; extensions?: string[] };
  return {
    minify: given.minify ?? (scripts.enabled === false ? false : undefined),
    cssMinify: given.cssMinify ?? ((options.minifyCSS as Minifier | undefined)?.enabled === false ? false : given.minify === undefined || undefined),
    sourcemap: given.sourcemap ?? (hasMaps && extensions.includes('js') ? true : undefined),
    keepNames: keepsNames(scripts.terser ?? scripts.uglify) || undefined,
  };
}
