import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runBellows, scratchFolder, writeFiles } from '../support/apps.mjs';
import { officialBlocks } from '../support/official-templates.mjs';
import { fixtures, requireOracle } from '../support/paths.mjs';

const linesOf = (stdout) => stdout.trim().split('\n').map((line) => JSON.parse(line));
const compile = (files, ...args) => runBellows(writeFiles(scratchFolder(), files), ['compile', ...args], { env: { PATH: '' } });

test('a bad file gets an error and no line, the others go on, and none needs Node', async () => {
  const { code, stdout, stderr } = await compile({ 'a/two.gjs': 'export const A = <template>1</template>;\n<template>2</template>', 'a/bad.hbs': 'ok\n<p>', 'b.hbs': 'b' }, './a', 'b.hbs', 'gone.hbs', '--emit', 'wire');
  assert.equal(code, 1);
  assert.deepEqual(linesOf(stdout), [['a/two.gjs', 1], ['a/two.gjs', 2], ['b.hbs', 'b']].map(([file, text]) => ({ file, block: `[[[1,"${text}"]],[],[]]` })));
  assert.match(stderr, /^a\/bad\.hbs:2:1 {2}error {2}`<p>` is never closed\n[^]*^gone\.hbs {2}error {2}There is no such file/m);
});

test('the mode chooses between the checks of Ember 7', async () => {
  assert.equal((await compile({ 'a.hbs': '{{@Name}}' }, '.', '--emit', 'wire', '--ember', '7.3')).code, 0);
  assert.equal((await compile({ 'a.hbs': '{{@Name}}' }, '.', '--emit', 'wire', '--ember', '7.3', '--mode', 'development')).code, 1);
});

test('modules are written with their co-located templates, compiled or as text', async () => {
  const root = writeFiles(scratchFolder(), { 'app/components/a.ts': 'export default class A { b: number = 1 }', 'app/components/a.hbs': '{{this.b}}', 'app/components/c.hbs': 'c' });
  for (const [emit, expected] of [['js', /block: "\[\[\[1,\[30,0/], ['hbs', /precompileTemplate\("\{\{this\.b\}\}"/]]) {
    assert.equal((await runBellows(root, ['compile', 'app', '--emit', emit, '--out-dir', emit])).code, 0);
    assert.match(readFileSync(join(root, emit, 'components/a.js'), 'utf8'), expected);
    assert.match(readFileSync(join(root, emit, 'components/c.js'), 'utf8'), /templateOnly/);
  }
});

test("trees have Glimmer's node types, with places in the file", async () => {
  const [{ ast }] = linesOf((await compile({ 'a.gjs': '\n<template><p>{{@a}}</p></template>' }, 'a.gjs', '--emit', 'ast')).stdout);
  assert.deepEqual([ast.body[0].type, ast.body[0].children[0].path.original, ast.body[0].loc.start], ['ElementNode', '@a', { line: 2, column: 10 }]);
});

test("another Ember version goes through the project's compiler, with a notice", async () => {
  const compiler = JSON.stringify(join(fixtures, 'oracles/node_modules/ember-5.12/dist/ember-template-compiler.js'));
  const root = writeFiles(scratchFolder(), {
    'package.json': { name: 'old' },
    'node_modules/ember-source/package.json': { name: 'ember-source', version: '5.8.0' },
    'node_modules/ember-source/dist/ember-template-compiler.js': `module.exports = require(${compiler});`,
    'a.gjs': 'const b = 1;\n<template>{{b}}</template>',
  });
  const { stdout, stderr } = await runBellows(root, ['compile', 'a.gjs', '--emit', 'wire']);
  assert.deepEqual(linesOf(stdout), [{ file: 'a.gjs', block: '[[[1,[32,0]]],[],false,[]]' }]);
  assert.match(stderr, /^note .*own compiler was used for 5\.8/);
  assert.match((await compile({ 'a.hbs': '' }, '.', '--ember', '3.28')).stderr, /ember-source 3\.28/);
});

test('indentation is stripped as content-tag strips it', async () => {
  const lines = ['', ' ', '  ', '\t', 'a', '  a', '   b ', '\ta', ' \ta', '  a\r', '\u00a0'];
  const texts = lines.flatMap((a) => lines.flatMap((b) => [`${a}\n${b}`, `\n  x\n${a}\n${b}\n  y\n`]));
  const file = texts.map((text, index) => `export const a${index} = <template>${text}</template>;`).join('\n');
  const blocks = linesOf((await compile({ 'a.gjs': file }, '.', '--emit', 'wire')).stdout).map(({ block }) => block);
  assert.deepEqual(blocks, await (await officialBlocks('7.4'))('a.gjs', file));
});

test("every named entity decodes as in Glimmer's parser", async () => {
  const names = Object.keys(requireOracle('simple-html-tokenizer').HTML5NamedCharRefs);
  const text = names.map((name) => `&${name};`).join(' ');
  const [{ block }] = linesOf((await compile({ 'a.hbs': text }, '.', '--emit', 'wire')).stdout);
  assert.ok(names.length > 2000);
  assert.equal(JSON.parse(block)[0][0][1], requireOracle('@glimmer/syntax').preprocess(text).body[0].chars);
});
