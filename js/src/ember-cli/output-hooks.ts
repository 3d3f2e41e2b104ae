// The hooks with which an addon changes the trees of the classic app that it is in.
import { renameSync, rmSync } from 'node:fs';
import { messageOf, notice, ProjectError } from '../messages.js';
import { TreeBuilder } from './broccoli.js';
import type { AddonModel, AppModel, Tree } from './types.js';

type TreeHook = ((type: string, tree: Tree) => Tree | undefined) | undefined;

const call = (addon: AddonModel, hook: string, type: string, tree: Tree) => (addon[hook] as TreeHook)?.call(addon, type, tree) ?? tree;

/** Bundled modules never exist as the trees that these hooks expect. */
function nameSkippedHooks(addon: AddonModel, tree: Tree): void {
  const changes = (hook: string, type: string) => {
    try {
      return call(addon, hook, type, tree) !== tree;
    } catch {
      return true;
    }
  };
  const skipped = ['preprocessTree', 'postprocessTree'].flatMap((hook) => ['js', 'template', 'css'].filter((type) => changes(hook, type)).map((type) => `${hook}('${type}')`));
  if (skipped.length > 0) notice(`The addon ${addon.name} has ${skipped.join(' and ')}, which Bellows does not run. Do its work with a Vite, Babel or PostCSS plugin.`);
}

/** Runs `postprocessTree('all')` on the finished output. */
export async function postprocessOutput(app: AppModel, folder: string): Promise<void> {
  const builder = new TreeBuilder(app.project.root, app.env);
  for (const addon of app.project.addons) {
    nameSkippedHooks(addon, folder);
    const result = `${folder}-processed`;
    try {
      const tree = call(addon, 'postprocessTree', 'all', folder);
      if (tree === folder) continue;
      await builder.buildInto(tree, result, addon.name);
      rmSync(folder, { recursive: true });
      renameSync(result, folder);
    } catch (error) {
      rmSync(result, { recursive: true, force: true });
      throw new ProjectError(`The addon ${addon.name} failed: ${messageOf(error).split('\n-~-')[0]}`);
    }
  }
}
