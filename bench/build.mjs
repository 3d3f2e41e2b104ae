// Builds the same apps with the official tools and with Bellows. Name apps to run only those.
import { join } from 'node:path';
import { makeApp, officialBuildCommand } from '../tests/support/apps.mjs';
import { bellows } from '../tests/support/paths.mjs';
import { makeClassicApp, makeEmbroiderApp, makeRealApp } from '../tests/support/team-apps.mjs';
import { makeLargeApp } from './support/large-app.mjs';
import { makeLargeClassicApp } from './support/large-classic-app.mjs';
import { gzippedJavaScript, machine, measure, printTable } from './support/measure.mjs';

const apps = {
  new: () => makeApp(),
  large: () => makeLargeApp(),
  real: () => makeRealApp(),
  classic: () => makeClassicApp(),
  webpack: () => makeEmbroiderApp({ ownPackages: true }),
  'own-webpack': () => makeEmbroiderApp({ ownPackages: true, options: 'packagerOptions: { webpackConfig: { plugins: [{ apply() {} }] } },' }),
  'large-classic': () => makeLargeClassicApp(),
};

const rows = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(apps)) {
  const root = apps[name]();
  const official = await measure(officialBuildCommand(root), root);
  const ours = await measure([bellows, ['build']], root, { runs: 5 });
  const [officialSize, ourSize] = ['dist-official', 'dist'].map((folder) => gzippedJavaScript(join(root, folder)) / 1000);
  const describe = ({ seconds, megabytes }, size) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB, ${size.toFixed(1)} kB`;
  rows.push([name, describe(official, officialSize), describe(ours, ourSize), `${(official.seconds / ours.seconds).toFixed(1)}x`, `${((ourSize / officialSize - 1) * 100).toFixed(1)}%`]);
}
console.log(machine);
printTable(['App', 'Official: time, memory, gzipped JS', 'Bellows', 'Sooner', 'Size'], rows);
