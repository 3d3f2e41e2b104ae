// Says whose code made a classic build fail.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NodeError } from '../../engines/broccoli/builder.js';
import { errorIn, messageOf, ProjectError } from '../../messages.js';
import { relativePath, slashed } from '../../paths.js';
import { readText } from '../../text-files.js';
import { UsesEmbroider } from './kind.js';

/** Where Broccoli's filters say that they failed. */
interface FilterError {
  file?: string;
  treeDir?: string;
  line?: number;
}

interface Manifest {
  name?: string;
  keywords?: string[];
}

/** The temporary folder of a Broccoli node. Below it, files have the paths that the user knows. */
const nodeFolder = /[^\s'"(]*bellows-broccoli-\w+[\\/][^\\/\s]+[\\/]/g;

function manifestAround(file: string): (Manifest & { folder: string }) | undefined {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const path = join(folder, 'package.json');
    const manifest = existsSync(path) ? (JSON.parse(readText(path)) as Manifest) : {};
    if (manifest.name) return { ...manifest, folder: slashed(folder) };
  }
  return undefined;
}

/** The addon or the project whose code is nearest to the top of a stack, and the file in it. */
function findOwner(stack: string, root: string): { addon?: string; file: string } | undefined {
  for (const [, file] of slashed(stack).matchAll(/(?:^|[ (]|file:\/\/)((?:\w:)?\/[^():?\n]+)[:?]/gm)) {
    const owner = manifestAround(file!);
    if (owner?.folder === root) return { file: relativePath(root, file!) };
    if (owner?.keywords?.includes('ember-addon')) return { addon: owner.name, file: relativePath(owner.folder, file!) };
  }
  return undefined;
}

function placeOf({ file, treeDir, line }: FilterError, root: string): string {
  if (typeof file !== 'string') return '';
  const path = join(treeDir ?? '', file);
  const real = existsSync(path) ? relativePath(root, realpathSync(path)) : '..';
  return `${real.startsWith('..') ? file : real}${line ? `:${line}` : ''}: `;
}

export function explainFailure(thrown: unknown, { root }: { root: string }): unknown {
  const error = thrown instanceof NodeError ? thrown.cause : thrown;
  const isExplained = [ProjectError, AggregateError, UsesEmbroider].some((type) => error instanceof type);
  if (isExplained || process.env.BELLOWS_DEBUG) return error;
  const stack = (error as Error | null)?.stack ?? '';
  const frames = stack.slice(Math.max(0, stack.search(/^ +at /m)));
  const thrower = findOwner(error instanceof SyntaxError ? stack : frames, root);

  // A node that an addon made may throw from a library's code alone.
  const owner = thrower ?? (thrown instanceof NodeError ? findOwner(thrown.node.info.instantiationStack ?? '', root) : undefined);
  const message = thrower ? messageOf(errorIn(thrower.file, error)) : placeOf(error ?? {}, root) + messageOf(error);
  const shown = message.replace(nodeFolder, '');
  return new ProjectError(owner?.addon ? `The addon ${owner.addon} failed: ${shown}` : shown);
}
