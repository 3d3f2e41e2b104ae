// A classic app that has a Vite config is bundled by Vite. The addons' own hooks then run on what they can be given.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProjectError } from '../messages.js';
import { replaceFolder } from './output-hooks.js';
import type { AddonModel, AppModel, Tree } from './types.js';

type TreeHook = ((type: string, tree: Tree) => Tree | undefined) | undefined;

interface Fingerprint {
  enabled?: boolean;
  exclude?: string[];
  prepend?: string;
}

/** The addons that Bellows otherwise does not load. */
export const outputAddons = /^(broccoli-asset-rev|ember-cli-sri)$/;

function call(addon: AddonModel, hook: string, type: string, tree: Tree): Tree {
  return (addon[hook] as TreeHook)?.call(addon, type, tree) ?? tree;
}

/** Gives the same tree when no addon changes it. */
export function preprocessTree(app: AppModel, type: 'js' | 'template' | 'css', tree: Tree): Tree {
  return app.project.addons.reduce((soFar, addon) => call(addon, 'preprocessTree', type, soFar), tree);
}

/** Undefined unless broccoli-asset-rev is switched on. */
export function fingerprintOptionsOf(app: AppModel): Fingerprint | undefined {
  const options = app.project.addons.find(({ name }) => name === 'broccoli-asset-rev')?.options as Fingerprint | undefined;
  return options?.enabled ? options : undefined;
}

/** broccoli-asset-rev finds a URL by its quotes, which the minifier may write as backticks. No text moves. */
async function quotePlainTemplates(file: string): Promise<void> {
  const [{ parse }, { ancestor }] = await Promise.all([import('acorn'), import('acorn-walk')]);
  const code = readFileSync(file, 'utf8');
  const signs = code.split('');
  ancestor(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), {
    TemplateLiteral({ start, end, expressions }, _state, ancestors) {
      const isPlain = expressions.length === 0 && !/["\\\r\n]/.test(code.slice(start, end));
      if (isPlain && ancestors.at(-2)!.type !== 'TaggedTemplateExpression') signs[start] = signs[end - 1] = '"';
    },
  });
  writeFileSync(file, signs.join(''));
}

/** @param bundled The bundler's own files, which have hashes in their names already. */
export async function postprocessOutput(app: AppModel, folder: string, bundled: string[]): Promise<void> {
  const fingerprint = fingerprintOptionsOf(app);
  if (fingerprint) {
    fingerprint.exclude = [...(fingerprint.exclude ?? []), ...bundled];
    for (const name of bundled.filter((one) => one.endsWith('.js'))) await quotePlainTemplates(join(folder, name));
  }

  for (const addon of app.project.addons.filter(({ postprocessTree }) => postprocessTree)) {
    // Bundled modules never exist as the trees that these hooks expect.
    const type = ['js', 'template'].find((one) => call(addon, 'postprocessTree', one, folder) !== folder);
    if (type) {
      const remedy = 'remove the Vite config, and `bellows build` runs Ember CLI';
      throw new ProjectError(`The addon ${addon.name} changes the app's compiled ${type} tree, which Vite does not have`, remedy);
    }
  }
  for (const type of ['css', 'all']) {
    for (const addon of app.project.addons) {
      await replaceFolder(app, folder, `The addon ${addon.name}`, () => call(addon, 'postprocessTree', type, folder));
    }
  }
}
