import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import type { Plugin } from 'rolldown';
import { ProjectError } from '../../messages.js';
import { call } from '../../protocol/call.js';
import type { DeclarationsJob } from '../../protocol/types.g.js';
import { type Folders, withWork } from '../native-work.js';

export const declarationsName = 'bellows:declarations';

/** Gives whether the type checker found no errors. */
function runChecker({ program, arguments: words }: DeclarationsJob): boolean {
  // Windows runs a package's commands only through its shell.
  const { status, error } =
    process.platform === 'win32'
      ? spawnSync([program, ...words].map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(' '), {
          shell: true,
          stdio: 'inherit',
        })
      : spawnSync(program, words, { stdio: 'inherit' });
  if (!error) return status === 0;
  const help = 'add it to the addon, or pass --no-declarations';
  throw new ProjectError(`The declarations need \`${basename(program)}\`, which could not be started`, help);
}

export function declarations({ srcDir }: Folders, folder: string, command: string | undefined): Plugin {
  let job: DeclarationsJob | undefined;
  const plan = () => (job ??= call('planDeclarations', { root: process.cwd(), sourceFolder: srcDir, folder, command }));
  const finish = () => void call('finishDeclarations', { job: plan(), hasPassed: runChecker(plan()) });
  return withWork({ name: declarationsName }, { choices: {}, check: plan, finish });
}
