import { spawnSync } from 'node:child_process';
import { withoutCaches } from './measure.mjs';
import { median } from './median.mjs';

// Node cannot ask for a child's peak memory, and Python can. It also starts a child sooner than a large Node process does.
const script = `
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss, os.waitstatus_to_exitcode(status))`;

/** The run with the median wall time, of a command whose output is thrown away. It must end with `status`, and say nothing on standard error unless it `complains`. */
export function medianRun(command, root, { runs, status, complains = false }) {
  const samples = Array.from({ length: runs }, () => {
    const { stdout, stderr } = spawnSync('python3', ['-c', script, ...command], { cwd: root, encoding: 'utf8', env: { ...process.env, ...withoutCaches(root) } });
    const [seconds, processor, memory, code] = stdout.split(' ').map(Number);
    if (code !== status || (stderr && !complains)) throw new Error(`${command.join(' ')} ended with ${code} in ${root}: ${stderr}`);
    return { seconds, processor, megabytes: memory / (process.platform === 'darwin' ? 1 << 20 : 1 << 10) };
  });
  return median(samples, (run) => run.seconds);
}
