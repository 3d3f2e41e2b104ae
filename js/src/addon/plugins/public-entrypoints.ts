import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { filesUnder } from '../../folders.js';
import { ProjectError } from '../../messages.js';
import type { FilePatterns } from '../../protocol/types.g.js';
import { type Folders, withWork } from '../native-work.js';
import { select } from '../patterns.js';

const builtNameOf = (file: string) => file.replace(/\.(ts|gts|gjs|hbs)$/, '.js');

/** A pattern may name a module by its source or by its built file. A template without a script is always public. */
function entriesIn(srcDir: string, { include, exclude }: FilePatterns): string[] {
  if (!existsSync(srcDir)) throw new ProjectError(`There is no folder ${resolve(srcDir)}`);
  const all = filesUnder(srcDir)
    .map(([name]) => name)
    .filter((name) => !name.endsWith('.d.ts'));
  const files = select(all, ['**'], exclude);
  const isTemplate = (file: string) => file.endsWith('.hbs');
  const scripts = files.filter((file) => !isTemplate(file));
  const builtScripts = new Set(all.filter((file) => !isTemplate(file)).map(builtNameOf));
  const chosen = new Set(select([...scripts, ...builtScripts], include));
  const lone = files
    .filter(isTemplate)
    .map(builtNameOf)
    .filter((name) => !builtScripts.has(name));
  return [...scripts.filter((file) => chosen.has(file) || chosen.has(builtNameOf(file))), ...lone].toSorted();
}

export function publicEntrypoints({ srcDir }: Folders, patterns: FilePatterns): Plugin {
  const plugin: Plugin = {
    name: 'bellows:public-entrypoints',
    buildStart() {
      for (const file of entriesIn(srcDir, patterns)) {
        this.emitFile({ type: 'chunk', id: resolve(srcDir, file), fileName: builtNameOf(file) });
      }
    },
  };
  return withWork(plugin, {
    choices: { publicEntrypoints: { ...patterns, include: [...patterns.include, '**/*.hbs'] } },
  });
}
