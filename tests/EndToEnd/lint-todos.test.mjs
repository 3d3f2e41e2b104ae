import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { configOf, findingsIn, project } from '../support/lint.mjs';
import { bellows } from '../support/paths.mjs';

const day = 86_400_000;
const files = { ...configOf({ rules: { 'no-log': true } }), 'a.hbs': '{{log 1}}' };
const manifest = (lintTodo) => ({ 'package.json': JSON.stringify({ lintTodo }) });
const days = { daysToDecay: { warn: 5, error: 50 } };

for (const [config, env, flags, expected] of [
  [{}, {}, '', [30, 60]],
  [manifest(days), {}, '', [5, 50]],
  [manifest({ 'ember-template-lint': days }), { TODO_DAYS_TO_WARN: '7' }, '', [7, 50]],
  [manifest(days), { TODO_DAYS_TO_WARN: '7', TODO_DAYS_TO_ERROR: '9' }, ' --todo-days-to-warn 8', [8, 9]],
  [manifest(days), { TODO_DAYS_TO_WARN: '7' }, ' --no-todo-days-to-warn', [null, 50]],
  [manifest({ daysToDecay: null }), {}, '', [null, null]],
  [{ '.lint-todorc.js': "module.exports = { daysToDecay: { warn: 1 }, daysToDecayByRule: { 'no-log': { error: 3 } } };" }, {}, '', [null, 3]],
]) {
  test(`todos fall due after ${JSON.stringify(expected)} days with ${JSON.stringify([config, env])}${flags}`, (t) => {
    const { lint, read } = project(t, { ...files, ...config });
    assert.equal(lint(`. --update-todo${flags}`, { env }).status, 0);
    const [created, ...dates] = read('.lint-todo').split('|').slice(8, 11);
    assert.deepEqual(dates.map((date) => (date ? (date - created) / day : null)), expected);
  });
}

test('warn must come before error', (t) => {
  assert.match(project(t, files).lint('. --update-todo --todo-days-to-warn 9 --todo-days-to-error 9').stderr, /must warn before/);
});

test('a todo becomes a warning, then an error', (t) => {
  const severities = [30, 31, 61].map((age) => {
    const { lint } = project(t, files);
    lint('. --update-todo --no-clean-todo', { env: { TODO_CREATED_DATE: new Date(Date.now() - age * day).toISOString() } });
    return findingsIn(lint('. --include-todo --format json'))[0].severity;
  });
  assert.deepEqual(severities, [-1, 1, 2]);
});

test('a merge conflict resolves itself, and the file keeps its form', (t) => {
  const { lint, read, write } = project(t, { ...files, 'b!.hbs': '{{log\n2}}' });
  lint('. --update-todo');
  const [first, second] = read('.lint-todo').split('\n');
  write('.lint-todo', `\uFEFF<<<<<<< HEAD\r\n${first}\r\n||||||| base\r\n=======\r\n${second}\r\n>>>>>>> other\r\n`);
  write('b!.hbs', '{{log\r\n2}}');
  assert.equal(lint('.').status, 0);
  assert.equal(read('.lint-todo'), `\uFEFF${first}\r\n${second}\r\n`);
});

test('todos stay while their file does not parse, or the config is overridden', (t) => {
  const { lint, read, write } = project(t, files);
  lint('. --update-todo');
  const before = read('.lint-todo');
  lint('. --rule no-log:off --clean-todo');
  write('a.hbs', '{{log 1}');
  assert.equal(lint('. --update-todo --clean-todo').status, 1);
  assert.equal(read('.lint-todo'), before);
});

test('runs at once lose no todo', async (t) => {
  const names = Array.from({ length: 8 }, (_, index) => `${index}.hbs`);
  const { root, read } = project(t, { ...files, ...Object.fromEntries(names.map((name) => [name, '{{log 1}}'])) });
  await Promise.all(names.map((name) => promisify(execFile)(bellows, ['lint', name, '--update-todo'], { cwd: root })));
  assert.deepEqual(read('.lint-todo').match(/\d\.hbs/g).toSorted(), names);
});
