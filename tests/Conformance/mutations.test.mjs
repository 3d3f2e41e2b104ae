// Damaged copies of the corpus. FUZZ_COUNT and FUZZ_SEED lengthen and vary the run.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Preprocessor } from '../../artifacts/bin/js/api/content-tag.js';
import { parse, print, transform } from '../../artifacts/bin/js/ast/index.js';
import { runBellows, runLimited, scratchFolder, writeFiles } from '../support/apps.mjs';
import { compareBlocks } from '../support/compare-blocks.mjs';
import { everyBuiltInRule } from '../support/lint.mjs';
import { mutants } from '../support/mutations.mjs';
import { requireOracle, requireStock } from '../support/paths.mjs';

const [seed, count] = [Number(process.env.FUZZ_SEED ?? 1), Number(process.env.FUZZ_COUNT ?? 400)];
const [templates, scripts, sheets] = [/\.hbs$/, /(?<!\.d)\.g?[jt]s$/, /\.css$/].map((pattern) => mutants(pattern, seed, count));
const errorsIn = (stderr) => new Map([...stderr.matchAll(/^(?:app\/)?(m\d+\.[\w.]+?)(?::\d+:\d+)? {2}error {2}(.*)/gm)].map(([, file, message]) => [file, message]));

function errorOf(work) {
  try {
    return void work();
  } catch (error) {
    return error;
  }
}

test('a template that parses prints back whole', () => {
  const found = [
    '<!DOCTYPE html>\n<html></html>\n', '{{^a}}b{{else}}c{{/a}}', '<a b=\\{{c></a>', '{{#a}}\\\\{{/a}}', 'a<b c="d />\n', '<(a></a>', '<a /{{b}}>', '{{#a}}<b {{else}} />{{/a}}', '{{#a}}<b c="{{/a}}\n',
  ];
  const parsing = Object.values(templates).filter((text) => !errorOf(() => parse(text)));
  assert.ok(parsing.length > count / 5);
  for (const text of [...found, ...parsing]) assert.equal(print(parse(text)), text);
});

test('an edit keeps a doctype, and is refused where a tag is cut by a mustache', () => {
  const plugin = () => ({ PathExpression: (node) => void (node.original = 'c') });
  assert.equal(transform({ template: '<!DOCTYPE html>\n{{a}}', plugin }).code, '<!DOCTYPE html>\n{{c}}');
  assert.throws(() => transform({ template: '<a /{{b}}>', plugin }), /cannot be rewritten/);
});

test('templates compile, or are refused, as by Ember', async () => {
  const files = { ...templates, 'splat.hbs': '{{...attributes}}', 'splat-modifier.hbs': '<a {{...attributes}}></a>' };
  const { failures, refused } = await compareBlocks(writeFiles(scratchFolder(), files), Object.keys(files), '7.3', 'development');
  // Listed in docs/compatibility.md.
  assert.deepEqual(failures.filter(({ text }) => !/[^\s"'=>]\\\{\{|<[^\s>]+\{\{else/.test(text)), []);
  assert.ok(refused > count / 5);
});

const babel = requireStock('@babel/parser');
const contentTag = new (requireOracle('content-tag').Preprocessor)();

/** content-tag stops silently at some errors, so it only says where the tags are, and Babel reads the rest as it was written. */
function parseOfficially(name, text) {
  let code = text;
  for (const { type, range } of /\.g/.test(name) ? contentTag.parse(text, { filename: name }).toReversed() : []) {
    code = code.slice(0, range.startUtf16Codepoint) + (type === 'expression' ? ' 0 ' : ' static {} ') + code.slice(range.endUtf16Codepoint);
  }
  babel.parse(code, { sourceType: 'unambiguous', allowReturnOutsideFunction: !/\b(import|export)\b/.test(text), plugins: ['decorators-legacy', ...(name.endsWith('ts') ? ['typescript'] : [])] });
}

test('scripts are accepted as by content-tag and Babel, and compile to JavaScript', async (t) => {
  const files = { ...scripts, 'm00.ts': 'a: A<B> = 1;' };
  const [root, out] = [writeFiles(scratchFolder(), files), scratchFolder()];
  const errors = errorsIn((await runBellows(root, ['compile', '.', '--emit', 'hbs', '--mode', 'development', '--out-dir', out])).stderr);
  const [wronglyRefused, wronglyAccepted] = [[], []];
  for (const [name, text] of Object.entries(files)) {
    const theirs = errorOf(() => parseOfficially(name, text));
    // The compiler also judges templates, which those parsers leave alone.
    const isSyntaxError = errors.has(name) && errorOf(() => new Preprocessor().parse(text, { filename: name }));
    if (isSyntaxError && !theirs) wronglyRefused.push([name, errors.get(name)]);
    if (!errors.has(name) && theirs) wronglyAccepted.push([name, theirs.message]);
    if (!errors.has(name) && !theirs) babel.parse(readFileSync(join(out, name.replace(/\..*/, '.js')), 'utf8'), { sourceType: 'unambiguous', allowReturnOutsideFunction: true });
  }
  t.diagnostic(`${errors.size} of ${count} refused; only by us ${JSON.stringify(wronglyRefused)}; only by them ${JSON.stringify(wronglyAccepted)}`);
  assert.ok(errors.has('m00.ts') && errors.size > count / 5 && errors.size < count * 0.8);
  // docs/compatibility.md lists the kinds that differ, which are too rare for a short run to meet.
  assert.ok(wronglyRefused.length + wronglyAccepted.length <= Math.floor(count / 500));
});

test('style sheets are refused as by PostCSS, apart from the listed kinds', async () => {
  const postcss = requireStock('postcss');
  const files = Object.fromEntries(Object.entries(sheets).map(([name, css]) => [`app/${name.replace('.css', '.module.css')}`, css]));
  const errors = errorsIn((await runBellows(writeFiles(scratchFolder(), { ...files, 'package.json': { name: 'a' } }), ['types'])).stderr);
  assert.ok(errors.size > count / 5 && errors.size < count * 0.8);
  for (const [path, css] of Object.entries(files)) {
    const [ours, theirs] = [errors.get(path.slice('app/'.length)), errorOf(() => postcss.parse(css))?.reason];
    if (ours && !theirs) assert.match(ours, /closes nothing|is never closed|at-rule has no name|neither a rule/, css);
    if (theirs && !ours) assert.match(theirs, /^(Unknown word|Missed semicolon|Double colon|At-rule without name|Unclosed bracket)/, css);
  }
});

test('no command fails or hangs on any of them', async () => {
  const scoped = Object.entries(sheets).map(([name, css]) => [`${name}.hbs`, `<p class="a"></p><style scoped>${css}</style>`]);
  const files = Object.fromEntries([...Object.entries({ ...templates, ...scripts }), ...scoped].map(([name, text]) => [`src/components/${name.replace('.', '-')}${/\.\w+$/.exec(name)}`, text]));
  const root = writeFiles(scratchFolder(), { ...files, 'package.json': { name: 'a', keywords: ['ember-addon'], 'ember-addon': { version: 2 } } });
  const lint = ['lint', 'src', '--config', JSON.stringify(everyBuiltInRule())];
  for (const args of [['build'], ['compile', 'src', '--emit', 'ast'], lint, ['codemod', 'explicit-this'], [...lint, '--fix'], ['codemod', 'template-tag']]) {
    const { code, output } = await runLimited(root, `-t ${Math.ceil(count / 40)}`, args);
    assert.equal(code, 1, args[0]);
    assert.doesNotMatch(output, /Bellows failed|Unhandled exception/);
  }
});
