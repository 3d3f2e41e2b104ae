import assert from 'node:assert/strict';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeApp, run, runBellows, runLimited, scratchFolder, writeFiles } from '../support/apps.mjs';
import { deepFiles, deepSheets, wideFiles } from '../support/extreme-inputs.mjs';
import { everyBuiltInRule, configOf } from '../support/lint.mjs';
import { repository } from '../support/paths.mjs';

const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const manifest = { name: 'small', keywords: ['ember-addon'], 'ember-addon': { version: 2, type: 'addon' } };
const tooDeep = { ...deepFiles(200_000), ...deepSheets(200_000) };
const justBelow = { ...deepFiles(990), ...deepSheets(990) };
const names = (pattern) => Object.keys(tooDeep).filter((name) => pattern.test(name));

function assertNamed(output, files, problem) {
  for (const name of files) assert.match(output, new RegExp(`${name}[^\\n]*\\n?[^\\n]*${problem}`), `${name} in ${output.slice(0, 3000)}`);
  assert.doesNotMatch(output, /\n +at |Bellows failed/);
  assert.ok(output.length < 20_000);
}

function addHugeLines(root, paths) {
  for (const path of paths) truncateSync(join(writeFiles(root, { [path]: '<template>' }), path), 300 << 20);
}

test('past the limits, each command names each file, in 2 s of processor time and 400 MB', async () => {
  const root = writeFiles(scratchFolder(), { 'package.json': manifest, ...configOf({ extends: 'recommended' }), ...under('src/components', tooDeep), 'keep.cjs': 'module.exports = () => ({});' });
  addHugeLines(root, ['src/components/huge.hbs', 'src/components/huge-line.gjs', 'src/components/huge.module.css']);
  const [templates, all] = [/hbs$/, /hbs$|\.g[jt]s$/];
  for (const [words, pattern] of [['lint src --fix', all], ['compile src', all], ['codemod explicit-this', templates], ['codemod template-tag', templates], ['types', /css$/], ['build', all]]) {
    const { code, output } = await runLimited(root, '-t 2 -d 400000', words.split(' '));
    assert.equal(code, 1, `${words}: ${output}`);
    assertNamed(output, names(pattern), 'nested too deeply');
    assertNamed(output, ['huge.hbs', 'huge-line.gjs', 'huge.module.css'].filter((name) => pattern.test(name)), 'larger than the limit');
  }
  assertNamed((await runBellows(root, ['codemod', 'run', '-t', 'keep.cjs'])).output, names(all), 'nested too deeply');
  assert.equal(readFileSync(join(root, 'src/components/elements.hbs'), 'utf8'), tooDeep['elements.hbs']);
});

const appWith = (files) => makeApp({
  files: { ...under('app/components', files), 'app/services/all.js': Object.keys(files).map((name) => `import * as ${name.replace(/\W/g, '')} from '../components/${name}';\nconsole.log(${name.replace(/\W/g, '')});\n`).join('') },
});

test('past the limits, build and check name each file, before the bundler can overflow', async () => {
  const sheets = Object.fromEntries(Object.entries(deepSheets(200_000)).map(([name, text]) => [name.replace('.module', ''), text]));
  const root = appWith({ ...deepFiles(200_000), ...sheets, 'huge.hbs': '', 'user.js': "export { default } from 'deep';" });
  writeFiles(root, { 'node_modules/deep/package.json': { name: 'deep' }, 'node_modules/deep/index.js': `export default ${'['.repeat(200_000)}${']'.repeat(200_000)};` });
  addHugeLines(root, ['app/components/huge.hbs']);
  for (const [command, files] of [['build', [...names(/hbs|js|ts/), ...Object.keys(sheets), 'deep/index.js']], ['check', names(/hbs|js|ts/)]]) {
    const { code, output } = await runBellows(root, [command]);
    assert.equal(code, 1, output);
    assertNamed(output, files, 'nested too deeply');
    assertNamed(output, ['huge.hbs'], 'larger than the limit');
  }
});

test('a dependency may have a longer chain than an app, and is named past its own limit', async () => {
  const chains = { sum: 'a + ', members: 'a.', choices: 'a ? b : ', signs: '!' };
  const root = appWith({ 'user.js': Object.keys(chains).map((name) => `export { default as ${name} } from 'long/${name}.js';`).join('\n') });
  const buildWith = (links) => runBellows(writeFiles(root, {
    'node_modules/long/package.json': { name: 'long' },
    ...Object.fromEntries(Object.entries(chains).map(([name, link]) => [`node_modules/long/${name}.js`, `export default ${link.repeat(links)}a;`])),
  }), ['build']);
  const below = await buildWith(7000);
  assert.equal(below.code, 0, below.output);
  const past = await buildWith(200_000);
  assert.equal(past.code, 1, past.output);
  assertNamed(past.output, Object.keys(chains).map((name) => `long/${name}.js`), 'nested too deeply');
});

test('just below the limits, every pass gets through', async () => {
  const scoped = Object.fromEntries(Object.entries(deepSheets(990)).map(([name, css]) => [name.replace('.module.css', '.gjs'), `<template><p class="a"></p><style scoped>${css}</style></template>`]));
  const root = writeFiles(appWith({ ...deepFiles(990), ...scoped }), { ...under('app/styles', deepSheets(990)), '.template-lintrc.mjs': null, '.template-lintrc.js': null });
  const config = JSON.stringify(everyBuiltInRule());
  for (const args of [['build'], ['compile', 'app', '--emit', 'ast', '--out-dir', 'trees'], ['types'], ['codemod', 'explicit-this'], ['codemod', 'template-tag', '--dry-run'], ['lint', 'app', '--config', config, '--format', 'github']]) {
    const { code, output } = await runBellows(root, args);
    assert.equal(code, args[0] === 'lint' ? 1 : 0, `${args[0]}: ${output.slice(0, 2000)}`);
    assert.doesNotMatch(output, /too deeply|Bellows failed|title=syntax/);
  }
});

test('the APIs throw past the limits and work just below, in the main thread and in a worker', async () => {
  const root = writeFiles(scratchFolder(), { ...under('past', tooDeep), ...under('below', justBelow), 'past/huge.gjs': `<template>${'a'.repeat(65 << 20)}</template>` });
  const { code, stdout, stderr } = await run(process.execPath, [join(repository, 'tests/support/call-apis.mjs'), root]);
  assert.equal(code, 0, stderr);
  const outcomes = stdout.trim().split('\n');
  assert.ok(['main', 'worker'].every((thread) => outcomes.filter((line) => line.startsWith(thread)).length > 40));
  // A tree in JavaScript is walked on JavaScript's own stack, which throws.
  assert.deepEqual(outcomes.filter((line) => !/recast below\/(calls|everything).* Maximum call stack/.test(line) && !/^\w+ \w+ (below\/\S+ works|past\/\S+ .*(nested too deeply|larger than the limit))/.test(line)), []);
});

test('a block may have 1,000 params, and a template 8 MB', async () => {
  const withParams = (count) => `<A as |${Array.from({ length: count }, (_, index) => `a${index}`).join(' ')}|></A>`;
  const { stderr } = await runBellows(writeFiles(scratchFolder(), { 'a.hbs': withParams(1000), 'b.hbs': withParams(1001), 'c.hbs': '<a {{b}}>'.repeat(1 << 20) }), ['compile', '.']);
  assert.match(stderr, /^b\.hbs:1:\d+ {2}error {2}This block has too many params[^]*^c\.hbs:1:1 {2}error {2}The template is larger than the limit of 8 MB/m);
  assert.doesNotMatch(stderr, /a\.hbs/);
});

// The cap is several times what these need, and less than work that grows with their square.
test('wide inputs take time in step with their size', async () => {
  const root = writeFiles(scratchFolder(), { 'package.json': { name: 'wide' }, ...under('app/components', wideFiles(20_000)) });
  const config = JSON.stringify(everyBuiltInRule());
  for (const args of [['lint', 'app', '--config', config, '--format', 'kakoune', '--output-file', 'report'], ['compile', 'app', '--emit', 'hbs', '--out-dir', 'text'], ['compile', 'app', '--out-dir', 'wire'], ['codemod', 'explicit-this', 'app', '--dry-run']]) {
    const { code, output } = await runLimited(root, '-t 6', args);
    assert.equal(code, args[0] === 'codemod' || args[3] === 'hbs' ? 0 : 1, args.join(' ').slice(0, 40));
    assert.doesNotMatch(output, /Bellows failed/);
  }
  assert.match(readFileSync(join(root, 'report'), 'utf8'), /\n\d{6} problems\n$/);
});
