import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { configOf, findingsIn, placesIn, project } from '../support/lint.mjs';
import { repository } from '../support/paths.mjs';

const rules = configOf({ rules: { 'no-log': true, 'require-button-type': true } });
const withoutNode = { env: { BELLOWS_NODE: 'no-such-node' } };

test('the rule catalog and its docs are current', () => {
  const { status, stderr } = spawnSync(process.execPath, [join(repository, 'scripts/generate-rules.mjs'), '--check'], { encoding: 'utf8' });
  assert.equal(status, 0, stderr);
});

test('a literal config needs no Node, and one with logic says that it does', (t) => {
  const { lint, write } = project(t, {
    '.template-lintrc.mjs': "const allow = [/^is/];\nexport default { plugins: ['unused'], rules: { 'no-implicit-this': ['warn', { allow: [...allow, `b`] }] } };",
    'a.hbs': '{{isA}}{{b}}\n{{c}}',
  });
  assert.deepEqual(placesIn(lint('. --format json', withoutNode)), ['a.hbs:2 no-implicit-this']);
  write('.template-lintrc.mjs', "export default { rules: { 'no-implicit-this': { allow: [new RegExp(process.env.NAMES)] } } };");
  assert.match(lint('.', withoutNode).stderr, /needs Node/);
  assert.deepEqual(placesIn(lint('. --format json', { env: { NAMES: '^(isA|c)$' } })), ['a.hbs:1 no-implicit-this']);
});

for (const [config, message, status] of [
  ['{ rules: { "no-logg": true } }', /no rule `no-logg`\. Did you mean `no-log`/, 1],
  ['{ rules: { "no-logg": false } }', /^warning .*no rule `no-logg`/, 0],
  ['{ rules: { quotes: "doubel" } }', /did you mean "double"/, 1],
  ['{ rules: { "simple-unless": { maxHelper: 2 } } }', /^warning .*did you mean `maxHelpers`/, 0],
  ['{ extends: "recomended" }', /did you mean `recommended`/, 1],
  ['{ rule: {} }', /did you mean `rules`/, 1],
  ['{ rules: {', /\.template-lintrc\.js:1:\d+/, 1],
  ['require("missing")', /\.template-lintrc\.js: Cannot find module 'missing'/, 1],
]) {
  test(`the config ${config} is explained`, (t) => {
    const result = project(t, { '.template-lintrc.js': `module.exports = ${config}`, 'a.hbs': '' }).lint('.');
    assert.match(result.stderr, message);
    assert.doesNotMatch(result.stderr, /^\s+at /m);
    assert.equal(result.status, status);
  });
}

test('a fix keeps the encoding, BOM, line ends and mode, and broken files are findings', (t) => {
  const forms = { 'bom.hbs': (text) => Buffer.from(`\uFEFF${text}`), 'wide é.hbs': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le') };
  const [before, after] = ['<button\r\n  id="é"\r\n></button>', '<button\r\n  id="é"\r\n  type="button"\r\n></button>'];
  const latin = Buffer.from(`\n${before}`, 'latin1');
  const { root, lint, read } = project(t, {
    ...rules,
    ...Object.fromEntries(Object.entries(forms).map(([name, encode]) => [name, encode(before)])),
    'broken.hbs': '<button>\n</p>',
    'broken.gts': 'let a =;\n<template></template>',
    'deep.hbs': '<p>'.repeat(200_000),
    'latin.hbs': latin,
    'latin.js': latin,
  });
  chmodSync(join(root, 'bom.hbs'), 0o750);
  const result = lint('. --fix --format json');
  assert.deepEqual(findingsIn(result).map(({ filePath, line, fatal }) => [filePath, line, fatal]), [['broken.gts', 1, true], ['broken.hbs', 2, true], ['deep.hbs', 1, true], ['latin.hbs', undefined, true]]);
  assert.equal(result.status, 1);
  for (const [name, encode] of Object.entries(forms)) assert.deepEqual(read(name, null), encode(after));
  assert.deepEqual(read('latin.hbs', null), latin);
  assert.equal(statSync(join(root, 'bom.hbs')).mode & 0o777, 0o750);
});

test('text from templates and file names stays text in every format', (t) => {
  const [name, text] = ['a,"b"\n::c%.hbs', '</script>`\u001B[2J\n::error::x'];
  const { lint } = project(t, { ...configOf({ rules: { 'no-invalid-role': true } }), [name]: `<p role="${text}"></p>` });
  assert.equal(JSON.parse(lint('. --format json').stdout)[name][0].source, `<p role="${text}"></p>`);
  const [{ results: [result], artifacts }] = JSON.parse(lint('. --format sarif').stdout).runs;
  assert.ok(result.message.text.includes(text) && decodeURIComponent(artifacts[0].location.uri).endsWith(name));
  assert.equal(result.locations[0].physicalLocation.region.startColumn, 1);
  assert.match(lint('. --format github').stdout, /^::error file=a%2C"b"%0A%3A%3Ac%25\.hbs,line=1,endLine=2,title=no-invalid-role::[^\n]*%0A::error::x[^\n]*\n$/);
  for (const format of ['pretty', 'kakoune']) assert.ok(!['\u001B', '\n::'].some((sign) => lint(`. --format ${format}`).stdout.includes(sign)));
});

test('reports go to files and to custom formatters', (t) => {
  const { lint, read } = project(t, {
    ...configOf({ rules: { 'no-log': true }, format: { formatters: [{ name: 'json', outputFile: 'out/a.json' }, { name: './count.cjs' }, { name: './old.cjs' }] } }),
    'count.cjs': 'module.exports = class { format({ errorCount, files }) { return `${errorCount} in ${files["a.hbs"].messages[0].rule}`; } };',
    'old.cjs': 'module.exports = class { constructor(options) { this.console = options.console; } print() { this.console.log("printed"); } };',
    'a.hbs': '{{log 1}}',
  });
  assert.match(lint('a.hbs --format multi').stdout, /^Report written to .*a\.json\n1 in no-log\nprinted\n$/);
  assert.equal(JSON.parse(read('out/a.json'))['a.hbs'][0].rule, 'no-log');
  assert.match(lint('a.hbs --format json --output-file out/b.json').stdout, /^Report written to /);
  assert.equal(read('out/b.json'), read('out/a.json'));
  assert.match(lint('a.hbs --format jsonn').stderr, /`jsonn` is not pretty, json/);
});

test('flags can be spelled as for ember-template-lint, and the last of a switch counts', (t) => {
  const { lint, read } = project(t, { ...configOf({ rules: { 'no-log': true } }), 'app/a.hbs': '{{log 1}}', 'app/b.hbs': '{{log 1}}<button></button>', 'warn.js': "module.exports = { rules: { 'no-log': 'warn' } };" });
  const places = (args) => placesIn(lint(`--format json ${args}`));
  assert.deepEqual(places('app --ignorePattern app/b.hbs'), ['app/a.hbs:1 no-log']);
  assert.deepEqual(places('app --ignore-pattern !app/b.hbs'), ['app/a.hbs:1 no-log']);
  assert.deepEqual(places('--workingDirectory=app a.hbs'), ['a.hbs:1 no-log']);
  assert.deepEqual(places('--config-path= --config= --rule= app/a.hbs'), ['app/a.hbs:1 no-log']);
  assert.deepEqual([2, 1].map((most) => lint(`--configPath warn.js app --maxWarnings ${most}`).status), [0, 1]);
  assert.equal(lint('missing --error-on-unmatched-pattern=false').status, 0);
  lint('app --rule require-button-type:error --fix --no-fix');
  assert.equal(read('app/b.hbs'), '{{log 1}}<button></button>');
  lint('--rule require-button-type:error --no-fix --fix app');
  assert.equal(read('app/b.hbs'), '{{log 1}}<button type="button"></button>');
  assert.match(lint('--version').stdout, /^\d+\.\d+\.\d+/);
  assert.match(lint('app --fixAll').stderr, /has no option --fixAll/);
});

test('shards share out the files', (t) => {
  const { lint } = project(t, { ...rules, ...Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`${number}.hbs`, '{{log 1}}'])) });
  const shards = [1, 2].map((index) => placesIn(lint(`. --format json --shard ${index}/2`)));
  assert.deepEqual(shards.map(({ length }) => length), [3, 2]);
  assert.deepEqual(shards.flat().toSorted(), placesIn(lint('. --format json')));
  assert.equal(lint('. --shard 3/2').status, 1);
});

test('the other flags do what their help says', (t) => {
  const { lint } = project(t, { ...rules, 'a.hbs': '{{! template-lint-disable no-log no-with }}{{! eslint-disable ember/template-no-log }}{{log 1}}' });
  assert.deepEqual(JSON.parse(lint('. --count-disables --format json').stdout), { 'no-log': 2, 'no-with': 1 });
  assert.deepEqual(['.', '. --no-inline-config', '. --no-inline-config --no-config-path'].map((args) => lint(args).status), [0, 1, 0]);
  assert.equal(lint('. --no-inline-config --rule no-log:warn --max-warnings 0').status, 1);
  assert.equal(lint('. --no-inline-config --rule no-log:warn --max-warnings Infinity').status, 0);
  assert.equal(lint('--fix --no-quiet', { input: '<button></button>' }).stdout, '<button type="button"></button>');
  assert.match(lint('--explain ember/template-no-log').stdout, /^# no-log\n[^]*Wrong:/);
  assert.match(lint('. --fixx').stderr, /did you mean --fix/);
  assert.equal(lint('missing --no-error-on-unmatched-pattern').status, 0);
});
