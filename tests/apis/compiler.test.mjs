import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { compile } from 'ember-bellows/compiler';
import { scratchFolder, writeFiles } from '../support/apps.mjs';
import { fixtures, requireOracle, requireStock } from '../support/paths.mjs';

const compilerPath = requireOracle.resolve('ember-6.12/dist/ember-template-compiler.js');
const loose = (text) => `import { precompileTemplate } from '@ember/template-compilation';\nexport default precompileTemplate(${JSON.stringify(text)});`;
const blockOf = (code) => JSON.parse(/"?block"?: ?("(?:[^"\\]|\\.)*")/.exec(code)[1]);
const textOf = (code) => JSON.parse(/precompileTemplate\d*\(("(?:[^"\\]|\\.)*")/.exec(code)[1]);

async function officially(source, options, filename) {
  const plugins = [[requireStock.resolve('babel-plugin-ember-template-compilation'), options]];
  return (await requireStock('@babel/core').transformAsync(source, { filename, configFile: false, plugins })).code;
}

test('the wire format is that of the official plugin, from our compiler or a given one', async () => {
  const source = loose('<p class="a {{@b}}">{{#if this.c}}d{{/if}}</p>');
  const expected = blockOf(await officially(source, { compilerPath }));
  for (const options of [{ emberVersion: '6.12' }, { compilerPath }, { compiler: requireOracle(compilerPath) }]) assert.equal(blockOf(compile(source, options).code), expected);
});

test('a given compiler can import the keywords that it needs', () => {
  const compiler = requireOracle(join(fixtures, 'oracles/node_modules/ember-7.4/dist/dev/packages/ember-template-compiler/index.js'));
  const { code } = compile('<template>{{eq 1 2}}</template>', { compiler });
  const [, name] = /import \{ (?:eq as )?(\w+) \} from "@ember\/helper"/.exec(code);
  assert.match(code, new RegExp(`"scope":.*\\b${name}\\b`));
});

test('legacy modules are compiled only when they are enabled, and imports can be overridden', () => {
  const source = "import { hbs } from 'ember-cli-htmlbars';\nhbs`a`;";
  assert.equal(compile(source).code, source);
  const outputModuleOverrides = { '@ember/template-factory': { createTemplateFactory: ['make', 'elsewhere'] } };
  const { code } = compile(source, { enableLegacyModules: ['ember-cli-htmlbars'], outputModuleOverrides });
  assert.match(code, /import \{ make as createTemplateFactory \} from "elsewhere"/);
  assert.doesNotMatch(code, /htmlbars/);
});

test('what transforms bind never collides with the script, a block param or each other', () => {
  const transform = ({ meta: { jsutils }, syntax: { builders } }) => ({
    visitor: {
      StringLiteral(node, path) {
        jsutils.importForSideEffect('./effect');
        if (node.value === 'emit') jsutils.emitExpression((context) => `${context.import('track', 'default')}(1)`);
        return builders.path(node.value === 'import' ? jsutils.bindImport('m', 'one', path) : jsutils.bindExpression('1 + 1', path, { nameHint: node.value === 'emit' ? 'setComponentTemplate' : 'two' }));
      },
    },
  });
  const { code } = compile('const one = 1;\n<template>{{#let 1 as |two|}}{{one "import" "import" "a" "b" "emit"}}{{/let}}</template>', { targetFormat: 'hbs', transforms: [transform] });
  assert.equal(textOf(code), '{{#let 1 as |two|}}{{one one0 one0 two0 two1 setComponentTemplate}}{{/let}}');
  assert.match(code, /scope: \(\) => \(\{ one(: one)?, one0, two0, two1, setComponentTemplate \}\)/);
  assert.match(code, /import track from "track";\n\(track\(1\)\);/);
  assert.equal(code.split('./effect').length, 2);
  requireStock('@babel/core').parseSync(code, { configFile: false });
});

test('a transform can be a path, with or without options', () => {
  const root = writeFiles(scratchFolder(), {
    'plain.cjs': 'module.exports = () => ({ visitor: { TextNode(node) { node.chars += "b"; } } });',
    'factory.mjs': 'export default (suffix) => () => ({ visitor: { TextNode(node) { node.chars += suffix; } } });',
  });
  assert.equal(textOf(compile(loose('a'), { targetFormat: 'hbs', transforms: [join(root, 'plain.cjs'), [join(root, 'factory.mjs'), 'c']] }).code), 'abc');
});

test('glimmer-scoped-css runs unchanged', async () => {
  const { generateScopedCSSPlugin } = createRequire(join(fixtures, 'styles/package.json'))('glimmer-scoped-css/ast-transform');
  const [source, filename] = [loose('<style scoped>p { color: red }</style><p>b</p>'), '/app/card.js'];
  const options = () => ({ targetFormat: 'hbs', transforms: [generateScopedCSSPlugin({})] });
  const [code, expected] = [compile(source, { ...options(), filename }).code, await officially(source, options(), filename)];
  assert.equal(textOf(code), textOf(expected));
  assert.ok(code.includes(/"\.\/card\.js\..*\.css"/.exec(expected)[0]));
});

test("ember-this-fallback's transform runs unchanged", async () => {
  const build = createRequire(join(fixtures, 'codemods/package.json'))('ember-this-fallback/lib/this-fallback-plugin');
  const source = loose('<p title={{a}}>{{b}} {{c.d}} {{#each e as |f|}}{{f}}{{/each}}</p>').replace('");', '", { moduleName: "m" });');
  const options = { targetFormat: 'hbs', transforms: [build({ enableLogging: false })] };
  const precompile = (code) => JSON.parse(requireOracle(compilerPath).precompile(textOf(code))).block;
  assert.equal(precompile(compile(source, options).code), precompile(await officially(source, options)));
});

test('an error names the file and the line', () => {
  assert.throws(() => compile('\n<template><Missing /></template>', { filename: 'a.gjs' }), { message: /a\.gjs:2:12.*Missing/ });
});
