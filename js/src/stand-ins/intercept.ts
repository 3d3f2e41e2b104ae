import Module from 'node:module';
import { slashed } from '../paths.js';
import { requireCache } from '../project-modules.js';
import { resolve } from './resolve-hook.js';

/** What a CommonJS file exports instead of being loaded, or undefined to load it. */
export type StandIn = (file: string, requiredBy?: string) => unknown;

type Loader = (module: { exports: unknown; parent?: { filename: string } | null }, file: string) => void;
const loaders = (Module as unknown as Record<string, Record<string, Loader>>)['_extensions']!;

let hasResolveHook = false;

/** Redirects imports of the official Vite plugins to stand-ins, since merely loading them takes seconds. */
export function interceptOfficialPlugins(): void {
  if (hasResolveHook) return;
  hasResolveHook = true;
  if (Module.registerHooks) Module.registerHooks({ resolve: resolve as Module.ResolveHookSync });
  else Module.register('./resolve-hook.js', import.meta.url);
}

/** Runs the project's config code with some CommonJS files stood in for, whether they are required or imported. */
export async function withStandIns<Result>(standIn: StandIn, run: () => Promise<Result>): Promise<Result> {
  const load = loaders['.js']!;
  const replaced: string[] = [];
  loaders['.js'] = (module, file) => {
    const exports = standIn(slashed(file), module.parent?.filename);
    if (exports === undefined) return load(module, file);
    module.exports = exports;
    replaced.push(file);
  };
  try {
    return await run();
  } finally {
    loaders['.js'] = load;
    for (const file of replaced) delete requireCache[file];
  }
}
