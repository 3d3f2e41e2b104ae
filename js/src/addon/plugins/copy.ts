// What a Rollup config gets from rollup-plugin-copy. Most addons copy only a README and a licence with it.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Plugin } from 'rolldown';
import { requirePackage } from '../../project-modules.js';
import { call } from '../../protocol/call.js';
import { hasOnly, withWork } from '../native-work.js';

interface Target {
  src: string | string[];
  dest: string | string[];
}

const isPlainFile = (path: unknown) =>
  typeof path === 'string' && !/[*?!{[(]/.test(path) && !statSync(path, { throwIfNoEntry: false })?.isDirectory();

const isPlain = (target: Target) =>
  hasOnly(target, 'src', 'dest') && target.dest && [target.src].flat().every(isPlainFile);

function copyFiles({ src, dest }: Target): void {
  const sources = [src].flat().filter((file) => existsSync(file));
  const files = sources.map((file) => ({ name: basename(file), base64: readFileSync(file, 'base64') }));
  for (const folder of [dest].flat()) call('writeAddonFiles', { root: process.cwd(), folder, files, inputs: [] });
}

export default function copy(options: { targets?: Target[] } = {}): Plugin {
  const { targets = [] } = options;
  if (hasOnly(options, 'targets') && targets.every(isPlain)) {
    return withWork({ name: 'bellows:copy' }, { choices: {}, finish: () => targets.forEach(copyFiles) });
  }
  return requirePackage<typeof copy>(process.cwd(), 'rollup-plugin-copy', 'The Rollup config')(options);
}
