import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as ours from '../../artifacts/bin/js/ast/index.js';
import { corpus, filesUnder, requireOracle } from '../support/paths.mjs';

const theirs = requireOracle('ember-template-recast');
const b = ours.builders;
const templates = filesUnder(corpus, /\.hbs$/).map((path) => readFileSync(path, 'utf8').replace(/^\uFEFF/, '')).filter((text) => !text.includes('<%'));
const withoutPlaces = (ast) => JSON.parse(JSON.stringify(ast, (key, value) => (['loc', '_head'].includes(key) || (key === 'chained' && !value) ? undefined : value)));

test('printing gives back what was parsed', () => {
  const odd = ['a \\{{b}} \\\\{{c}} \\{{d}}\\{{e}}', '<a b = "\\{{c}}" d=e f="" g\n/>', '{{~#a b = c as | d |~}}\r\n{{~else e}}{{/ a }}', '<A b=""c as |d| ></A >', '{{{{a}}}} {{b}} {{{{/a}}}}', '{{&a}}{{a.[0]}}{{!}}'];
  for (const text of [...templates, ...odd]) assert.equal(ours.print(ours.parse(text)), text);
});

test('the tree is that of ember-template-recast', () => {
  for (const text of templates.filter((_, index) => index % 4 === 0)) {
    const shape = (ast) => JSON.parse(JSON.stringify(withoutPlaces(ast), (key, value) => (key.endsWith('Strip') || key === 'chained' ? undefined : value)));
    assert.deepEqual(shape(ours.parse(text)), shape(theirs.parse(text)));
  }
});

test('renaming one path changes that path alone', () => {
  let seed = 1;
  for (const text of templates) {
    const [ast, paths] = [ours.parse(text), []];
    ours.traverse(ast, { PathExpression: (node, path) => void (path.parentNode.type === 'BlockStatement' && path.parentKey === 'path' ? 0 : paths.push(node)) });
    const path = paths[(seed = (seed * 48_271) % 0x7f_ff_ff_ff) % paths.length];
    if (!path) continue;
    path.original = 'renamed';
    const around = [{ start: ast.loc.start, end: path.loc.start }, { start: path.loc.end, end: ast.loc.end }];
    assert.equal(ours.print(ast), around.map((loc) => ours.sourceForLoc(text, loc)).join('renamed'));
  }
});

test('a tree that has lost its source prints as the same tree', () => {
  for (const text of templates.filter((each, index) => index % 4 === 1 && !each.includes('\\{{'))) {
    const copy = withoutPlaces(ours.parse(text));
    assert.deepEqual(withoutPlaces(ours.parse(ours.print(copy))), copy);
  }
});

for (const [before, visitor, after] of [
  ['<A @size="ten" @b="c" />', { AttrNode: (node) => void (node.name === '@size' && (node.value = b.mustache('this.size'))) }, '<A @size={{this.size}} @b="c" />'],
  ['<a\n  b\n  {{c}}\n></a>', { ElementNode: (node) => void node.attributes.push(b.attr('d', b.text('"'))) }, '<a\n  b\n  d=\'"\'\n  {{c}}\n></a>'],
  ['<a b c d></a>', { AttrNode: (node) => (node.name === 'b' ? null : undefined) }, '<a c d></a>'],
  ['<A as |b|></A>', { ElementNode: (node) => void Object.assign(node, { tag: 'C', blockParams: ['d', 'e'] }) }, '<C as |d e|></C>'],
  ['<A />', { ElementNode: (node) => void node.children.push(b.text('b')) }, '<A>b</A>'],
  ['{{#a}}b{{else c}}d{{~/a}}', { PathExpression: (node) => b.path(node.original.replace('a', 'z')) }, '{{#z}}b{{else c}}d{{~/z}}'],
  ['{{#a}}b{{else c}}d{{/a}}', { BlockStatement: (node) => node.inverse?.body[0] }, '{{#c}}d{{/c}}'],
  ["{{a  'b'\n  c=1}}", { StringLiteral: (node) => void (node.value = 'x'), MustacheStatement: (node) => void node.hash.pairs.push(b.pair('d', b.sexpr('e'))) }, "{{a  'x'\n  c=1\n  d=(e)}}"],
  ['a\r\nb', { TextNode: (node) => void (node.chars += '\nc') }, 'a\r\nb\r\nc'],
]) {
  test(`${JSON.stringify(before)} becomes ${JSON.stringify(after)}`, () => assert.equal(ours.transform(before, () => visitor).code, after));
}
