// The `map` of broccoli-stew gives each file's text to a function. ember-template-imports runs content-tag that way.
import { compileGlob } from '../broccoli/globs.js';
import { File, filesOf, folderOf, MadeFiles } from '../broccoli/tree.js';
import { isWithin, packageOfFile } from '../packages.js';
import type { Adapter } from './adapter.js';

interface Mapper {
  filter: unknown;
  fn(text: string, path: string): string | Promise<string>;
}

function runsContentTag({ filter }: Mapper, madeAt = ''): boolean {
  const file = /\(((?:\/|\w:)[^()\n]*preprocessor-plugin\.js):/.exec(madeAt)?.[1];
  const owner = file ? packageOfFile(file) : undefined;
  return filter === '**/*.{gjs,gts}' && owner?.name === 'ember-template-imports' && isWithin(owner.version, ['4', '5']);
}

export const stewMapAdapter: Adapter<Mapper> = {
  package: 'broccoli-stew',
  type: 'Mapper',
  versions: ['1.5', '4'],
  adapt(mapper, { node }) {
    const glob = typeof mapper.filter === 'string' ? compileGlob(mapper.filter) : undefined;
    if (mapper.filter && !glob) return undefined;
    const made = new MadeFiles();

    // The compiler reads tags itself, so content-tag runs only if another node asks for the text.
    const isContentTag = runsContentTag(mapper, node.info.instantiationStack);
    const map = async (path: string, file: File) =>
      isContentTag
        ? new File(() => mapper.fn(file.text, path) as string, { script: file, hasTags: true })
        : File.of(await mapper.fn(file.text, path));

    return async ([input]) => {
      const files = filesOf(input!);
      for (const [path, file] of [...files].toSorted(([a], [b]) => (a < b ? -1 : 1))) {
        if (glob && !glob.matches(path)) continue;
        files.set(path, made.find(path, [file]) ?? made.set(path, [file], await map(path, file)));
      }
      return folderOf(files);
    };
  },
};
