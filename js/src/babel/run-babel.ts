import type { Rolldown } from 'vite';
import { requirePackage } from '../project-modules.js';
import { type Reads, withReads } from './file-reads.js';

export interface BabelJob {
  root: string;
  code: string;
  filename: string;
  plugins: unknown[];
  presets: unknown[];
  sourceMaps: boolean;
  /** The plugin to name if Babel is not installed. */
  neededFor: string;
}

type Output = { code: string; map: Rolldown.SourceMapInput } | null;

export interface BabelResult {
  output: Output;
  milliseconds: number;
  /** Empty unless `noteFileReads` was called. */
  reads: Reads;
}

export async function runBabel({ root, code, neededFor, ...options }: BabelJob): Promise<BabelResult> {
  const start = performance.now();
  const babel = requirePackage<{ transformAsync(code: string, options: object): Promise<Output> }>(root, '@babel/core', `Running ${neededFor}`);
  const parserOpts = { plugins: [/\.[gm]?ts$/.test(options.filename) && 'typescript', ['decorators', { decoratorsBeforeExport: undefined }]].filter(Boolean) };
  const fixed = { cwd: root, configFile: false, babelrc: false, sourceType: 'unambiguous', compact: false, parserOpts };
  const { result, reads } = await withReads(() => babel.transformAsync(code, { ...options, ...fixed }));
  return { output: result && { code: result.code, map: result.map }, milliseconds: performance.now() - start, reads };
}
