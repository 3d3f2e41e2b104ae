// Counts the swaps of each name that the resolver knows. A template that read a count renders again when it goes up.
import { ember } from './ember.js';

interface Version {
  count: number;
}

const versions = new Map<string, Version>();

function createVersion(): Version {
  const version = {} as Version;
  const field = { configurable: true, enumerable: true, writable: true, initializer: () => 0 };
  return Object.defineProperty(version, 'count', ember('@glimmer/tracking').tracked(version, 'count', field));
}

/** @param fullName Such as `component:user-card` or `template:about`. */
export function versionOf(fullName: string): Version {
  if (!versions.has(fullName)) versions.set(fullName, createVersion());
  return versions.get(fullName)!;
}
