type Exports = Record<PropertyKey, unknown>;

/** A module's exports as a plain object would show them: what is written to it hides the module's own value. The rest stay live. */
export function viewOf(load: () => Exports, ownName: string): Exports {
  let loaded: Exports | undefined;
  const exports = () => (loaded ??= load());
  const describe = (written: Exports, key: PropertyKey): PropertyDescriptor | undefined =>
    Object.getOwnPropertyDescriptor(written, key) ?? (Object.hasOwn(exports(), key) ? { value: exports()[key], writable: true, configurable: true, enumerable: typeof key === 'string' && key !== '__esModule' } : undefined);
  const view: Exports = new Proxy<Exports>({}, {
    // To the AMD loader, a module without a default export is its own default.
    get: (written, key) => (key in written ? written[key] : key === 'default' && !(key in exports()) ? view : exports()[key]),
    set: (written, key, value) => Reflect.defineProperty(written, key, { value, writable: true, configurable: true, enumerable: true }),
    has: (written, key) => key in written || key in exports(),
    ownKeys: (written) => [...new Set([...Object.getOwnPropertyNames(exports()), 'default', ...Reflect.ownKeys(written)])],
    getOwnPropertyDescriptor: describe,
    defineProperty: (written, key, given) => Reflect.defineProperty(written, key, { configurable: true, enumerable: true, ...(!given.get && !given.set && { writable: true }), ...given }),
  });
  return Object.defineProperty(view, ownName, { value: view, enumerable: false });
}
