import assert from 'node:assert/strict';
import { test } from 'node:test';
import { configOf, findingsIn, placesIn, project } from '../support/lint.mjs';

const log = '{{log 1}}\n';

function assertSame({ lint, peer }, args, options) {
  const [ours, theirs] = [lint, peer].map((tool) => tool([...args, '--format', 'json'], options));
  assert.deepEqual(findingsIn(ours), findingsIn(theirs), args.join(' '));
  assert.equal(ours.status, theirs.status, args.join(' '));
  return findingsIn(ours).length;
}

test('globs, ignores and overrides select the same files', (t) => {
  const paths = 'z.hbs app/a.hbs app/deep/b.handlebars app/old/c.hbs app/soft/d.hbs app/.hidden/e.hbs dist/f.hbs out/g.hbs node_modules/x/h.hbs'.split(' ');
  const tools = project(t, {
    ...configOf({ rules: { 'no-log': 'error' }, ignore: ['app/old/c'], overrides: [{ files: ['**/soft/*.{hbs,gjs}'], rules: { 'no-log': 'warn' } }] }),
    ...Object.fromEntries(paths.map((path) => [path, log])),
    '.gitignore': '/out/\n',
    'app/i.gts': `const a: number = 1;\n<template>\n  ${log}</template>`,
    'tests/j-test.js': "import { hbs } from 'ember-cli-htmlbars';\nrender(hbs`{{log 1}}`);",
  });
  // The default patterns include **/tmp/**, which hides a temporary project's .gitignore from the peer.
  assert.equal(assertSame(tools, ['.', '--ignore-pattern', '**/dist/**', '--ignore-pattern', '**/node_modules/**']), 6);
  assert.equal(placesIn(tools.lint('. --format json')).length, 6);
  assert.equal(assertSame(tools, ['app/**/*.hbs', 'out/g.hbs', 'dist/f.hbs']), 3);
  assert.equal(assertSame(tools, ['.', '--no-ignore-pattern']), 9);
  assert.equal(assertSame(tools, ['.', '--ignore-pattern', 'app/**']), 4);
  assert.equal(assertSame(tools, ['app/soft']), 1);
  assert.equal(assertSame(tools, ['app', '--quiet']), 3);
  assert.equal(assertSame(tools, ['missing/**']), 0);
  assert.equal(assertSame(tools, ['--filename', 'a.hbs'], { input: log }), 1);
  assert.equal(assertSame(tools, ['app', '--rule', 'no-log:warn', '--max-warnings', '2']), 4);
});

test('comments have the same reach', (t) => {
  const off = '{{! template-lint-disable no-log }}';
  const tools = project(t, {
    ...configOf({ rules: { 'no-log': true, 'no-inline-styles': true, 'no-unused-block-params': true, 'require-splattributes': true } }),
    'siblings.hbs': `${log}<div>${log}${off}${log}<p>${log}</p></div>${log}`,
    'block.hbs': `{{#if a}}${off}${log}{{/if}}${log}{{! template-lint-enable no-log }}${log}`,
    'element.hbs': '<p {{! template-lint-disable no-inline-styles }} style="a"><b style="a"></b></p><i style="a"></i>',
    'tree.hbs': '<p style="a" {{!-- template-lint-disable-tree "no-inline-styles" --}}><b style="a"></b></p><i style="a"></i>',
    'all.hbs': `${log}{{! template-lint-disable }}${log}{{#a as |b|}}c{{/a}}`,
    'configure.hbs': '<p style={{a}}></p>{{! template-lint-configure no-inline-styles {"allowDynamicStyles":false} }}<p style={{a}}></p>',
    'unused.hbs': '{{! template-lint-disable no-log no-inline-styles no-debugger }}{{log 1}}',
    'unknown.hbs': '{{! template-lint-disable no-logs }}{{! template-lint-mute }}',
  });
  assert.equal(assertSame(tools, ['.']), 18);
  assert.equal(assertSame(tools, ['unused.hbs', 'siblings.hbs', '--report-unused-disable-directives']), 6);
  tools.write('.template-lintrc.js', "module.exports = { rules: { 'no-log': true, 'no-inline-styles': true }, reportUnusedDisableDirectives: true };");
  assert.equal(assertSame(tools, ['unused.hbs']), 2);
});

test('the presets have the same rules and options', (t) => {
  const { lint, peer, write } = project(t, { 'a.gjs': '' });
  for (const preset of ['recommended', '5-x-recommended', 'a11y', 'stylistic']) {
    write('.template-lintrc.js', `module.exports = { extends: '${preset}' };`);
    const [ours, theirs] = [lint, peer].map((tool) => JSON.parse(/^\{[^]*/m.exec(tool('a.gjs --print-config').stdout)[0]).rules);
    assert.deepEqual(Object.entries(ours), Object.entries(theirs));
  }
});

test('.lint-todo opens in both tools, in both directions', (t) => {
  const files = { ...configOf({ extends: 'recommended' }), 'app/ü b.hbs': `<button>é😀</button>\n${log}<img>\n`, 'app/c.gjs': `<template>\n  ${log}</template>` };
  const [ours, theirs] = [project(t, files), project(t, files)];
  assert.equal(ours.lint('. --update-todo').status, 0);
  assert.equal(theirs.peer('. --update-todo').status, 0);
  assert.deepEqual(ours.read('.lint-todo').split('\n').toSorted(), theirs.read('.lint-todo').split('\n').toSorted());

  for (const [{ write, read }, tool] of [[ours, ours.peer], [theirs, theirs.lint]]) {
    write('app/ü b.hbs', `\n\n<button>é😀</button>\n${log}`);
    assert.deepEqual(placesIn(tool('. --format json --no-clean-todo')), ['app/ü b.hbs:undefined invalid-todo-violation-rule']);
    assert.equal(tool('. --clean-todo').status, 0);
    assert.match(read('.lint-todo'), /^remove\|ember-template-lint\|require-valid-alt-text\|/m);
  }
  assert.equal(assertSame(ours, ['.', '--include-todo']), 3);
  ours.lint('--compact-todo');
  theirs.peer('--compact-todo');
  assert.deepEqual(ours.read('.lint-todo').split('\n').toSorted(), theirs.read('.lint-todo').split('\n').toSorted());
});

test('standard input changes todos only with --update-todo, and is reported without them', (t) => {
  const [ours, theirs] = ['lint', 'peer'].map((name) => {
    const tools = project(t, configOf({ rules: { 'no-log': true } }));
    const reports = [[log, '--update-todo'], [`${log}{{log 2}}`, '--clean-todo'], ['{{log 3}}', '--update-todo']].map(([input, flag]) => {
      const result = tools[name](`--filename app/a.hbs --format json ${flag}`, { input });
      return [result.status, findingsIn(result)];
    });
    return { reports, todos: tools.read('.lint-todo') };
  });
  assert.deepEqual(ours, theirs);
  assert.deepEqual(ours.todos.match(/^\w+/gm), ['add', 'add', 'remove']);
});
