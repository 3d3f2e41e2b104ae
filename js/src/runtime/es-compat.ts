/** What `importSync` gives: a module's exports, and for a CommonJS module also itself as the default. */
export default function esCompat(exports: Record<string, unknown>): object {
  return exports?.['__esModule'] ? exports : { default: exports, ...exports };
}
