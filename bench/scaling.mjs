// Times lint, compile and build at the size of their benchmarks, and at ten times that. Name jobs to run only those.
import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { scratchFolder, writeFiles } from '../tests/support/apps.mjs';
import { configOf } from '../tests/support/lint.mjs';
import { bellows, corpus, filesUnder } from '../tests/support/paths.mjs';
import { makeLargeApp } from './support/large-app.mjs';
import { machine, printTable } from './support/measure.mjs';
import { medianRun } from './support/stopwatch.mjs';

function copiesOfCorpus(pattern, copies) {
  const root = writeFiles(scratchFolder(), { 'package.json': { version: '1.0.0' }, ...configOf({ extends: 'recommended' }) });
  for (const file of filesUnder(`${corpus}/`, pattern)) {
    for (let copy = 0; copy < copies; copy++) cpSync(file, join(root, String(copy), relative(corpus, file)));
  }
  return root;
}

// The corpus has findings, and blueprints that do not compile, so those two exit with 1.
const jobs = {
  lint: { make: (scale) => copiesOfCorpus(/\.(hbs|g?[jt]s)$/, scale), args: ['lint', '.'], status: 1, runs: 7 },
  compile: { make: (scale) => copiesOfCorpus(/\.(hbs|gjs|gts)$/, scale), args: ['compile', '.', '--emit', 'wire', '--ember', '7.3'], status: 1, runs: 7 },
  build: { make: (scale) => makeLargeApp({ components: 2000 * scale, routes: 50 * scale }), args: ['build'], status: 0, runs: 1 },
};

const rows = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(jobs)) {
  const [small, large] = [1, 10].map((scale) => medianRun([bellows, ...jobs[name].args], jobs[name].make(scale), { ...jobs[name], complains: true }));
  const sizes = [small, large].map(({ seconds, megabytes }) => `${seconds.toPrecision(3)} s, ${megabytes.toFixed(0)} MB`);
  rows.push([name, ...sizes, ...['seconds', 'processor', 'megabytes'].map((key) => `${(large[key] / small[key]).toFixed(1)}x`)]);
}
console.log(machine);
printTable(['Job', "The benchmark's size", 'Ten times that', 'Time', 'Processor time', 'Memory'], rows);
