// What the build file and the addons do to the finished output of an app that Embroider would hand to webpack.
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { filesUnder } from '../folders.js';
import { messageOf, notice, ProjectError } from '../messages.js';
import type { Wrapper } from './app-tree.js';
import { TreeBuilder } from './broccoli.js';
import type { AppModel, Tree } from './types.js';

/** Puts what a tree makes of a folder in the folder's place. */
export async function replaceFolder(app: AppModel, folder: string, owner: string, makeTree: () => Tree): Promise<void> {
  const result = `${folder}-processed`;
  try {
    const tree = makeTree();
    if (tree === folder) return;
    await new TreeBuilder(app.project.root, app.env).buildInto(tree, result);
    rmSync(folder, { recursive: true });
    renameSync(result, folder);
  } catch (error) {
    rmSync(result, { recursive: true, force: true });
    throw new ProjectError(`${owner} failed: ${messageOf(error).split('\n-~-')[0]}`);
  }
}

/** Does to the output what the build file does with the app's tree. */
export async function wrapOutput(app: AppModel, folder: string, wrapper: Wrapper): Promise<void> {
  wrapper.app.folder = folder;
  await replaceFolder(app, folder, 'ember-cli-build', () => wrapper.tree);
}

/** The hooks may make other files beside the page that they get. */
export interface Processed {
  text: string;
  others: [string, Buffer][];
}

/** Runs `postBuild` on one page of the server. A hook that needs the rest of the output is named and passed over. */
export async function postprocessPage(app: AppModel, path: string, text: string): Promise<Processed> {
  const addons = app.project.addons.filter((addon) => addon.postBuild);
  if (addons.length === 0) return { text, others: [] };
  const folder = mkdtempSync(join(tmpdir(), 'bellows-hooks-'));
  try {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);

    // Hooks count on what every build has.
    writeFileSync(join(folder, 'index.html'), '', { flag: 'a' });
    mkdirSync(join(folder, 'assets'));
    for (const addon of addons) {
      try {
        await (addon.postBuild as (result: object) => unknown).call(addon, { directory: folder });
      } catch (error) {
        notice(`The page is served without a \`postBuild\`. The addon ${addon.name} failed: ${messageOf(error)}`);
      }
    }
    const files = filesUnder(folder).map(([name, file]): [string, Buffer] => [name, readFileSync(file)]);
    const page = files.find(([name]) => name === path)?.[1];
    return { text: page?.toString() ?? '', others: files.filter(([name]) => name !== path) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
