import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Vite from 'vite';
import { notice, ProjectError } from './messages.js';
import nativeFiles from './native-files.cjs';
import { resolveFrom } from './project-modules.js';

let hasWarned = false;

/** The project's own Vite when it is new enough, since its plugins were chosen for that one. */
export async function importVite(root: string): Promise<typeof Vite> {
  const manifest = resolveFrom(root, 'vite/package.json');
  const version = manifest && (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
  if (version && Number.parseInt(version, 10) >= 8) return (await import(pathToFileURL(join(dirname(manifest), 'dist/node/index.js')).href)) as typeof Vite;
  if (!resolveFrom(nativeFiles.home, 'vite/package.json')) throw new ProjectError('This needs Vite 8, which is not installed', 'npm install --save-dev vite@8');
  if (version && !hasWarned) notice(`The project has Vite ${version}, and Bellows needs 8, so it uses its own.`);
  hasWarned = true;
  return import('vite');
}
