// Compiles the corpus's templates to the wire format with Ember's compiler and with Bellows.
import { cpSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { scratchFolder } from '../tests/support/apps.mjs';
import { bellows, corpus, filesUnder } from '../tests/support/paths.mjs';
import { machine, printTable } from './support/measure.mjs';
import { medianRun } from './support/stopwatch.mjs';

const templatesIn = (folder) => filesUnder(`${folder}/`, /\.(hbs|gjs|gts)$/);

if (process.argv[2] === 'official') {
  const blocksOf = await (await import('../tests/support/official-templates.mjs')).officialBlocks('7.3');
  for (const file of templatesIn('.')) console.log(JSON.stringify(await blocksOf(file, readFileSync(file, 'utf8'))));
} else {
  const rows = [];
  for (const [name, pattern, copies] of [['.hbs', /\.hbs$/, 1], ['.hbs, .gjs and .gts', /./, 1], ['.hbs, ten copies', /\.hbs$/, 10]]) {
    const root = scratchFolder();
    for (const file of templatesIn(corpus).filter((one) => pattern.test(one))) {
      for (let copy = 0; copy < copies; copy++) cpSync(file, join(root, String(copy), relative(corpus, file)));
    }
    const megabytes = templatesIn(root).reduce((sum, file) => sum + statSync(file).size, 0) / 1e6;
    const official = medianRun([process.execPath, import.meta.filename, 'official'], root, { runs: 1, status: 0 });

    // Some of the files are blueprints, which both refuse.
    const ours = medianRun([bellows, 'compile', '.', '--emit', 'wire', '--ember', '7.3'], root, { runs: 15, status: 1, complains: true });
    rows.push([`${name} (${megabytes.toFixed(1)} MB)`, `${official.seconds.toFixed(2)} s`, `${(ours.seconds * 1000).toFixed(0)} ms`, `${(official.seconds / ours.seconds).toFixed(0)}x`]);
  }
  console.log(machine);
  printTable(['Templates', 'Official', 'Bellows', 'Sooner'], rows);
}
