// Which work may be kept from one run to the next.
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import Module from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A variable, so that the processes which a command starts have it too. */
const noCacheVariable = 'BELLOWS_NO_CACHE';

export const usesCaches = (): boolean => !process.env[noCacheVariable];

/** Call this first in a process. */
export function setUpCaches(noCache = false): void {
  if (noCache) process.env[noCacheVariable] = '1';
  if (usesCaches()) Module.enableCompileCache?.();
}

let scratch: string | undefined;

/** An empty folder that goes when the process ends, for another package's cache. */
export function temporaryCacheFolder(): string {
  if (!scratch) {
    const folder = (scratch = mkdtempSync(join(tmpdir(), 'bellows-cache-')));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return scratch;
}

/** Broccoli's filters key their results by one file's text, though an addon's filter may read anything. */
export function keepFilterCachesToThisRun(): void {
  process.env.BROCCOLI_PERSISTENT_FILTER_CACHE_ROOT = temporaryCacheFolder();
}

/** Stands in for hash-for-dep, which lists every file of a filter's package. For one run, the package's place is key enough. */
export const hashForOneRun = (folder: string): string => createHash('sha1').update(folder).digest('hex');
