import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { checkWords, helpPages, runExample, runShell } from '../support/examples.mjs';
import { filesUnder, repository } from '../support/paths.mjs';

const fence = /^( *)```(\w*)\n([^]*?)^\1```$/gm;
const proseOf = (file) => readFileSync(file, 'utf8').replaceAll(fence, '');
const anchorsOf = (file) => proseOf(file).match(/^#+ .*/gm).map((heading) => heading.replace(/^#+ /, '').toLowerCase().replaceAll(/[^\w -]/g, '').replaceAll(' ', '-'));
const allOptions = [...helpPages.values()].flatMap(({ options }) => options);

for (const file of [join(repository, 'README.md'), ...filesUnder(join(repository, 'docs'), /\.md$/)]) {
  const page = relative(repository, file);

  // The rules' page is generated from examples that ExampleTests.cs runs, and lint.test.mjs checks that it is current.
  for (const [, , language, code] of page === 'docs/rules.md' ? [] : readFileSync(file, 'utf8').matchAll(fence)) {
    test(`${page}: ${code.split('\n')[0]}`, () => runExample(language, code));
  }

  test(`${page} names only commands, options and pages that exist`, () => {
    const prose = proseOf(file);
    for (const [line] of prose.matchAll(/(?<=`|`eval "\$\(|\/bin\/)bellows [^`)]+/g)) checkWords(line);
    for (const [, cell] of page === 'docs/compatibility.md' ? [] : prose.matchAll(/^\| (`--[^|]+)/gm)) {
      for (const [option] of cell.matchAll(/--[\w-]+/g)) assert.ok(allOptions.includes(option), `There is no option ${option}`);
    }
    for (const [link, path, anchor] of prose.replaceAll(/`[^`\n]*`/g, '').matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = path ? join(dirname(file), path) : file;
      assert.ok(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), `Nothing is at ${link}`);
    }
  });
}

for (const [name, { examples }] of helpPages) test(`the examples of ${name || 'bellows'} --help`, () => runShell(examples.join('\n')));

test('the table of commands has them all', () => {
  const page = readFileSync(join(repository, 'docs/commands.md'), 'utf8');
  assert.deepEqual(helpPages.get('').commands.filter(([name]) => !page.includes(`[\`${name}\`](`)), []);
});

test('a wrong example fails', async () => {
  for (const [language, code, reason] of [
    ['sh', 'bellows build [DIR] [--source-map]', /no option --source-map/],
    ['sh', 'bellows compile PATH [--emit js|css]', /--emit cannot be css/],
    ['sh', 'bellows codemod implicit-this', /no command implicit-this/],
    ['sh', 'bellows lint --explain no-such-rule', /no rule/],
    ['sh', 'bellows test cart', /does not take `cart`/],
    ['sh', 'bellows serve --port high', /--port takes only one value/],
    ['sh', 'scripts/absent', /no scripts\/absent/],
    ['js', "import { transform } from 'ember-bellows/recast'; const { code } = transform({ template: source, plugin: () => ({}) });", /mood/],
    ['js', "export default {\n  rules: { 'no-logg': true },\n};", /no-logg/],
    ['json', '{ "lintTodo": { "daysToDecay": { "warn": 14, "eror": 90 } } }', /eror/],
    ['json', '{ "bellows": { "splitRoutes": [] } }', /no option `splitRoutes`/],
    ['gjs', '<template>{{absent}}</template>', /not in scope/],
    ['cs', 'class Absent;', /No source file/],
  ]) {
    await assert.rejects(runExample(language, code), reason, code);
  }
});
