// Builds ember-primitives from its sources with @embroider/addon-dev and with Bellows, declarations aside.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { primitivesFromSource, rollupCommand } from '../tests/support/authoring.mjs';
import { bellows } from '../tests/support/paths.mjs';
import { machine, measure, printTable } from './support/measure.mjs';
import { median } from './support/median.mjs';

const root = primitivesFromSource();
const runs = Number(process.argv[2] ?? 3);

async function medianFromClean(command) {
  const times = [];
  for (let count = 0; count < runs; count++) {
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    times.push((await measure(command, root)).seconds);
  }
  return median(times);
}

const [official, ours] = [await medianFromClean(rollupCommand(root)), await medianFromClean([bellows, ['build']])];
console.log(machine);
printTable(['Addon', 'addon-dev', 'Bellows', 'Sooner'], [['ember-primitives', `${official.toFixed(2)} s`, `${ours.toFixed(3)} s`, `${(official / ours).toFixed(0)}x`]]);
