// How far Bellows is from the work that nothing can avoid: Vite on compiled modules, and reading the files.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildWithBellows, scratchFolder, writeFiles } from '../tests/support/apps.mjs';
import { bellows, corpus, filesUnder } from '../tests/support/paths.mjs';
import { makeLargeApp } from './support/large-app.mjs';
import { machine, measure, printTable } from './support/measure.mjs';
import { median } from './support/median.mjs';

function milliseconds(command, args, cwd) {
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    const { error, status } = spawnSync(command, args, { cwd, stdio: 'ignore' });
    if (error || status > 1) throw error ?? new Error(`${command} ended with ${status}`);
    return performance.now() - start;
  });
  return median(times);
}

const row = (name, floor, ours) => [name, `${floor.toFixed(0)} ms`, `${ours.toFixed(0)} ms`, `${(ours / floor).toFixed(1)}x`];

async function buildRow() {
  const root = makeLargeApp();
  const ours = await measure([bellows, ['build']], root, { runs: 5 });
  const oneFileEach = "build: { minify: false, rolldownOptions: { treeshake: false, preserveEntrySignatures: 'strict', output: { preserveModules: true } } },";
  writeFiles(root, { 'vite.config.mjs': (text) => text.replace('plugins: [', `${oneFileEach}\n  plugins: [`) });
  const compiled = await buildWithBellows(root, 'production', 'compiled');

  for (const file of filesUnder(compiled, /\.js$/)) writeFileSync(file, readFileSync(file, 'utf8').replaceAll('__vitePreload', 'preloadOfFirstBuild'));

  // The page imports every module, and plain Vite makes one bundle of them.
  const modules = [...readFileSync(join(compiled, 'index.html'), 'utf8').matchAll(/<script type="module"[^>]*src="([^"]+)"/g)].map((match) => `import '${match[1]}';`);
  writeFiles(compiled, { 'index.html': `<script type="module">${modules.join('\n')}</script>`, 'vite.config.mjs': 'export default { build: { reportCompressedSize: false } };' });
  const floor = await measure([process.execPath, [join(root, 'node_modules/vite/bin/vite.js'), 'build', '--logLevel', 'error']], compiled, { runs: 5 });
  const [ourSize, floorSize] = [root, compiled].map((folder) => filesUnder(join(folder, 'dist'), /\.js$/).reduce((sum, file) => sum + readFileSync(file).length, 0));
  if (Math.abs(floorSize / ourSize - 1) > 0.2) throw new Error(`The two bundles differ: ${floorSize} and ${ourSize} bytes`);
  return row('Build 2,000 components', floor.seconds * 1000, ours.seconds * 1000);
}

const reader = join(scratchFolder(), 'read-files');
execFileSync('cc', ['-O2', '-pthread', '-o', reader, join(import.meta.dirname, 'support/read-files.c')]);
const [linted, templates] = [scratchFolder(), scratchFolder()];
cpSync(corpus, linted, { recursive: true });
writeFiles(linted, { 'package.json': '{}', '.template-lintrc.js': "module.exports = { extends: 'recommended' };" });
for (const file of filesUnder(corpus, /\.(hbs|gjs|gts)$/)) cpSync(file, join(templates, relative(corpus, file)));

console.log(machine);
printTable(['Work', 'Floor', 'Bellows', 'Above the floor'], [
  row('Lint the corpus', milliseconds(reader, ['hbs', 'gjs', 'gts', 'js', 'ts'], linted), milliseconds(bellows, ['lint', '.'], linted)),
  row('Compile the corpus', milliseconds(reader, ['hbs', 'gjs', 'gts'], templates), milliseconds(bellows, ['compile', '.', '--emit', 'wire', '--ember', '7.3'], templates)),
  await buildRow(),
]);
