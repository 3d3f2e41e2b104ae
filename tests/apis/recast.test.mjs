import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { builders as b, parse, print, sourceForLoc, transform } from 'ember-bellows/recast';
import { corpus, filesUnder } from '../support/paths.mjs';

const rename = (from, to) => () => ({ PathExpression: (node) => (node.original === from ? b.path(to) : undefined) });

test('printing gives back every script of the corpus', () => {
  const scripts = filesUnder(corpus, /\.g[jt]s$/).map((filePath) => [filePath, readFileSync(filePath, 'utf8')]).filter(([, text]) => !text.includes('<%'));
  assert.ok(scripts.length > 100);
  for (const [filePath, text] of scripts) assert.equal(print(parse(text, { filePath })), text);
});

test('a transform sees each tag of a script, with places in the file', () => {
  const template = "const a = '{{old}} 🌧';\r\nconst B = <template>{{old}}</template>;\r\nclass C { <template>\r\n  <p>{{old}}</p>\r\n</template> }";
  const seen = [];
  const plugin = (env) => ({ ...rename('old', 'fresh')(), MustacheStatement: (node) => void seen.push([node.loc.start.line, sourceForLoc(env.contents, node.loc)]) });
  assert.equal(transform({ template, plugin, filePath: 'a.gts' }).code, template.replaceAll('>{{old', '>{{fresh'));
  assert.deepEqual(seen, [[2, '{{old}}'], [4, '{{old}}']]);
});

test('a value of several lines keeps its quotes and breaks', () => {
  const text = '<section\n  class="\n    panel\n    {{@tone}}\n  "\n></section>\n';
  assert.equal(transform(text, rename('@tone', '@mood')).code, text.replace('@tone', '@mood'));
});

test('an if inside the last else stays apart from the chain', () => {
  const text = '{{#if @sold}}\n  {{soldText}}\n{{else if @held}}\n  Held\n{{else if @low}}\n  Low\n{{else}}\n  {{#if @fresh}}\n    New\n  {{/if}}\n{{/if}}\n';
  assert.equal(transform(text, rename('soldText', 'this.soldText')).code, text.replace('soldText', 'this.soldText'));
});

test('a mustache in the place of a text has no quotes', () => {
  const plugin = () => ({ AttrNode: (node) => void (node.name === '@size' && (node.value = b.mustache('this.size'))) });
  assert.equal(transform('<Pager @size="ten" @label="Pages" />\n', plugin).code, '<Pager @size={{this.size}} @label="Pages" />\n');
});

test('the space between two mustaches of an attribute stays', () => {
  assert.equal(transform('<a class="{{b}} {{c}}"></a>', rename('c', 'd')).code, '<a class="{{b}} {{d}}"></a>');
});

test('a partial is built and printed', () => {
  const partial = b.partial(b.path('card'), [b.string('x')], b.hash([b.pair('a', b.number(1))]));
  assert.equal(print(b.template([partial])), '{{>card "x" a=1}}');
  assert.deepEqual([b.blockName('head').type, b.blockName('head').name], ['NamedBlockName', 'head']);
});
