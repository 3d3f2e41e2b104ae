// Loads Rolldown, which brings Oxc's minifier and transformer too.
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Rolldown from 'rolldown';
import type * as Oxc from 'rolldown/utils';
import { ProjectError } from '../messages.js';
import nativeFiles from '../native-files.cjs';
import { resolveFrom } from '../project-modules.js';

/** The .NET tool has none of its own, so it takes the one of the project's Vite. */
function load<Exports>(specifier: string): Promise<Exports> {
  const vite = resolveFrom(process.cwd(), 'vite/package.json');
  const file = resolveFrom(nativeFiles.home, specifier) ?? (vite && resolveFrom(dirname(vite), specifier));
  if (!file) throw new ProjectError('This needs Vite 8, which is not installed', 'npm install --save-dev vite@8');
  return import(pathToFileURL(file).href) as Promise<Exports>;
}

export const importRolldown = () => load<typeof Rolldown>('rolldown');

export const importOxc = () => load<typeof Oxc>('rolldown/utils');
