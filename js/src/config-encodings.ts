// Node reads modules only as UTF-8. A project that has a config file in another encoding gets loaders that decode it; others pay nothing.
import { readdirSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ProjectError } from './messages.js';
import { callNative } from './native.js';
import { findNonUtf8, readText } from './text-files.js';

type Loader = (module: { exports: unknown; _compile(code: string, file: string): void }, file: string) => void;

const loaders = (Module as unknown as Record<string, Record<string, Loader>>)['_extensions']!;
const decoded = new Set<string>();

function filesIn(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder).filter((name) => pattern.test(name)).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Makes the scripts in a folder, and in its `config`, load in any encoding. Gives those that needed it. */
export function decodeConfigFiles(folder: string): string[] {
  const files = findNonUtf8([...filesIn(folder, /\.[cm]?[jt]s$|^(package|babel\.config)\.json$/), ...filesIn(join(folder, 'config'), /\.([cm]?js|json)$/)]);
  if (files.includes(join(folder, 'package.json')) && readText(join(folder, 'package.json'))) {
    throw new ProjectError(`${join(folder, 'package.json')} is UTF-16, which Node and npm cannot read`, 'save it as UTF-8');
  }
  const added = files.filter((file) => !decoded.has(file));
  if (added.length === 0) return files;

  if (decoded.size === 0) {
    const { '.js': loadScript, '.json': loadJson } = loaders;
    loaders['.js'] = (module, file) => (decoded.has(file) ? module['_compile'](readText(file), file) : loadScript!(module, file));
    loaders['.json'] = (module, file) => (decoded.has(file) ? void (module.exports = JSON.parse(readText(file))) : loadJson!(module, file));
    Module.registerHooks?.({ load: load as Module.LoadHookSync });
  }
  initialize(added);
  if (!Module.registerHooks) Module.register(import.meta.url, { data: added });
  return files;
}

/** Before Node 22.15, this and `load` also run in Node's loader thread. */
export function initialize(files: string[]): void {
  for (const file of files) decoded.add(file);
}

export function load(url: string, context: object, next: (url: string, context: never) => unknown): unknown {
  const file = url.startsWith('file:') ? fileURLToPath(url) : '';
  if (!decoded.has(file) || file.endsWith('.json')) return next(url, context as never);
  const source = readText(file);
  if (file.endsWith('ts')) return { format: 'module-typescript', source, shortCircuit: true };
  if (file.endsWith('.mjs') || callNative('isEsModule', source)) return { format: 'module', source, shortCircuit: true };
  // From the loader thread, a source would give the script a `require` that lacks the stand-ins.
  return { format: 'commonjs', source: typeof Module.registerHooks === 'function' ? source : null, shortCircuit: true };
}
