// The bundler has its own copy of each plugin. This learns what those read, and tells them of saves.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Environment, Plugin, Rolldown, ViteDevServer } from 'vite';
import { slashed } from '../paths.js';
import type { Save } from '../serve-common/saves.js';
import { fileOf, type ModuleGraph } from './module-graph.js';

type Handler = (this: Rolldown.PluginContext, ...given: unknown[]) => unknown;
type Hook = Handler | { handler: Handler } | undefined;

const hooksOf = (plugin: Plugin) => plugin as unknown as Record<string, Hook>;
const handlerOf = (hook: Hook) => (typeof hook === 'object' ? hook.handler : hook);
const isOursOrNative = ({ name }: Plugin) => /^(bellows|builtin|native):/.test(name);

/** Where each hook has the id of its module among its arguments. */
const readingHooks: Record<string, number | undefined> = {
  load: 0,
  transform: 1,
  buildStart: undefined,
  resolveId: undefined,
  buildEnd: undefined,
  renderStart: undefined,
  generateBundle: undefined,
};

/** Vite makes these objects anew for each build, so they may be changed. */
function wrap(plugin: Plugin, name: string, around: (inner: Handler) => Handler): void {
  const hook = hooksOf(plugin)[name];
  if (typeof hook === 'function') hooksOf(plugin)[name] = around(hook);
  else if (hook) hook.handler = around(hook.handler);
}

/** A pattern stands for the folder that it starts in. */
function watchedPathOf(given: string, root: string): string {
  const path = slashed(resolve(root, given));
  return /[*{]/.test(path) ? path.replace(/\/[^/]*[*{].*/, '') : path;
}

function noteMadeModules(plugin: Plugin, graph: ModuleGraph): void {
  const listeners = ['watchChange', 'hotUpdate', 'handleHotUpdate', 'configureServer'];
  const maker = { name: plugin.name, listensForChanges: listeners.some((hook) => hooksOf(plugin)[hook]) };
  wrap(plugin, 'load', (inner) => async function (...given) {
    const [id, result] = [given[0] as string, await inner.apply(this, given)];
    const isFile = () => !id.startsWith('\0') && existsSync(fileOf(id));
    if (result !== undefined && result !== null && !isFile()) graph.factsOf(id).maker = maker;
    return result;
  });
}

/** The bundler only has one list of watched files for all its modules. */
export function overhearPlugins(plugins: Plugin[], graph: ModuleGraph, root: string): void {
  // The compiler names a module's companions itself, and runs for every module.
  for (const plugin of plugins.filter(({ name }) => !/^(builtin:|native:|bellows:(compile|hot))/.test(name))) {
    for (const [name, idPlace] of Object.entries(readingHooks)) {
      wrap(plugin, name, (inner) => function (...given) {
        const watched = () => (idPlace === undefined ? graph : graph.factsOf(given[idPlace] as string)).watched;
        this.addWatchFile = (path) => void watched().add(watchedPathOf(path, root));
        return inner.apply(this, given);
      });
    }
    if (!isOursOrNative(plugin) && !plugin.name.startsWith('vite:')) noteMadeModules(plugin, graph);
  }
}

/**
 * Each plugin hears of a save as under `vite build --watch`.
 * One that makes modules up may only refresh them in its hook for hot updates, so that is called too.
 */
export async function tellPlugins(save: Save, bundling: Environment, makers: Set<string>, server: ViteDevServer) {
  const file = slashed(save.path);
  const type = !existsSync(file) ? 'delete' : save.changesListing ? 'create' : 'update';
  const context = server.environments.client.pluginContainer.minimalContext as unknown as Rolldown.PluginContext;
  const inBundler = Object.create(context, { environment: { value: bundling } }) as Rolldown.PluginContext;
  const update = { type, file, timestamp: Date.now(), modules: [], server, read: () => readFileSync(file, 'utf8') };
  for (const plugin of bundling.plugins.filter((one) => !isOursOrNative(one))) {
    const hooks = hooksOf(plugin);
    await handlerOf(hooks['watchChange'])?.call(inBundler, file, { event: type });
    if (!makers.has(plugin.name)) continue;
    try {
      await handlerOf(hooks['hotUpdate'] ?? hooks['handleHotUpdate'])?.call(context, update);
    } catch {
      // This copy has never seen `configureServer`. The server's own copy reports a true error.
    }
  }
}

/** Vite keeps each wrapper that it has made of a hook, and with it that build, for as long as the hook lives. */
export function renewHooks(plugins: readonly Plugin[]): void {
  for (const plugin of plugins) {
    for (const [name, { value, writable }] of Object.entries(Object.getOwnPropertyDescriptors(plugin))) {
      if (writable && typeof value?.handler === 'function') hooksOf(plugin)[name] = { ...value };
    }
  }
}
