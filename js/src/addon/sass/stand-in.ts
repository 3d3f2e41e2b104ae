// Sass in JavaScript takes longer than all the rest of an addon's build. sass-embedded is the same compiler as a
// native program, so where the addon has both in one version, a plugin that requires `sass` compiles with that.
import { dirname, join } from 'node:path';
import { requireFrom, resolveFrom } from '../../project-modules.js';
import { installedVersionOf } from '../installed.js';
import { hasOnly } from '../native-work.js';
import { type SassOptions, SassProgram, styles, syntaxes } from './program.js';

type Sass = Record<string | symbol, unknown>;

// Sass asks these only for what no relative path leads to. The program then fails, and `sass` takes over.
const searchOptions = ['importers', 'loadPaths', 'includePaths'];

function isPlain(options: SassOptions): boolean {
  const { syntax = 'scss', style = 'expanded' } = options;
  const isKnown = hasOnly(options, 'url', 'syntax', 'style', 'sourceMap', ...searchOptions);
  return isKnown && syntaxes.includes(syntax) && styles.includes(style) && !process.env.SASS_PATH;
}

function findProgram(root: string, requiredFrom: string): string[] | undefined {
  const version = installedVersionOf('sass-embedded', root);
  if (!version || version !== installedVersionOf('sass', requiredFrom)) return undefined;
  try {
    const path = join(dirname(resolveFrom(root, 'sass-embedded')!), 'src/compiler-path.js');
    return (requireFrom(root)(path) as { compilerCommand?: string[] }).compilerCommand;
  } catch {
    // It has no program for this system.
    return undefined;
  }
}

let program: SassProgram | undefined;

/** `load` gives the package itself, which does all that the program does not. */
export function sassStandIn(root: string, requiredFrom: string, load: () => unknown): object | undefined {
  const command = findProgram(root, requiredFrom);
  if (!command) return undefined;

  // It starts while the rest of the config loads.
  program ??= new SassProgram(command);
  const real = () => load() as Sass;
  async function compileStringAsync(source: string, options: SassOptions = {}): Promise<unknown> {
    const result = isPlain(options) ? await program!.compile(source, options) : undefined;
    return result ?? (real().compileStringAsync as typeof compileStringAsync)(source, options);
  }

  const own: Sass = { __esModule: true, compileStringAsync };
  const get = (key: string | symbol) => (Object.hasOwn(own, key) ? own[key] : real()[key]);
  const handler: ProxyHandler<object> = {
    get: (_target, key) => get(key),
    has: (_target, key) => key in real(),
    ownKeys: () => Object.keys(real()),
    getOwnPropertyDescriptor: (_target, key) =>
      key in real() ? { value: get(key), enumerable: true, configurable: true } : undefined,
  };
  return (own.default = new Proxy({}, handler));
}
