// Hands to the project's own Ember CLI what only it can do.
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { notice, ProjectError } from '../messages.js';
import { emberCliProject, requireFrom, requirePackage, resolveFrom } from '../project-modules.js';
import type { Task } from './tasks.js';

/** Runs a whole `ember` command. `what` is the blueprint or the command that makes this necessary. */
export function runEmberCli(root: string, words: string[], what: string): void {
  requirePackage(root, 'ember-cli/package.json', what);
  notice(`${what} uses Ember CLI's internals, so the project's ember-cli runs it.`);
  const { status } = spawnSync(process.execPath, [join(dirname(resolveFrom(root, 'ember-cli/package.json')!), 'bin/ember'), ...words], { cwd: root, stdio: 'inherit' });
  if (status !== 0) throw new ProjectError(`\`ember ${words.join(' ')}\` failed`);
}

export function emberCliTask(root: string, name: string, settings: object): Task {
  const what = `The task \`${name}\``;
  const project = emberCliProject(root, what);
  const file = resolveFrom(root, `ember-cli/lib/tasks/${name}`);
  if (!file) throw new ProjectError(`Ember CLI has no task \`${name}\``);
  notice(`${what} is Ember CLI's, so the project's ember-cli runs it.`);

  // Tasks that build or serve register their clean-up here, and refuse to start without it.
  const interruptions = requireFrom(root)('ember-cli/lib/utilities/will-interrupt-process') as { capture(process: object): void; release(): void };
  interruptions.release();
  interruptions.capture(process);
  return new (requireFrom(root)(file) as new (surroundings: object) => Task)({ ui: project.ui, project, settings });
}
