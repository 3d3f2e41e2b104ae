import type { Rolldown } from 'vite';
import { requirePackage } from '../project-modules.js';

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
}

export async function runBabel({ root, code, neededFor, ...options }: BabelJob): Promise<BabelResult> {
  const start = performance.now();
  const babel = requirePackage<{ transformAsync(code: string, options: object): Promise<Output> }>(root, '@babel/core', `Running ${neededFor}`);
  const parserOpts = { plugins: [/\.[gm]?ts$/.test(options.filename) && 'typescript', ['decorators', { decoratorsBeforeExport: undefined }]].filter(Boolean) };
  const result = await babel.transformAsync(code, { ...options, cwd: root, configFile: false, babelrc: false, sourceType: 'unambiguous', compact: false, parserOpts });
  return { output: result && { code: result.code, map: result.map }, milliseconds: performance.now() - start };
}
