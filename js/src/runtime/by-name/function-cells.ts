// Lets a loose template read the app's own helpers and modifiers through cells, so that those can be swapped.
import { appNames, isAppComponent } from './layouts.js';
import { resolveForCell } from './lookups.js';
import { versionOf } from './versions.js';

/** The modules that may be read that way. */
export const functionModules = new Set<string>();

export type FunctionKind = 'helper' | 'modifier';

export interface FunctionCell {
  value: unknown;
  /** The current one alone. */
  versions: unknown[];
}

/** Undefined for a name that is left to Ember. */
export function createFunctionCell(kind: FunctionKind, name: string): FunctionCell | undefined {
  const isOwn = functionModules.has(`${appNames.appName}/${kind}s/${name}`);
  if (!isOwn || (kind === 'helper' && isAppComponent(name))) return undefined;
  const fullName = `${kind}:${name}`;
  return {
    get value() {
      void versionOf(fullName).count;
      return resolveForCell(fullName);
    },
    get versions() {
      return [this.value];
    },
  };
}
