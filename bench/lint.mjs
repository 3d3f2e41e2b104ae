// Times `bellows lint` beside ember-template-lint on the corpus and on one file. Neither has a cache.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ourCommand, peerCommand, run } from '../tests/support/lint.mjs';
import { corpus, repository } from '../tests/support/paths.mjs';

const root = mkdtempSync(join(tmpdir(), 'bellows-bench-'));
cpSync(corpus, root, { recursive: true });
writeFileSync(join(root, 'package.json'), '{"version":"1.0.0"}');
writeFileSync(join(root, '.template-lintrc.js'), "module.exports = { extends: 'recommended' };\n");

// Node cannot ask for a child's peak memory; Python can.
const stopwatch = `
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss, status >> 8)`;

function median(command, args, runs) {
  const samples = Array.from({ length: runs }, () => {
    const { stdout, stderr } = run(['python3', '-c', stopwatch, ...command], args, { cwd: root });
    const [seconds, memory, status] = stdout.split(' ').map(Number);
    if (status !== 1 || stderr) throw new Error(`Expected findings from ${command.join(' ')}, but got ${status}: ${stderr}`);
    return { milliseconds: seconds * 1000, megabytes: Math.round(memory / (process.platform === 'darwin' ? 1 << 20 : 1 << 10)) };
  });
  return samples.toSorted((a, b) => a.milliseconds - b.milliseconds)[runs >> 1];
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Input | ember-template-lint | Bellows | Speed-up |\n|---|---|---|---|');
try {
  const one = ['fleetbase-ember-ui-0.4.3/addon/components/content-panel.hbs'];
  const launcher = [process.execPath, join(repository, 'artifacts/bin/js/launcher.cjs'), 'lint'];
  for (const [name, args, peerRuns, command = ourCommand] of [['The corpus', ['.'], 1], ['One file', one, 5], ['One file, through the launcher', one, 5, launcher]]) {
    const [theirs, ours] = [median(peerCommand, args, peerRuns), median(command, args, 21)];
    const cells = [theirs, ours].map(({ milliseconds, megabytes }) => `${milliseconds.toFixed(0)} ms, ${megabytes} MB`);
    console.log(`| ${name} | ${cells.join(' | ')} | ${(theirs.milliseconds / ours.milliseconds).toFixed(0)}x |`);
  }
} finally {
  rmSync(root, { recursive: true });
}
