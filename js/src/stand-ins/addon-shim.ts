// Stands in for @embroider/addon-shim, which shows a v2 addon to Ember CLI.
import { join, posix } from 'node:path';
import { isClassicApp } from '../ember-cli/build-file.js';
import type { AppModel, Options, ProjectModel, Tree } from '../ember-cli/types.js';
import { requireFromEmberCli } from '../project-modules.js';
import { readText } from '../text-files.js';

export function addonV1Shim(folder: string, { disabled }: { disabled?(options: Options): boolean } = {}): object {
  const manifest = JSON.parse(readText(join(folder, 'package.json'))) as { name: string; 'ember-addon'?: { 'app-js'?: Record<string, string> } };
  return {
    name: manifest.name,

    /** Only a classic build asks a v2 addon whether it wants to be left out. */
    isEnabled(this: { app: AppModel }) {
      return !(disabled && isClassicApp(this.app.project.root) && disabled(this.app.options));
    },

    /** Only an engine asks for this. */
    treeForApp(this: { project: ProjectModel }): Tree | undefined {
      const names = new Map(Object.entries(manifest['ember-addon']?.['app-js'] ?? {}).map(([name, file]) => [posix.normalize(file), posix.normalize(name)]));
      if (names.size === 0) return undefined;
      const Funnel = requireFromEmberCli(this.project.root)('broccoli-funnel') as new (tree: Tree, options: object) => Tree;
      return new Funnel(folder, { files: [...names.keys()], getDestinationPath: (file: string) => names.get(file) });
    },
  };
}
