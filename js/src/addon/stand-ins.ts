// Puts Bellows in the place of the packages whose work it does. They need not be installed.
import Module from 'node:module';
import { majorVersionOf } from './installed.js';
import { initialize, resolve } from './redirects.js';
import { sassStandIn } from './sass/stand-in.js';

/** Each specifier's stand-in, and the newest major version that it knows. Any later one runs itself. */
const general: Record<string, [string, number]> = {
  '@embroider/addon-dev/rollup': ['./plugins/addon-dev.js', 8],
  'rollup-plugin-copy': ['./plugins/copy.js', 3],
};

/** These work together with Babel plugins, so they are replaced only along with Babel. */
const ofBabel: Record<string, [string, number]> = {
  '@rollup/plugin-babel': ['./plugins/babel.js', 7],
  'ember-scoped-css/rollup': ['../styles/stand-ins.js', 3],
  'glimmer-scoped-css/rollup': ['../styles/stand-ins.js', 0],
};

type Load = (specifier: string, parent?: { path?: string }, ...rest: unknown[]) => unknown;

export async function installStandIns(root: string, replacesBabel: boolean): Promise<void> {
  const known = Object.entries({ ...general, ...(replacesBabel && ofBabel) }).filter(
    ([specifier, [, newest]]) => majorVersionOf(specifier, root) <= newest,
  );
  const urls = Object.fromEntries(known.map(([specifier, [path]]) => [specifier, new URL(path, import.meta.url).href]));

  // `require` cannot wait for a module, so each is loaded now.
  const required = new Map<string, object>();
  await Promise.all(
    Object.entries(urls).map(async ([specifier, url]) => {
      const exports = (await import(url)) as { default?: () => unknown };
      required.set(specifier, Object.assign(exports.default?.bind(null) ?? {}, exports));
    }),
  );
  const loader = Module as unknown as Record<string, Load>;
  const load = loader['_load']!;
  loader['_load'] = (specifier, parent, ...rest) => {
    const real = () => load.call(Module, specifier, parent, ...rest);
    return (specifier === 'sass' ? sassStandIn(root, parent?.path ?? root, real) : required.get(specifier)) ?? real();
  };

  initialize(urls);
  if (Module.registerHooks) Module.registerHooks({ resolve: resolve as Module.ResolveHookSync });
  else Module.register('./redirects.js', import.meta.url, { data: urls });
}
