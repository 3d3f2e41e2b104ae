import { readFileSync } from 'node:fs';
import { filesUnder } from '../folders.js';
import type { Project } from './project.js';
import { joinFiles } from './vendor-files.js';

/** What addons and the build file add to the output, by URL; each is the files that are joined into it. */
export function publicFilesOf({ config, files }: Project): Map<string, string[]> {
  const { imported, extraPublicFolders } = config.setup;
  const single = [...Object.entries(files.publicFiles), ...extraPublicFolders.flatMap((folder) => filesUnder(folder))];
  return new Map([...single.map(([url, file]) => [url, [file]] as [string, string[]]), ...Object.entries(imported.others)]);
}

export function joinedContentOf(url: string, files: string[]): Buffer {
  return files.length === 1 ? readFileSync(files[0]!) : Buffer.from(joinFiles(files, url.endsWith('.js') ? '\n;' : '\n'));
}
