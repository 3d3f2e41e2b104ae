// broccoli-funnel picks and moves files. On disk, that is a link for each.
import { compileGlob, type Glob } from '../broccoli/globs.js';
import { type Entry, File, filesOf, find, Folder, folderOf, partsOf } from '../broccoli/tree.js';
import type { Adapter } from './adapter.js';

interface Minimatch {
  pattern: string;
  match(path: string): boolean;
}

interface Funnel {
  srcDir?: string;
  destDir: string;
  allowEmpty?: boolean;
  files?: string[];
  include?: Minimatch[];
  exclude?: Minimatch[];
  getDestinationPath?: unknown;
  /** Set when all patterns are globs. The walk then applies them, and `includeFile` does not. */
  _matchedWalk?: boolean;
  /** Only versions that have this leave `exclude` to the walk too. */
  canMatchWalk?: unknown;
  includeFile(path: string): boolean;
  lookupDestinationPath(path: string): string;
}

function globOf(matcher: Minimatch): Glob {
  return compileGlob(matcher.pattern) ?? { matches: (path) => matcher.match(path), mayBeIn: () => true };
}

function walk(funnel: Funnel, source: Folder): Iterable<[string, Entry]> {
  if (!funnel['_matchedWalk']) return filesOf(source);
  const included = funnel.include?.map(globOf);
  const excluded = (funnel.canMatchWalk ? funnel.exclude : undefined)?.map(globOf) ?? [];
  const isExcluded = (path: string) => excluded.some((glob) => glob.matches(path));
  const enters = (path: string) => !isExcluded(path) && (included?.some((glob) => glob.mayBeIn(path)) ?? true);
  const isPicked = (path: string) => !isExcluded(path) && (included?.some((glob) => glob.matches(path)) ?? true);
  return [...filesOf(source, enters)].filter(([path]) => isPicked(path));
}

function pick(funnel: Funnel, source: Folder): Folder | undefined {
  const listed = funnel.files?.map((path) => [path, find(source, path)] as const);
  const destination = partsOf(funnel.destDir).map((name) => `${name}/`).join('');
  const picked = new Map<string, Entry>();
  for (const [path, entry] of listed ?? walk(funnel, source)) {
    if (!funnel.includeFile(path)) continue;
    const isRenamed = funnel.getDestinationPath !== undefined || listed !== undefined;
    const target = isRenamed ? partsOf(funnel.lookupDestinationPath(path)).join('/') : destination + path;
    if (!(entry instanceof File) || picked.has(target) || target.startsWith('..')) return undefined;
    picked.set(target, entry);
  }
  return folderOf(picked);
}

function placeAt(path: string, entry: Entry): Folder | undefined {
  const target = partsOf(path).join('/');
  if (target !== '') return folderOf([[target, entry]]);
  return entry instanceof Folder ? entry : undefined;
}

export const funnelAdapter: Adapter<Funnel> = {
  package: 'broccoli-funnel',
  type: 'Funnel',
  versions: ['1.2', '4'],
  adapt(funnel) {
    // Any option becomes a member, so one can replace a method.
    const hasOwnCode = Object.entries(funnel).some(([key, value]) => typeof value === 'function' && key !== 'getDestinationPath');
    const climbs = [funnel.srcDir ?? '', funnel.destDir].some((path) => partsOf(path).includes('..'));
    if (hasOwnCode || climbs) return undefined;
    return ([input]) => {
      const source = find(input!, funnel.srcDir ?? '');
      if (!source) return funnel.allowEmpty ? placeAt(funnel.destDir, new Folder()) : undefined;
      const picksAll = !funnel.files && !funnel.include && !funnel.exclude && !funnel.getDestinationPath;
      if (picksAll) return placeAt(funnel.destDir, source);
      return source instanceof Folder ? pick(funnel, source) : undefined;
    };
  },
};
