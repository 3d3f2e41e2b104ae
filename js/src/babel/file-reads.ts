// A Babel plugin may read other files. Its result can be kept only for as long as those stay as they are.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Paths with their stamps. Of one that was only looked for, the stamp says no more than what is there. */
export type Reads = Map<string, { stamp: string; wasRead: boolean }>;

const { statSync } = fs;
const readers = ['readFileSync', 'readdirSync', 'openSync', 'opendirSync', 'readFile', 'readdir'] as const;
const lookers = ['existsSync', 'statSync', 'lstatSync', 'accessSync'] as const;
let current: Reads | undefined;
let isNoting = false;

export const isNotingReads = (): boolean => isNoting;

function stampOf(path: string, wasRead: boolean): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return 'missing';
    return wasRead ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : String(stats.isDirectory());
  } catch {
    return 'missing';
  }
}

function note(given: unknown, wasRead: boolean): void {
  if (typeof given !== 'string' && !(given instanceof URL && given.protocol === 'file:')) return;
  const path = typeof given === 'string' ? resolve(given) : fileURLToPath(given);
  if (path.includes('node_modules') || current!.get(path)?.wasRead) return;
  current!.set(path, { stamp: stampOf(path, wasRead), wasRead });
}

function wrap(functions: object, name: string, wasRead: boolean): void {
  const original = Reflect.get(functions, name) as (...given: unknown[]) => unknown;
  const noting = new Proxy(original, {
    apply(_original, self, given: unknown[]) {
      if (current) note(given[0], wasRead);
      return original.apply(self, given);
    },
  });
  Reflect.set(functions, name, noting);
}

/** Call it before the plugins are loaded, since they may hold on to the functions. */
export function noteFileReads(): void {
  if (isNoting) return;
  isNoting = true;
  for (const name of readers) wrap(fs, name, true);
  for (const name of lookers) wrap(fs, name, false);
  for (const name of ['readFile', 'readdir']) wrap(fs.promises, name, true);
  syncBuiltinESMExports();
}

/** One at a time. What other code reads meanwhile counts too, which only costs a run that was not needed. */
export async function withReads<Result>(run: () => Promise<Result>): Promise<{ result: Result; reads: Reads }> {
  const reads: Reads = (current = new Map());
  try {
    return { result: await run(), reads };
  } finally {
    current = undefined;
  }
}

export function areUnchanged(reads: Reads): boolean {
  return [...reads].every(([path, { stamp, wasRead }]) => stampOf(path, wasRead) === stamp);
}
