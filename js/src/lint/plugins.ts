import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { resolveFrom } from './redirects.js';
import type { RuleClass } from './run-rules.js';

export interface Plugin {
  name: string;
  rules?: Record<string, RuleClass>;
  configurations?: Record<string, { plugins?: (string | Plugin)[] }>;
}

/** Loads a module's default export, as the file at `from` would find it. */
export async function load(name: string, from: string): Promise<unknown> {
  const require = createRequire(from);
  const found = [name, `${name}.mjs`, `${name}.cjs`].flatMap((candidate) => {
    try {
      return pathToFileURL(require.resolve(candidate)).href;
    } catch {
      return [];
    }
  });
  const { default: exported } = await import(found[0] ?? resolveFrom + JSON.stringify([name, pathToFileURL(from).href]));
  return exported?.['__esModule'] ? exported.default : exported;
}

/** Loads plugins, and those that their presets need. */
export async function loadPlugins(entries: (string | Plugin)[], from: string, loaded = new Map<string, Plugin>()): Promise<Plugin[]> {
  for (const entry of entries) {
    const plugin = (typeof entry === 'string' ? await load(entry, from) : entry) as Plugin | undefined;
    if (typeof plugin !== 'object' || !plugin?.name) throw new Error(`${typeof entry === 'string' ? `The plugin ${entry}` : 'A plugin'} must be an object with a \`name\``);
    if (loaded.has(plugin.name)) continue;
    loaded.set(plugin.name, plugin);
    await loadPlugins(Object.values(plugin.configurations ?? {}).flatMap((preset) => preset.plugins ?? []), from, loaded);
  }
  return [...loaded.values()];
}
