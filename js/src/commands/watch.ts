import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AddonPackage } from '../ember-cli/types.js';
import { callNativeForJson, hashContent } from '../native.js';
import type { BuildOptions } from './build.js';

const unwatched = /^(node_modules|dist|declarations|tmp|coverage|\..*)$|~$|\.(swp|tmp|log)$|\.timestamp-/;

function linkedPackages(root: string): string[] {
  try {
    return callNativeForJson<AddonPackage[]>('describeAddons', root).map((info) => info.root).filter((folder) => !folder.includes('/node_modules/'));
  } catch {
    // The build reports what is wrong with the project.
    return [];
  }
}

/** Each build has a process of its own, so that a changed config file counts like any other, and memory stays flat. */
export async function buildOnChange(options: BuildOptions, afterSuccess?: () => void): Promise<never> {
  const root = process.cwd();
  const watched = new Set<string>();
  let isStale = true;
  let isBuilding = false;
  const touched = new Set<string>();
  const hashes = new Map<string, string>();
  let wake: (() => void) | undefined;

  function noticeChange(folder: string, name: string | null): void {
    if (name && (join(folder, name) === options.outDir || (unwatched.test(name) && !name.startsWith('.env')))) return;
    if (name && isBuilding && 'rollupConfig' in options) return void touched.add(join(folder, name));
    if (name) hashes.delete(join(folder, name));
    isStale = true;
    wake?.();
  }

  /** An addon's plugin may write among the sources in every build. That is a change only if the content is new. */
  function noticeTouchedFiles(): void {
    for (const path of touched) {
      const hash = hashContent('', [path]);
      isStale ||= hash !== hashes.get(path);
      hashes.set(path, hash);
    }
    touched.clear();
  }

  function watchFolder(folder: string): void {
    if (folder === options.outDir) return;
    try {
      if (!watched.has(folder)) watch(folder, (_event, name) => noticeChange(folder, name)).on('error', () => watched.delete(folder));
      watched.add(folder);
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory() && (!unwatched.test(entry.name) || (entry.name === 'dist' && folder !== root))) watchFolder(join(folder, entry.name));
      }
    } catch {
      watched.delete(folder);
    }
  }

  for (;;) {
    if (!isStale) await new Promise<void>((done) => (wake = done));

    // An editor's save, or a branch switch, is many events.
    await new Promise((done) => setTimeout(done, 50));
    isStale = false;
    for (const folder of new Set([root, ...linkedPackages(root)])) watchFolder(folder);
    isBuilding = true;
    const [code] = await once(spawn(process.execPath, [fileURLToPath(new URL('main.js', import.meta.url)), 'build', JSON.stringify({ ...options, watch: false })], { stdio: ['ignore', afterSuccess ? 'ignore' : 'inherit', 'inherit'] }), 'exit');

    // The events of the build's last writes may still be on their way.
    await new Promise((done) => setTimeout(done, 20));
    isBuilding = false;
    noticeTouchedFiles();
    if (!afterSuccess) console.log('Watching for changes.');
    else if (code === 0) afterSuccess();
  }
}
