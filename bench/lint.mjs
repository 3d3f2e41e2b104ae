// Times `bellows lint` beside ember-template-lint on the corpus and on one file. Neither has a cache.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ourCommand, peerCommand } from '../tests/support/lint.mjs';
import { corpus, repository } from '../tests/support/paths.mjs';
import { medianRun } from './support/stopwatch.mjs';

const root = mkdtempSync(join(tmpdir(), 'bellows-bench-'));
cpSync(corpus, root, { recursive: true });
writeFileSync(join(root, 'package.json'), '{"version":"1.0.0"}');
writeFileSync(join(root, '.template-lintrc.js'), "module.exports = { extends: 'recommended' };\n");

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Input | ember-template-lint | Bellows | Speed-up |\n|---|---|---|---|');
try {
  const one = ['fleetbase-ember-ui-0.4.3/addon/components/content-panel.hbs'];
  const launcher = [process.execPath, join(repository, 'artifacts/bin/js/launcher.cjs'), 'lint'];
  for (const [name, args, peerRuns, command = ourCommand] of [['The corpus', ['.'], 1], ['One file', one, 5], ['One file, through the launcher', one, 5, launcher]]) {
    const [theirs, ours] = [[peerCommand, peerRuns], [command, 21]].map(([tool, runs]) => medianRun([...tool, ...args], root, { runs, status: 1 }));
    const cells = [theirs, ours].map(({ seconds, megabytes }) => `${(seconds * 1000).toFixed(0)} ms, ${megabytes.toFixed(0)} MB`);
    console.log(`| ${name} | ${cells.join(' | ')} | ${(theirs.seconds / ours.seconds).toFixed(0)}x |`);
  }
} finally {
  rmSync(root, { recursive: true });
}
