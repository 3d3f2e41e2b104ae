import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire, SourceMap } from 'node:module';
import { test } from 'node:test';
import { Preprocessor } from 'ember-bellows/content-tag';
import { corpus, filesUnder, requireOracle, requireStock } from '../support/paths.mjs';

const ours = new Preprocessor();
const theirs = new (requireOracle('content-tag').Preprocessor)();
const sources = filesUnder(corpus, /\.g[jt]s$/).map((path) => readFileSync(path, 'utf8')).filter((text) => !text.includes('<%'));
const odd = [
  "const city = 'Zürich';\nexport const Sky = <template>🌧 über {{city}}</template>;\nconst b = <template>日本語</template>;",
  'export const has = (s) => /^\\s*<template>\\w+/.test(s);\n<template>`${a}` \\ b</template>',
  'class A { declare b: number;\r\n  <template>\r\n    c\r\n  </template> }\nexport type { D } from "d";\n<template></template> satisfies E;',
  'function f(this: Window) {}',
];

test('parse agrees with content-tag', () => {
  assert.ok(sources.length > 100);
  for (const source of [...sources, ...odd]) assert.deepEqual(ours.parse(source), theirs.parse(source));
});

test('process gives the program that content-tag gives', () => {
  const babel = requireStock('@babel/core');
  const options = { filename: 'a.ts', configFile: false, comments: false, minified: true, parserOpts: { plugins: ['typescript', 'decorators-legacy'] } };
  const normal = ({ code }) => babel.transformSync(code, options).code.replaceAll("'", '"');
  for (const source of [...sources.filter((_, index) => index % 8 === 0), ...odd]) assert.equal(normal(ours.process(source)), normal(theirs.process(source)));
});

test('ranges count a byte order mark', () => {
  const [{ range }] = ours.parse('\uFEFF<template></template>');
  assert.deepEqual([range.startByte, range.startChar, range.startUtf16Codepoint], [3, 1, 1]);
});

test('the map leads back to the source', () => {
  const { code, map } = ours.process('<template>\n  a\n  b\n</template>\nlet last;', { filename: 'a.gjs', inline_source_map: true });
  const entry = new SourceMap(JSON.parse(map)).findEntry(code.split('\n').indexOf('let last;'), 0);
  assert.deepEqual([entry.originalSource, entry.originalLine], ['a.gjs', 4]);
  assert.ok(code.endsWith(Buffer.from(map).toString('base64')));
});

test('an error has its place and a code frame', () => {
  assert.throws(() => ours.parse('\nlet a b', { filename: 'a.gjs' }), { message: /^Parse Error at a\.gjs:2:7/, source_code: /let a b/ });
});

test('CommonJS can load each API', () => {
  const require = createRequire(import.meta.url);
  assert.equal(require('ember-bellows/content-tag').Preprocessor, Preprocessor);
  assert.equal(require('ember-bellows/recast').transform('{{a}}', () => ({})).code, '{{a}}');
  assert.equal(require('ember-bellows/compiler').compile('let a;').code, 'let a;');
});
