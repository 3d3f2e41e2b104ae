import { errorIn, messageOf, ProjectError } from '../messages.js';
import { slashed } from '../paths.js';
import type { AddonPackage } from './types.js';

/** Names the addon whose code is nearest to where an error was thrown, if it is not the project's own. */
export function blameAddon(error: unknown, root: string, packages: Map<string, AddonPackage>): Error | undefined {
  if (!(error instanceof Error) || error instanceof ProjectError) return undefined;
  const innermostFirst = [...packages.values()].toSorted((a, b) => b.root.length - a.root.length);
  for (const line of slashed(error.stack ?? '').split('\n')) {
    const owner = innermostFirst.find((info) => line.includes(`${info.root}/`));
    const file = owner && line.split(`${owner.root}/`)[1]!.split(/[:)]/)[0]!;
    if (!owner || file!.startsWith('node_modules/')) continue;
    return owner.root === root ? undefined : new ProjectError(`The addon ${owner.name} failed: ${messageOf(errorIn(file!, error))}`);
  }
  return undefined;
}
