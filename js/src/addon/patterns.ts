import { relativePath, slashed } from '../paths.js';
import { call } from '../protocol/call.js';

/** The paths that one pattern covers and none excludes, by the globs that the native build uses. */
export function select(paths: string[], include: string[], exclude: string[] = []): string[] {
  return call('selectPaths', { paths, patterns: { include, exclude } }).paths;
}

/** A pattern may be for the whole path, or for the path in the source folder. */
export function covers(patterns: string[], file: string, srcDir: string): boolean {
  if (patterns.length === 0 || file.startsWith('\0')) return false;
  return select([slashed(file), relativePath(srcDir, file)], patterns).length > 0;
}
