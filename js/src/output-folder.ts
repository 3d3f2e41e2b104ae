// A build is written to a staging folder and then swapped in, so a failed or killed one leaves the old one whole.
// `OutputGuard`, in C#, decides where it may go.
import { randomInt } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { messageOf, ProjectError } from './messages.js';
import { call } from './protocol/call.js';
import type { OutputRequest } from './protocol/types.g.js';

/** Gives the folder's real path, unless output there would lose somebody's work. */
export function checkOutput(output: OutputRequest): string {
  return call('checkOutput', output).folder;
}

/** Puts the staged files in place. Inputs that are not files, such as a bundler's virtual modules, do not count. */
export function publishOutput(output: OutputRequest & { staging: string }): void {
  const inputs = output.inputs?.filter((id) => id && !id.includes('\0')).map((id) => id.split('?')[0]!);
  call('publishOutput', { ...output, inputs });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** First clears away the folders of builds that were killed. */
function makeStagingFolder(parent: string, target: string): string {
  const prefix = `.${basename(target)}.bellows-`;
  mkdirSync(parent, { recursive: true });
  for (const name of readdirSync(parent).filter((entry) => entry.startsWith(prefix))) {
    // In a container, each build has the same number.
    const pid = Number.parseInt(name.slice(prefix.length), 10);
    if (pid !== process.pid && isRunning(pid)) continue;
    try {
      rmSync(join(parent, name), { recursive: true, force: true });
    } catch {
      // It is another user's.
    }
  }
  const staging = join(parent, `${prefix}${process.pid}-${randomInt(1e9)}`);
  mkdirSync(staging);
  return staging;
}

/** A new folder beside the target. Where the parent cannot be written, it is among the system's temporary files. */
export function stagingFolderFor(target: string): string {
  try {
    return makeStagingFolder(dirname(target), target);
  } catch {
    return makeStagingFolder(tmpdir(), target);
  }
}

/** Node's error for a full disk would name no file. */
export function writeStaged(staging: string, name: string, content: string | Uint8Array): void {
  const file = join(staging, name);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  } catch (error) {
    throw new ProjectError(`${name} could not be written: ${messageOf(error).replace(/^E[A-Z]+: |, \w+.*/g, '')}`);
  }
}

type MapPaths = (source: string, map: string) => string;

/** A source map's paths are relative, and must lead from the target even if the staging folder is not beside it. */
export function mapPathsFor(target: string, staging: string, own: MapPaths | undefined): MapPaths | undefined {
  if (dirname(target) === dirname(staging)) return own;
  return (source, stagedMap) => {
    const map = join(target, relative(staging, stagedMap));
    const path = isAbsolute(source) ? source : relative(dirname(map), resolve(dirname(stagedMap), source));
    return own ? own(path, map) : path;
  };
}
