// Times `bellows lint` beside ember-template-lint on the corpus and on one file. Neither has a cache.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ourCommand, peerCommand } from '../tests/support/lint.mjs';
import { corpus, repository } from '../tests/support/paths.mjs';
import { medianRun } from './support/stopwatch.mjs';
import { median } from './support/median.mjs';

const root = mkdtempSync(join(tmpdir(), 'bellows-bench-'));
cpSync(corpus, root, { recursive: true });
writeFileSync(join(root, 'package.json'), '{"version":"1.0.0"}');
writeFileSync(join(root, '.template-lintrc.js'), "module.exports = { extends: 'recommended' };\n");

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Input | ember-template-lint | Bellows | Speed-up |\n|---|---|---|---|');
try {
  const one = ['fleetbase-ember-ui-0.4.3/addon/components/content-panel.hbs'];
  const launcher = [process.execPath, join(repository, 'artifacts/bin/js/launcher.cjs'), 'lint'];
  for (const [name, args, command = ourCommand] of [['The corpus', ['.']], ['One file', one], ['One file, through the launcher', one, launcher]]) {
    // The tools take turns, so that a slow spell of the machine meets both.
    const rounds = Array.from({ length: 5 }, () => [[peerCommand, 1], [command, 11]].map(([tool, runs]) => medianRun([...tool, ...args], root, { runs, status: 1 })));
    const [theirs, ours] = [0, 1].map((side) => median(rounds.map((round) => round[side]), (run) => run.seconds));
    const cells = [theirs, ours].map(({ seconds, megabytes }) => `${(seconds * 1000).toFixed(0)} ms, ${megabytes.toFixed(0)} MB`);
    console.log(`| ${name} | ${cells.join(' | ')} | ${(theirs.seconds / ours.seconds).toFixed(0)}x |`);
  }
} finally {
  rmSync(root, { recursive: true });
}
