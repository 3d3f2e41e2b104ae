// Times `bellows lint` beside ember-template-lint on the corpus and on one file. Neither has a cache.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ourCommand, peerCommand, run } from '../tests/support/lint.mjs';
import { corpus } from '../tests/support/paths.mjs';

const root = mkdtempSync(join(tmpdir(), 'bellows-bench-'));
cpSync(corpus, root, { recursive: true });
writeFileSync(join(root, 'package.json'), '{"version":"1.0.0"}');
writeFileSync(join(root, '.template-lintrc.js'), "module.exports = { extends: 'recommended' };\n");

function medianMilliseconds(command, args, runs) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stderr } = run(command, args, { cwd: root, stdio: ['ignore', 'ignore', 'pipe'] });
    if (status !== 1 || stderr) throw new Error(`Expected findings from ${command.join(' ')}, but got ${status}: ${stderr}`);
    return performance.now() - start;
  });
  return times.toSorted((a, b) => a - b)[runs >> 1];
}

/** Node cannot ask for a child's peak memory; Python can. */
function peakMegabytes(command, args) {
  const script = 'import resource,subprocess,sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)';
  const { stdout } = spawnSync('python3', ['-c', script, ...command, ...args], { cwd: root, encoding: 'utf8' });
  return stdout ? Math.round(stdout / (process.platform === 'darwin' ? 1 << 20 : 1 << 10)) : '?';
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Input | ember-template-lint | Bellows | Speed-up |\n|---|---|---|---|');
try {
  for (const [name, args, peerRuns] of [['The corpus', ['.'], 1], ['One file', ['fleetbase-ember-ui-0.4.3/addon/components/content-panel.hbs'], 5]]) {
    const [theirs, ours] = [medianMilliseconds(peerCommand, args, peerRuns), medianMilliseconds(ourCommand, args, 21)];
    const memory = [peerCommand, ourCommand].map((command) => peakMegabytes(command, args));
    console.log(`| ${name} | ${theirs.toFixed(0)} ms, ${memory[0]} MB | ${ours.toFixed(1)} ms, ${memory[1]} MB | ${(theirs / ours).toFixed(0)}x |`);
  }
} finally {
  rmSync(root, { recursive: true });
}
