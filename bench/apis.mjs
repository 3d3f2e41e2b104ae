// The JavaScript APIs and codemods against the packages that they replace, on the corpus.
import { cpSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Preprocessor } from 'ember-bellows/content-tag';
import { linkPackages, runBellows, scratchFolder, writeFiles } from '../tests/support/apps.mjs';
import { bellows, corpus, filesUnder, requireOracle } from '../tests/support/paths.mjs';
import { machine, measure, printTable } from './support/measure.mjs';
import { median } from './support/median.mjs';

const textsOf = (pattern) => filesUnder(corpus, pattern).map((path) => readFileSync(path, 'utf8')).filter((text) => !text.includes('<%'));
const row = (name, theirs, ours) => [name, `${(theirs * 1000).toFixed(0)} ms`, `${(ours * 1000).toFixed(0)} ms`, `${(theirs / ours).toFixed(1)}x`];

function timeCalls(preprocessor, method, sources) {
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    for (const source of sources) preprocessor[method](source);
    return (performance.now() - start) / 1000;
  });
  return median(times);
}

async function timeTransform(command, templates) {
  const root = writeFiles(scratchFolder(), {
    ...Object.fromEntries(templates.map((text, index) => [`templates/${index}.hbs`, text])),
    'transform.js': "module.exports = () => ({ ElementNode(node) { if (node.tag === 'button') node.tag = 'Button'; } });",
  });
  return (await measure(command, root)).seconds;
}

async function shareConverted(name) {
  const root = scratchFolder();
  cpSync(realpathSync(join(corpus, name)), root, { recursive: true });
  linkPackages(root, 'real');
  linkPackages(root, 'stock');
  const count = () => filesUnder(join(root, 'addon'), /\.hbs$/).length;
  const folders = readdirSync(root).filter((folder) => folder === 'addon');
  const before = folders.length > 0 ? count() : 0;
  if (before === 0) return [];
  const summary = async (codemod) => (await runBellows(root, ['codemod', codemod, ...folders])).stdout.trim().split('\n').at(-1);
  const explicit = await summary('explicit-this');
  await summary('template-tag');
  return [[name, before, explicit, `${Math.round(100 - (100 * count()) / before)}%`]];
}

const [scripts, templates] = [textsOf(/\.g[jt]s$/), textsOf(/\.hbs$/)];
const official = new (requireOracle('content-tag').Preprocessor)();
const recast = [process.execPath, [requireOracle.resolve('ember-template-recast/lib/bin.js'), 'templates', '-t', 'transform.js']];
console.log(`${machine}\n`);
printTable(['Task', 'Official', 'Bellows', 'Speed-up'], [
  ...['process', 'parse'].map((method) => row(`content-tag \`${method}\`, ${scripts.length} files`, timeCalls(official, method, scripts), timeCalls(new Preprocessor(), method, scripts))),
  row(`A recast transform, ${templates.length} files`, await timeTransform(recast, templates), await timeTransform([bellows, ['codemod', 'run', 'templates', '-t', 'transform.js']], templates)),
]);

const shares = [];
for (const name of readdirSync(corpus)) shares.push(...(await shareConverted(name)));
console.log();
printTable(['Package', 'Templates in addon/', 'explicit-this', 'Converted by template-tag'], shares);
