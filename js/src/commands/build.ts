import { existsSync, statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { filesUnder } from '../folders.js';
import { isClassic } from '../hosts/classic/kind.js';
import { seconds } from '../messages.js';
import { relativePath } from '../paths.js';
import { reportName } from '../report/render.js';

export interface BuildOptions {
  mode: string;
  outDir?: string | null;
  sourcemap?: boolean;
  report?: boolean;
  base?: string;
}

function describeSize(outDir: string): string {
  const files = existsSync(outDir) ? filesUnder(outDir) : [];
  const scripts = files.filter(([name]) => name.endsWith('.js'));
  const scriptBytes = scripts.reduce((sum, [, path]) => sum + statSync(path).size, 0);
  return `${files.length} files, ${Math.round(scriptBytes / 1000)} kB of JavaScript`;
}

export async function build(options: BuildOptions, isQuiet = false): Promise<void> {
  const root = process.cwd();

  // To Ember CLI, which such an app is made for, the variable counts for more than the flag.
  const mode = existsSync(join(root, 'index.html')) ? options.mode : process.env.EMBER_ENV || options.mode;
  const { outDir } = isClassic(root)
    ? await (await import('../hosts/classic/build.js')).buildClassic(options)
    : await (await import('./vite-build.js')).buildWithVite({ ...options, mode });
  if (isQuiet) return;
  const relative = relativePath(root, outDir);
  const shown = relative.startsWith('..') || isAbsolute(relative) ? outDir : relative;
  console.log(`Built ${shown} for ${mode} in ${seconds(performance.now())}: ${describeSize(outDir)}.`);
  if (options.report) console.log(`The report is ${resolve(outDir, reportName)}`);
}
