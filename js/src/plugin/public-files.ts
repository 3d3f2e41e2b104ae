import { existsSync, readFileSync } from 'node:fs';
import { dependsOn } from '../ember-cli/installed-addons.js';
import { outputPathsOf } from '../ember-cli/output-paths.js';
import { filesUnder } from '../folders.js';
import type { Project } from './project.js';
import { joinFiles } from './vendor-files.js';

/** A classic build publishes all that is in `app/styles`, or all that a preprocessor made of it. */
function otherSheetsOf({ config: { root, setup, packages }, files }: Project): [string, string][] {
  const under = (folder: string) => (existsSync(folder) ? filesUnder(folder) : []);
  if (!setup.isClassic) return [];
  if (setup.builtStyles) return under(setup.builtStyles).filter(([url]) => !/^assets\/app\.\w+(\.map)?$|\.(s[ac]ss|less)$/.test(url));
  if (dependsOn(packages, root, 'ember-cli-sass')) return [];
  const urls = outputPathsOf(setup.app).app.css;
  return [...files.styleFolders.toReversed(), `${root}/app/styles`].flatMap(under)
    .filter(([name]) => name !== 'app.css' && !/(^|\/)\./.test(name) && (setup.webpack ?? !/\.(s[ac]ss|less|module\.css|d\.ts)$/.test(name)))
    .map(([name, file]) => [urls[name.replace(/\.css$/, '')]?.replace(/^\//, '') ?? `assets/${name}`, file]);
}

/** What addons and the build file add to the output, by URL; each is the files that are joined into it. */
export function publicFilesOf(project: Project): Map<string, string[]> {
  const { config, files } = project;
  const { imported, extraPublicFolders } = config.setup;
  const single = [...Object.entries(files.publicFiles), ...otherSheetsOf(project), ...extraPublicFolders.flatMap((folder) => filesUnder(folder))];
  return new Map([...single.map(([url, file]) => [url, [file]] as [string, string[]]), ...Object.entries(imported.others)]);
}

export function joinedContentOf(url: string, files: string[]): Buffer {
  return files.length === 1 ? readFileSync(files[0]!) : Buffer.from(joinFiles(files, url.endsWith('.js') ? '\n;' : '\n'));
}
