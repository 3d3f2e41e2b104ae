// Makes the two builds, each in a process of its own.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export interface Build {
  folder: string;
  /** Null for a build that was made earlier. */
  seconds: number | null;
  /** Why it failed, with all that it printed. */
  failure: string | null;
}

export const earlierBuild = (folder: string): Build => ({ folder, seconds: null, failure: null });

/** Where both sides build, and the variables that they get beside ours. */
export interface Place {
  root: string;
  variables: Record<string, string>;
}

export async function runBuild(program: string, words: string[], place: Place, folder: string): Promise<Build> {
  const start = performance.now();
  const env = { ...process.env, ...place.variables };
  const child = spawn(program, words, { cwd: place.root, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = () => child.kill();
  process.once('exit', stop);

  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  const closed = new Promise((resolve) => child.on('close', resolve));
  let problem = await new Promise<string | null>((resolve) => {
    child.on('error', (error) => resolve(`could not start: ${error.message}`));
    child.on('exit', (code, signal) => resolve(code === 0 ? null : `ended with ${signal ?? `exit code ${code}`}`));
  });
  const seconds = Math.round(performance.now() - start) / 1000;
  process.off('exit', stop);

  // A worker that outlives the build would keep its output open for ever.
  await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, 1000))]);
  if (!existsSync(join(folder, 'index.html'))) problem ??= 'wrote no index.html';
  const failure = problem && `${problem}\n${stripVTControlCharacters(output)}`.trim();
  return { folder, seconds, failure };
}
