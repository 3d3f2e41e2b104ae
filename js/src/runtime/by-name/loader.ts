// The page's AMD loader, which is loader.js.
export type Exports = Record<string, unknown>;
export type Callback = (this: Entry, ...imports: unknown[]) => unknown;

export interface Entry {
  /** For an alias, the module that it stands for. */
  id: string;
  deps: string[];
  callback: Callback;
  isAlias: boolean;
  state: string;
  module: { exports: Exports | undefined };
}

interface Require {
  (id: string): Exports;
  entries: Record<string, Entry | undefined>;
  has(id: string): boolean;
  unsee(id: string): void;
}

export const amd = globalThis as unknown as {
  loader?: { wrapModules?(id: string, callback: Callback): Callback };
  define(id: string, ...rest: unknown[]): void;
  require: Require;
  requirejs: Require;
  requireModule: Require;
};

export const hasLoader = (): boolean => amd.loader !== undefined && amd.requirejs?.entries !== undefined;

export const hasRun = (id: string): boolean => (amd.requirejs.entries[id]?.state ?? 'new') !== 'new';

/** The name under which the loader keeps what `id` asks for. */
export function findModule(id: string): string {
  const { entries } = amd.requirejs;
  const found = entries[id] ? id : `${id}/index`;
  const entry = entries[found];
  return entry?.isAlias ? findModule(entry.id) : found;
}

function resolveImport(id: string, importer: string): string {
  if (!id.startsWith('.')) return id;
  const parts = importer.split('/').slice(0, -1);
  for (const part of id.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** For each module, those that have run and import it. */
export function findImporters(): Map<string, string[]> {
  const importers = new Map<string, string[]>();
  for (const id of Object.keys(amd.requirejs.entries).filter(hasRun)) {
    for (const dependency of amd.requirejs.entries[id]!.deps) {
      const imported = findModule(resolveImport(dependency, id));
      if (!importers.has(imported)) importers.set(imported, []);
      importers.get(imported)!.push(id);
    }
  }
  return importers;
}

let plainRequire: Require | undefined;

/** Runs a module without telling the listener of `onRequire`. */
export const runUnnoticed = (id: string): unknown => (plainRequire ?? amd.requirejs)(id);

/** Tells of each module that is asked for by a call, and not by an import. */
export function onRequire(listener: (id: string) => void): void {
  plainRequire = amd.requirejs;
  const watched = new Proxy(plainRequire, {
    apply(require, _self, [id]: [string]) {
      listener(findModule(id));
      return require(id);
    },
  });
  for (const name of ['require', 'requireModule', 'requirejs'] as const) {
    if (amd[name] === plainRequire) amd[name] = watched;
  }
}
