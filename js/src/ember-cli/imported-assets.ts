// Finds the files that `app.import` named, and runs their transforms.
import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, isAbsolute, join, posix } from 'node:path';
import { ProjectError } from '../messages.js';
import { hashContent } from '../native.js';
import type { TreeBuilder } from './broccoli.js';
import { cacheFolder } from '../installation.js';
import { outputPathsOf } from './output-paths.js';
import type { AppModel, Tree } from './types.js';

export interface ImportedAssets {
  vendorScripts: string[];
  vendorStyles: string[];
  testScripts: string[];
  testStyles: string[];
  /** Other outputs by their URL, each the files that are joined into it. */
  others: Record<string, string[]>;
}

interface ImportLists {
  _scriptOutputFiles: Record<string, string[]>;
  _styleOutputFiles: Record<string, string[]>;
  _nodeModules: Map<string, { name: string; path: string }>;
  _customTransformsMap: Map<string, { files: string[]; options: object; callback(tree: Tree, options: object): Tree }>;
  legacyTestFilesToAppend: string[];
  vendorTestStaticStyles: string[];
  otherAssetPaths: { src: string; file: string; dest: string }[];
}

export const noImportedAssets = (): ImportedAssets => ({ vendorScripts: [], vendorStyles: [], testScripts: [], testStyles: [], others: {} });

/** Whether `app.import` named a file of a vendor tree, with any extension. */
export function importsVendorFile(app: AppModel, path: string): boolean {
  const lists = app as unknown as ImportLists;
  const outputs = [lists['_scriptOutputFiles'], lists['_styleOutputFiles'], lists.legacyTestFilesToAppend, lists.vendorTestStaticStyles];
  const assets = [...outputs.flatMap((list) => Object.values(list).flat()), ...lists.otherAssetPaths.map(({ src, file }) => `${src}/${file}`)];
  return assets.some((asset) => asset.startsWith(`vendor/${path.replace(/\.\w+$/, '')}`));
}

/** `vendorFolders` come in the order in which they win. */
export async function importedAssetsOf(app: AppModel, vendorFolders: string[], builder: TreeBuilder): Promise<ImportedAssets> {
  const lists = app as unknown as ImportLists;
  const { root } = app.project;
  const transformed = new Map<string, string>();
  const find = (asset: string): string => {
    const inPackage = [...lists['_nodeModules'].values()].filter(({ name }) => asset.startsWith(`node_modules/${name}/`));
    const file = [
      transformed.get(asset),
      ...inPackage.map(({ name, path }) => join(path, asset.slice(`node_modules/${name}/`.length))),
      ...(asset.startsWith('vendor/') ? vendorFolders.map((folder) => join(folder, asset.slice('vendor/'.length))) : []),
      isAbsolute(asset) ? asset : join(root, asset),
    ].find((candidate) => candidate && existsSync(candidate));
    if (!file) throw new ProjectError(`\`${asset}\` was passed to app.import, but neither the app nor an addon has that file`, 'correct the path, or install the package that holds it');
    return file;
  };

  for (const [name, { files, options, callback }] of lists['_customTransformsMap']) {
    if (files.length === 0) continue;
    const input = join(cacheFolder(root), 'imports', hashContent([name, ...files].join('\0'), files.map(find)));
    for (const asset of files) {
      mkdirSync(dirname(join(input, asset)), { recursive: true });
      // Another run may be reading it.
      copyFileSync(find(asset), `${input}.${process.pid}`);
      renameSync(`${input}.${process.pid}`, join(input, asset));
    }
    const output = await builder.build(callback(input, options), { name: `the ${name} transform`, root }, 'import');
    for (const asset of files) transformed.set(asset, join(output, asset));
  }

  // Ember itself is bundled from its modules.
  const findAll = (assets: string[] = []) => assets.filter((asset) => !asset.startsWith('vendor/ember/')).map(find);
  const { vendor } = outputPathsOf(app);
  const { [vendor.js]: scripts, [vendor.css]: styles, ...outputs } = { ...lists['_scriptOutputFiles'], ...lists['_styleOutputFiles'] };
  const others = [
    ...Object.entries(outputs).map(([url, assets]) => [url, findAll(assets)] as const),
    ...lists.otherAssetPaths.map(({ src, file, dest }) => [`${dest}/${file}`, [find(`${src}/${file}`)]] as const),
  ];
  return {
    vendorScripts: findAll(scripts),
    vendorStyles: findAll(styles),
    testScripts: findAll(lists.legacyTestFilesToAppend),
    testStyles: findAll(lists.vendorTestStaticStyles),
    others: Object.fromEntries(others.map(([url, files]) => [posix.join('/', url).slice(1), [...files]])),
  };
}
