// Says whose code made a classic build fail.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { NodeError } from '../../engines/broccoli/builder.js';
import { errorIn, messageOf, ProjectError } from '../../messages.js';
import { relativePath, slashed } from '../../paths.js';
import { allAddons } from './description.js';
import type { EmberCli } from './ember-cli.js';
import { UsesEmbroider } from './kind.js';

/** Where Broccoli's filters say that they failed. */
interface FilterError {
  file?: string;
  treeDir?: string;
  line?: number;
}

/** The addon or the project whose code is nearest to the top of a stack, and the file in it. */
function findOwner(stack: string, { root, project }: EmberCli): { addon?: string; file: string } | undefined {
  const addons = allAddons(project).map(({ name, root: folder }) => ({ addon: name, folder: slashed(folder) }));
  const owners = [...addons, { addon: undefined, folder: root }].toSorted((a, b) => b.folder.length - a.folder.length);
  for (const line of slashed(stack).split('\n')) {
    const owner = owners.find(({ folder }) => line.includes(`${folder}/`));
    const file = owner && line.split(`${owner.folder}/`)[1]!.split(/[:)?]/)[0]!;
    if (file && !file.startsWith('node_modules/')) return { addon: owner.addon, file };
  }
  return undefined;
}

function placeOf({ file, treeDir, line }: FilterError, root: string): string {
  if (typeof file !== 'string') return '';
  const path = join(treeDir ?? '', file);
  const real = existsSync(path) ? relativePath(root, realpathSync(path)) : '..';
  return `${real.startsWith('..') ? file : real}${line ? `:${line}` : ''}: `;
}

export function explainFailure(thrown: unknown, cli: EmberCli): unknown {
  const error = thrown instanceof NodeError ? thrown.cause : thrown;
  const isExplained = [ProjectError, AggregateError, UsesEmbroider].some((type) => error instanceof type);
  if (isExplained || process.env.BELLOWS_DEBUG) return error;
  const stack = (error as Error | null)?.stack ?? '';
  const frames = stack.slice(Math.max(0, stack.search(/^ +at /m)));
  const thrower = findOwner(error instanceof SyntaxError ? stack : frames, cli);

  // A node that an addon made may throw from a library's code alone.
  const owner = thrower ?? (thrown instanceof NodeError ? findOwner(thrown.node.info.instantiationStack ?? '', cli) : undefined);
  const message = thrower ? messageOf(errorIn(thrower.file, error)) : placeOf(error ?? {}, cli.root) + messageOf(error);
  return new ProjectError(owner?.addon ? `The addon ${owner.addon} failed: ${message}` : message);
}
