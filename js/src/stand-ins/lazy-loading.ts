import { requireCache, requireFrom } from '../project-modules.js';

const loading = new Set<string>();

export function onFirstUse<Value extends object>(make: () => Value): Value {
  let made: Value | undefined;
  const real = () => (made ??= make());
  return new Proxy({} as Value, {
    get: (_, key) => Reflect.get(real(), key),
    set: (_, key, value) => Reflect.set(real(), key, value),
    has: (_, key) => key in real(),
    ownKeys: () => Reflect.ownKeys(real()),
    getOwnPropertyDescriptor: (_, key) => (Object.hasOwn(real(), key) ? { ...Reflect.getOwnPropertyDescriptor(real(), key), configurable: true } : undefined),
  });
}

/** Loads a file that has a stand-in, which must give way while `isLoadingPastStandIn`. */
export function loadPastStandIn<Exports>(file: string): Exports {
  const load = requireFrom(file);
  loading.add(file);
  delete requireCache[load.resolve(file)];
  try {
    return load(file) as Exports;
  } finally {
    loading.delete(file);
  }
}

export const isLoadingPastStandIn = (file: string) => loading.has(file);
