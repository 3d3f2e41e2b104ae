// Sass in JavaScript takes longer than all the rest of an addon's build. sass-embedded is the same compiler as a
// native program, so where the addon has both in one version, plugins that require `sass` compile with that.
import { requireFrom } from '../project-modules.js';
import { installedVersionOf } from './installed.js';

type Compile = (source: string, options?: { functions?: object }) => Promise<unknown>;
type Sass = Record<string | symbol, unknown>;

/** Undefined if the versions differ. `load` gives the package that was asked for. */
export function nativeSass(root: string, requiredFrom: string, load: () => unknown): object | undefined {
  const version = installedVersionOf('sass-embedded', root);
  if (!version || version !== installedVersionOf('sass', requiredFrom)) return undefined;

  // A custom function gives values of the classes in `sass`, which the other package would not know.
  const compileWith =
    (name: string): Compile =>
    (source, options) => {
      const sass = (options?.functions ? load() : requireFrom(root)('sass-embedded')) as Sass;
      return (sass[name] as Compile)(source, options);
    };
  const own: Sass = {
    __esModule: true,
    compileAsync: compileWith('compileAsync'),
    compileStringAsync: compileWith('compileStringAsync'),
  };
  const loaded = () => load() as Sass;
  const sass: object = new Proxy(
    {},
    {
      get: (_target, key) => (key === 'default' ? sass : key in own ? own[key] : loaded()[key]),
      has: (_target, key) => key in loaded(),
      ownKeys: () => Object.keys(loaded()),
      getOwnPropertyDescriptor: (_target, key) =>
        key in loaded() ? { value: own[key] ?? loaded()[key], enumerable: true, configurable: true } : undefined,
    },
  );
  return sass;
}
