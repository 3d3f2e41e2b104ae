// The hooks with which an addon changes the trees of the classic app that it is in.
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { filesUnder } from '../folders.js';
import { messageOf, notice, ProjectError } from '../messages.js';
import type { Wrapper } from './app-tree.js';
import { TreeBuilder } from './broccoli.js';
import type { AddonModel, AppModel, Tree } from './types.js';

type TreeHook = ((type: string, tree: Tree) => Tree | undefined) | undefined;

const call = (addon: AddonModel, hook: string, type: string, tree: Tree) => (addon[hook] as TreeHook)?.call(addon, type, tree) ?? tree;

/** Gives the same tree when no addon changes it. */
export function preprocessTree(app: AppModel, type: 'js' | 'template' | 'css', tree: Tree): Tree {
  return app.project.addons.reduce((soFar, addon) => call(addon, 'preprocessTree', type, soFar), tree);
}

/** Bundled modules never exist as the trees that these hooks expect. */
function nameSkippedHooks(addon: AddonModel, tree: Tree): void {
  const changes = (type: string) => {
    try {
      return call(addon, 'postprocessTree', type, tree) !== tree;
    } catch {
      return true;
    }
  };
  const skipped = ['js', 'template'].filter(changes).map((type) => `postprocessTree('${type}')`);
  if (skipped.length > 0) notice(`The addon ${addon.name} has ${skipped.join(' and ')}, which Bellows does not run. Do its work with a Vite or Babel plugin.`);
}

async function replaceFolder(app: AppModel, folder: string, owner: string, makeTree: () => Tree): Promise<void> {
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

async function postprocessFolder(app: AppModel, type: 'all' | 'css', folder: string): Promise<void> {
  for (const addon of app.project.addons) await replaceFolder(app, folder, `The addon ${addon.name}`, () => call(addon, 'postprocessTree', type, folder));
}

/** Runs `postprocessTree('all')` on the finished output. */
export async function postprocessOutput(app: AppModel, folder: string): Promise<void> {
  for (const addon of app.project.addons) nameSkippedHooks(addon, folder);
  await postprocessFolder(app, 'all', folder);
}

/** Does to the output what the build file does with the app's tree. */
export async function wrapOutput(app: AppModel, folder: string, wrapper: Wrapper): Promise<void> {
  wrapper.app.folder = folder;
  await replaceFolder(app, folder, 'ember-cli-build', () => wrapper.tree);
}

/** The hooks may make other files of the one that they get. */
export interface Processed {
  text: string;
  others: [string, Buffer][];
}

/** Runs `postprocessTree` on one stylesheet, by its path in a classic build. */
export async function postprocessSheet(app: AppModel, path: string, text: string): Promise<Processed> {
  return app.project.addons.some((addon) => addon.postprocessTree) ? inFolder(path, text, (folder) => postprocessFolder(app, 'css', folder)) : { text, others: [] };
}

/** Runs the hooks that follow a build on one page of the server. A hook that needs the rest of the output is named and passed over. */
export async function postprocessPage(app: AppModel, path: string, text: string): Promise<Processed> {
  const { addons } = app.project;
  if (!addons.some((addon) => addon.postprocessTree ?? addon.postBuild)) return { text, others: [] };
  return inFolder(path, text, async (folder) => {
    // Hooks count on what every build has.
    writeFileSync(join(folder, 'index.html'), '', { flag: 'a' });
    mkdirSync(join(folder, 'assets'));
    for (const addon of addons) {
      await replaceFolder(app, folder, `The addon ${addon.name}`, () => call(addon, 'postprocessTree', 'all', folder)).catch((error: unknown) => notice(`The page is served without a \`postprocessTree\`. ${messageOf(error)}`));
    }
    for (const addon of addons) {
      try {
        await (addon.postBuild as ((result: object) => unknown) | undefined)?.call(addon, { directory: folder });
      } catch (error) {
        notice(`The page is served without a \`postBuild\`. The addon ${addon.name} failed: ${messageOf(error)}`);
      }
    }
  });
}

async function inFolder(path: string, text: string, process: (folder: string) => Promise<void>): Promise<Processed> {
  const folder = mkdtempSync(join(tmpdir(), 'bellows-hooks-'));
  try {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
    await process(folder);
    const files = filesUnder(folder).map(([name, file]): [string, Buffer] => [name, readFileSync(file)]);
    return { text: files.find(([name]) => name === path)?.[1].toString() ?? '', others: files.filter(([name]) => name !== path) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
