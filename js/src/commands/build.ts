import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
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

export interface Built {
  outDir: string;
  files: number;
  scriptBytes: number;
}

async function buildWithEmberCli(options: BuildOptions): Promise<Built> {
  const { outDir } = await (await import('../hosts/classic/build.js')).buildClassic(options);
  const files = filesUnder(outDir);
  const scripts = files.filter(([name]) => name.endsWith('.js'));
  return { outDir, files: files.length, scriptBytes: scripts.reduce((sum, [, path]) => sum + statSync(path).size, 0) };
}

export async function build(options: BuildOptions, isQuiet = false): Promise<void> {
  const root = process.cwd();
  const usesEmberCli = isClassic(root);
  const { outDir, files, scriptBytes } = usesEmberCli
    ? await buildWithEmberCli(options)
    : await (await import('./vite-build.js')).buildWithVite(options);
  if (isQuiet) return;
  const relative = relativePath(root, outDir);
  const shown = relative.startsWith('..') || isAbsolute(relative) ? outDir : relative;
  const size = `${files} files, ${Math.round(scriptBytes / 1000)} kB of JavaScript`;

  // To Ember CLI, the variable counts for more than the flag.
  const mode = usesEmberCli ? process.env.EMBER_ENV : options.mode;
  console.log(`Built ${shown} for ${mode} in ${seconds(performance.now())}: ${size}.`);
  if (options.report) console.log(`The report is ${resolve(outDir, reportName)}`);
}
