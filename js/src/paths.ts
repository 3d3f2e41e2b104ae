// Paths have forward slashes on every system, as Vite's ids and the native side's do.
import { relative } from 'node:path';

export const slashed = (path: string): string => path.replaceAll('\\', '/');

export const relativePath = (from: string, to: string): string => slashed(relative(from, to));
