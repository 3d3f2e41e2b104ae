import { filesUnder } from '../folders.js';
import type { Project } from './project.js';

/** What addons and the build file add to the output, by URL; each is the files that are joined into it. */
export function publicFilesOf({ config, files }: Project): Map<string, string[]> {
  const { imported, extraPublicFolders } = config.setup;
  const single = [...Object.entries(files.publicFiles), ...extraPublicFolders.flatMap((folder) => filesUnder(folder))];
  return new Map([...single.map(([url, file]) => [url, [file]] as [string, string[]]), ...Object.entries(imported.others)]);
}
