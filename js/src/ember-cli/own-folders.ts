// Runs the addons' preprocessors on the app's own files.
import { join, resolve } from 'node:path';
import { findFile, requireFromEmberCli } from '../project-modules.js';
import { leaveSourcesAsTheyAre } from './addon-trees.js';
import type { TreeBuilder } from './broccoli.js';
import { outputPathsOf } from './output-paths.js';
import { preprocessTree } from './tree-hooks.js';
import type { AppModel, Tree } from './types.js';

export const stylesheetExtensions = ['.scss', '.sass', '.css', '.less'];

export interface OwnFolders {
  vendor?: string;
  /** Where the app's modules and its stylesheet are, unless they are in their usual places. */
  appFolder?: string;
  appStyles?: string;
  /** All that the preprocessors made of the app's styles, by paths in the output. */
  builtStyles?: string;
}

/** @param runsTreeHooks Embroider never calls `preprocessTree`. */
export async function ownFoldersOf(app: AppModel, builder: TreeBuilder, isClassic: boolean, runsTreeHooks: boolean): Promise<OwnFolders> {
  const { name, registry, project: { root } } = app;
  const trees = app.trees as Record<string, Tree | null>;
  const folderOf = async (tree: Tree, label: string) => {
    const source = typeof tree === 'string' ? tree : (tree as Record<string, string | undefined>)['_directoryPath'];
    return source ? resolve(root, source) : builder.build(tree, { name, root }, label);
  };

  const load = requireFromEmberCli(root);
  const preprocessors = load('ember-cli-preprocess-registry/preprocessors') as Record<string, (...args: unknown[]) => Tree>;
  const funnel = (tree: Tree, options: object) => new (load('broccoli-funnel') as new (tree: Tree, options: object) => Tree)(tree, options);
  const merge = (parts: Tree[]) => (load('./lib/broccoli/merge-trees') as (trees: Tree[], options: object) => Tree)(parts, { overwrite: true });

  const made: Record<string, Tree> = {};
  const hasPreprocessors = isClassic && leaveSourcesAsTheyAre(registry!);
  const hasHooks = runsTreeHooks && app.project.addons.some((addon) => addon.preprocessTree);
  const hooked = (type: 'js' | 'template' | 'css', tree: Tree) => (hasHooks ? preprocessTree(app, type, tree) : tree);
  if (trees.app && (hasPreprocessors || hasHooks)) {
    // Preprocessors expect the app's files under its name.
    const named = funnel(trees.app, { destDir: name });
    const templates = preprocessors.preprocessTemplates!(hooked('template', named), { registry, treeType: 'templates' });
    const scripts = preprocessors.preprocessJs!(hooked('js', merge([named, templates])), '/', name, { registry, treeType: 'app' });
    made.app = funnel(scripts, { srcDir: name, destDir: 'app' });
  }

  const compilesStyles = registry!.load('css').length > 0;
  const written = compilesStyles || hasHooks ? (app.getStyles as () => Tree).call(app) : '';
  const styles = hooked('css', written);
  if (compilesStyles) {
    const outputPaths = { ...(isClassic && outputPathsOf(app).app.css), app: '/assets/app.css' };
    const options = { registry, outputPaths, minifyCSS: {}, treeType: 'styles' };
    made.styles = funnel(preprocessors.preprocessCss!(styles, '/app/styles', '/assets', options), { destDir: 'styles' });
  } else if (styles !== written) {
    made.styles = funnel(styles, { srcDir: 'app/styles', destDir: 'styles/assets', allowEmpty: true });
  }

  const built = made.app ?? made.styles ? await builder.build(merge(Object.values(made)), { name, root }, 'preprocessed') : '';
  const appFolder = made.app ? join(built, 'app') : trees.app ? await folderOf(trees.app, 'app') : undefined;
  return {
    vendor: trees.vendor ? await folderOf(trees.vendor, 'vendor') : undefined,
    appFolder: appFolder === join(root, 'app') ? undefined : appFolder,
    appStyles: made.styles ? findFile(built, 'styles/assets/app', stylesheetExtensions) : undefined,
    builtStyles: made.styles ? join(built, 'styles') : undefined,
  };
}
