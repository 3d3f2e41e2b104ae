import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import Linter, { ASTHelpers, generateRuleTests, recast, Rule } from '../../artifacts/bin/js/lint/index.js';
import { configOf, findingsIn, placesIn, project } from '../support/lint.mjs';
import { fixtures } from '../support/paths.mjs';

function installed(t, folder, files) {
  const made = project(t, files);
  symlinkSync(join(fixtures, folder, 'node_modules'), join(made.root, 'node_modules'));
  return made;
}

test('two published plugins run without ember-template-lint, fixes included', (t) => {
  const files = {
    ...configOf({
      plugins: ['ember-template-lint-plugin-prettier', 'ember-template-lint-plugin-css-modules'],
      extends: ['ember-template-lint-plugin-prettier:recommended'],
      rules: { 'css-modules/no-class': 'warn', 'css-modules/static-local-class': true },
    }),
    'a.hbs': '<div   class="a">\n<p local-class={{b}}>c</p></div>',
  };
  const { lint, read } = installed(t, 'lint-plugins', files);
  const findings = findingsIn(lint('a.hbs --format json'));
  assert.deepEqual([...new Set(findings.map(({ rule }) => rule))], ['prettier', 'css-modules/static-local-class', 'css-modules/no-class']);
  assert.deepEqual(findings.at(-1), { rule: 'css-modules/no-class', severity: 1, filePath: 'a.hbs', line: 1, column: 7, endLine: 1, endColumn: 16, source: 'class="a"', isFixable: false });
  lint('a.hbs --fix');
  assert.equal(read('a.hbs'), '<div class="a">\n  <p local-class={{b}}>c</p></div>');
});

const inline = (load) => `${load}
class Rename extends Rule {
  parseConfig(config) { return config === true ? { from: /^old$/, to: () => 'fresh' } : config; }
  visitor() {
    return {
      PathExpression(node) {
        if (node.original === 'boom') throw new Error('out of luck');
        if (!this.config.from.test(node.original) || this.isLocal(node)) return;
        if (this.mode === 'fix') return recast.builders.path(this.config.to());
        console.log('noise');
        this.log({ message: 'Old', node, isFixable: true });
      },
    };
  }
}
const config = { plugins: [{ name: 'mine', rules: { rename: Rename } }], rules: { rename: { from: /^old$/, to: () => 'new' }, 'no-log': true } };
`;

for (const [name, source] of Object.entries({
  '.template-lintrc.mjs': `${inline("import { Rule, recast } from 'ember-template-lint';")}export default config;`,
  '.template-lintrc.cjs': `${inline("const { Rule, recast } = require('ember-template-lint');")}module.exports = config;`,
})) {
  test(`a plugin in ${name} obeys comments, scopes and embedded positions`, (t) => {
    const { lint, read } = project(t, {
      [name]: source,
      'a.gts': 'let a: 1;\r\n<template>{{old}}\r\n<A as |old|>{{old}}</A><p>{{! template-lint-disable rename }}{{old}}</p>{{ old  }}</template>',
      'b.hbs': '{{boom}}{{log 1}}',
      'c.hbs': '{{! template-lint-disable rename }}\n',
    });
    const result = lint('. --format json --report-unused-disable-directives');
    assert.deepEqual(placesIn(result), ['a.gts:2 rename', 'a.gts:3 rename', 'b.hbs:undefined undefined', 'b.hbs:1 no-log', 'c.hbs:1 rename']);
    assert.equal(findingsIn(result)[0].column, 12);
    assert.match(result.stdout, /`rename` failed: out of luck/);
    lint('. --fix');
    assert.equal(read('a.gts'), 'let a: 1;\r\n<template>{{new}}\r\n<A as |old|>{{old}}</A><p>{{! template-lint-disable rename }}{{old}}</p>{{ new  }}</template>');
  });
}

test("a plugin's editorConfig has a tab's width, given or derived", (t) => {
  const { lint } = project(t, {
    '.template-lintrc.mjs': `import { Rule } from 'ember-template-lint';
      class Width extends Rule { visitor() { return { Template(node) { this.log({ message: String(this.editorConfig.tab_width), node }); } }; } }
      export default { plugins: [{ name: 'mine', rules: { width: Width } }], rules: { width: true } };`,
    '.editorconfig': 'root = true\n[a.hbs]\nindent_size = 3\n[b.hbs]\nindent_size = 3\ntab_width = 8\n[c.hbs]\nindent_style = tab\n',
    'a.hbs': 'a',
    'b.hbs': 'b',
    'c.hbs': 'c',
  });
  assert.deepEqual(Object.values(JSON.parse(lint('. --format json').stdout)).map(([{ message }]) => message), ['3', '8', 'undefined']);
});

class NeedsId extends Rule {
  parseConfig(config) {
    if (config === 'wrong') throw new Error('Not a setting');
    return config;
  }

  visitor() {
    return {
      ElementNode(node) {
        if (ASTHelpers.hasAttribute(node, 'id')) return;
        if (this.mode === 'fix') node.attributes.push(recast.builders.attr('id', recast.builders.text('a')));
        else this.log({ message: 'No id', node, isFixable: true });
      },
    };
  }
}

const suite = { name: 'needs-id', plugins: [{ name: 'mine', rules: { 'needs-id': NeedsId } }], config: true };
const result = { message: 'No id', line: 1, column: 0, source: '<p></p>', isFixable: true };

generateRuleTests({
  ...suite,
  groupingMethod: describe,
  testMethod: test,
  good: ['<p id="b"></p>'],
  bad: [
    { template: '<p></p>', fixedTemplate: '<p id="a"></p>', result },
    { template: '<template><p></p></template>', fixedTemplate: '<template><p id="a"></p></template>', meta: { filePath: 'a.gjs' }, result: { ...result, column: 10 } },
  ],
  error: [{ config: 'wrong', template: 'a', result: { fatal: true, message: 'Not a setting' } }],
});

test('generateRuleTests fails a wrong expectation', async () => {
  const bodies = [];
  const declare = { groupingMethod: (_, body) => body(), testMethod: (_, body) => bodies.push(body), skipDisabledTests: true };
  generateRuleTests({ ...suite, ...declare, good: ['<p></p>'], bad: [{ template: '<p></p>', fixedTemplate: '<b></b>', result: { ...result, line: 2 } }] });
  assert.equal(bodies.length, 4);
  for (const body of bodies) await assert.rejects(body);
});

test('the Linter class checks and fixes a text with built-in rules, a plugin object and a config with logic', async (t) => {
  class NoOld extends Rule {
    async visitor() {
      const PathExpression = (node) => {
        if (node.original !== 'old') return undefined;
        return this.mode === 'fix' ? recast.builders.path('fresh') : this.log({ message: 'old', node, isFixable: true });
      };
      return { PathExpression };
    }
  }
  const linter = new Linter({ config: { plugins: [{ name: 'mine', rules: { 'no-old': NoOld } }], rules: { 'no-old': true, 'require-button-type': true, 'no-log': 'warn' }, ignore: ['skipped.hbs'] } });
  const source = '\uFEFF<template>{{old}}</template>;\nconst a = <template><button>{{log 1}}</button></template>;';
  const logged = { rule: 'no-log', severity: 1, filePath: 'a.gjs', line: 2, column: 42, endLine: 2, endColumn: 51, source: '{{log 1}}' };
  assert.deepEqual((await linter.verify({ source, filePath: 'a.gjs' })).map(({ rule, line }) => `${rule}:${line}`), ['no-old:1', 'require-button-type:2', 'no-log:2']);
  const { messages, ...fixed } = await linter.verifyAndFix({ source, filePath: 'a.gjs' });
  assert.deepEqual(fixed, { isFixed: true, output: source.replace('old', 'fresh').replace('<button', '<button type="button"') });
  assert.deepEqual(messages, [{ ...logged, message: messages[0].message }]);
  assert.deepEqual(await linter.verify({ source: '{{old}}', filePath: 'skipped.hbs' }), []);

  const { root } = project(t, { '.template-lintrc.js': "module.exports = { rules: { ['no-' + 'LOG'.toLowerCase()]: true } };" });
  assert.deepEqual((await new Linter({ workingDir: root }).verify({ source: '{{log 1}}' })).map(({ rule }) => rule), ['no-log']);
  await assert.rejects(new Linter({ config: { extends: 'recomended' } }).verify({ source: '' }), /did you mean `recommended`/);
});
