import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Project } from './project.js';

export function filesUnder(folder: string): [string, string][] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((file) => [relative(folder, file).replaceAll('\\', '/'), file]);
}

/** What addons and the build file add to the output, by URL; each is the files that are joined into it. */
export function publicFilesOf({ config, files }: Project): Map<string, string[]> {
  const { imported, extraPublicFolders } = config.setup;
  const single = [...Object.entries(files.publicFiles), ...extraPublicFolders.flatMap(filesUnder)];
  return new Map([...single.map(([url, file]) => [url, [file]] as [string, string[]]), ...Object.entries(imported.others)]);
}
