import { call } from '../protocol/call.js';
import { readText } from '../text-files.js';

export interface Manifest {
  name: string;
  dependencies?: object;
  peerDependencies?: object;
}

export const readManifest = () => JSON.parse(readText('package.json')) as Manifest;

/** Brings one map under `ember-addon` up to date, and leaves the rest of package.json as it is. */
export function listInManifest(key: 'app-js' | 'public-assets', entries: [string, string][]): void {
  call('listInManifest', { root: process.cwd(), key, entries: Object.fromEntries(entries) });
}
