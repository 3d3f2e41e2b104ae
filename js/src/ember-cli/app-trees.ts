// Runs the preprocessors that addons registered on the app's own files.
import { dirname, join, resolve } from 'node:path';
import { requireFrom } from '../project-modules.js';
import { leaveSourcesAsTheyAre } from './addon-trees.js';
import type { TreeBuilder } from './broccoli.js';
import type { AppModel, Tree } from './types.js';

export interface OwnFolders {
  vendor?: string;
  /** Where the app's modules and its stylesheet are, unless they are in their usual places. */
  appFolder?: string;
  appStyles?: string;
}

export async function ownFoldersOf(app: AppModel, builder: TreeBuilder, isClassic: boolean): Promise<OwnFolders> {
  const { name, registry, project: { root } } = app;
  const trees = app.trees as Record<string, Tree | null>;
  const folderOf = async (tree: Tree, label: string) => {
    const source = typeof tree === 'string' ? tree : (tree as Record<string, string | undefined>)['_directoryPath'];
    return source ? resolve(root, source) : builder.build(tree, { name, root }, label);
  };

  const load = requireFrom(dirname(requireFrom(root).resolve('ember-cli/package.json')));
  const preprocessors = load('ember-cli-preprocess-registry/preprocessors') as Record<string, (...args: unknown[]) => Tree>;
  const funnel = (tree: Tree, options: object) => new (load('broccoli-funnel') as new (tree: Tree, options: object) => Tree)(tree, options);
  const merge = (parts: Tree[]) => (load('./lib/broccoli/merge-trees') as (trees: Tree[], options: object) => Tree)(parts, { overwrite: true });

  const made: Record<string, Tree> = {};
  if (trees.app && isClassic && leaveSourcesAsTheyAre(registry!)) {
    // Preprocessors expect the app's files under its name.
    const named = funnel(trees.app, { destDir: name });
    const withTemplates = merge([named, preprocessors.preprocessTemplates!(named, { registry, treeType: 'templates' })]);
    made.app = funnel(preprocessors.preprocessJs!(withTemplates, '/', name, { registry, treeType: 'app' }), { srcDir: name, destDir: 'app' });
  }
  if (registry!.load('css').length > 0) {
    const options = { registry, outputPaths: { app: '/assets/app.css' }, minifyCSS: {}, treeType: 'styles' };
    made.styles = funnel(preprocessors.preprocessCss!((app.getStyles as () => Tree).call(app), '/app/styles', '/assets', options), { destDir: 'styles' });
  }

  // The two may share a node, and Broccoli can build a node only once.
  const built = made.app ?? made.styles ? await builder.build(merge(Object.values(made)), { name, root }, 'preprocessed') : '';
  const appFolder = made.app ? join(built, 'app') : trees.app ? await folderOf(trees.app, 'app') : undefined;
  return {
    vendor: trees.vendor ? await folderOf(trees.vendor, 'vendor') : undefined,
    appFolder: appFolder === join(root, 'app') ? undefined : appFolder,
    appStyles: made.styles ? join(built, 'styles/assets/app.css') : undefined,
  };
}
