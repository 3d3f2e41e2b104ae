import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { run, scratchFolder } from '../../tests/support/apps.mjs';
import { filesUnder } from '../../tests/support/paths.mjs';
import { median } from './median.mjs';

export const machine = `${cpus().length} cores (${cpus()[0].model}), Node ${process.versions.node}`;

/** The resident memory of a process and all below it, in MB. Linux only; elsewhere 0. */
export function memoryOf(pid) {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean));
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    return 0;
  }
}

/** Removes what either tool keeps between runs, and gives variables that point its other caches at an empty folder. */
export function withoutCaches(root) {
  for (const folder of ['node_modules/.cache', 'node_modules/.embroider', 'node_modules/.vite', 'tmp']) rmSync(join(root, folder), { recursive: true, force: true });
  return { TMPDIR: scratchFolder(), NODE_DISABLE_COMPILE_CACHE: '1' };
}

/** The median wall time in seconds, and the peak memory, of a command that must succeed. */
export async function measure([command, args], root, { runs = 1 } = {}) {
  const times = [];
  let megabytes = 0;
  for (let count = 0; count < runs; count++) {
    const env = withoutCaches(root);
    const start = performance.now();
    const running = run(command, args, { cwd: root, env });
    const sampler = setInterval(() => (megabytes = Math.max(megabytes, memoryOf(running.child.pid))), 50);
    const { code, output } = await running;
    times.push((performance.now() - start) / 1000);
    clearInterval(sampler);
    if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
  }
  return { seconds: median(times), megabytes };
}

export function gzippedJavaScript(folder) {
  return filesUnder(folder, /\.js$/).reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
}
