import assert from 'node:assert/strict';
import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { configOf, everyRule, findingsIn, project } from '../support/lint.mjs';
import { corpus, filesUnder, requireOracle } from '../support/paths.mjs';
import { slow } from '../support/slow.mjs';

function corpusProject(t, pattern) {
  const copy = project(t, configOf(everyRule()));
  cpSync(corpus, copy.root, { recursive: true, filter: (path) => pattern.test(path) || statSync(path).isDirectory() });
  return copy;
}

/** For each rule, how many findings only the peer has and how many only we have. docs/compatibility.md gives the reasons. */
const deliberate = {
  'attribute-indentation': [1, 1],
  'attribute-order': [5, 9],
  'modifier-name-case': [8, 0],
  'no-this-in-template-only-components': [24, 0],
  'no-unsupported-role-attributes': [1, 0],
};

test('with every rule on, the corpus has the findings of ember-template-lint', slow, (t) => {
  const { lint, peer } = corpusProject(t, /\.(hbs|g?[jt]s)$/);
  const [theirs, ours] = [peer, lint].map((tool) => findingsIn(tool('. --format json')));
  const fatalIn = (findings, test) => findings.filter(({ fatal, source }) => fatal && test(source)).map(({ filePath }) => filePath);
  const crashed = new Set(fatalIn(theirs, (source) => source.startsWith('TypeError')));
  assert.deepEqual(fatalIn(ours, () => true), fatalIn(theirs, (source) => !source.startsWith('TypeError')));

  // In a script, the peer's end column is too large for a finding that starts on the template's first line and ends on another.
  const keysOf = (findings) => new Set(findings
    .filter(({ fatal, rule, filePath }) => !fatal && !(rule === 'attribute-indentation' && crashed.has(filePath)))
    .map(({ rule, severity, filePath, line, column, endLine, endColumn, source }) =>
      JSON.stringify([rule, severity, filePath, line, column, endLine, filePath.endsWith('.hbs') || line === endLine ? endColumn : 0, source])));
  const sides = [keysOf(theirs), keysOf(ours)];
  const differences = {};
  for (const [side, keys] of sides.entries()) {
    for (const key of keys.difference(sides[1 - side])) (differences[JSON.parse(key)[0]] ??= [0, 0])[side]++;
  }
  t.diagnostic(`${sides[0].intersection(sides[1]).size} of the peer's ${sides[0].size} findings are the same`);
  assert.ok(sides[0].size > 30_000);
  assert.deepEqual(differences, deliberate);
});

test('with every rule on, the fixed corpus still parses officially, and a second fix changes nothing', (t) => {
  const { root, lint } = corpusProject(t, /\.(hbs|g[jt]s)$/);
  const paths = filesUnder(root, /\.(hbs|g[jt]s)$/);
  const readAll = () => paths.map((path) => readFileSync(path, 'utf8'));
  const broken = new Set(findingsIn(lint('. --format json')).filter(({ fatal }) => fatal).map(({ filePath }) => join(root, filePath)));
  const before = readAll();
  lint('. --fix');
  const after = readAll();
  assert.ok(after.filter((text, index) => text !== before[index]).length > 1000);

  const [{ preprocess }, tags] = [requireOracle('@glimmer/syntax'), new (requireOracle('content-tag').Preprocessor)()];
  for (const [index, path] of paths.entries()) {
    const templates = broken.has(path) ? [] : path.endsWith('.hbs') ? [after[index]] : tags.parse(after[index]).map(({ contents }) => contents);
    for (const template of templates) assert.doesNotThrow(() => preprocess(template), path);
  }
  lint('. --fix');
  assert.deepEqual(paths.filter((path, index) => readFileSync(path, 'utf8') !== after[index]), []);
});
