import assert from 'node:assert/strict';
import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { editJson, linkPackages, makeApp, run, scratchFolder, writeFiles } from '../support/apps.mjs';
import { contentsOf, fail, newProject, read, succeed } from '../support/authoring.mjs';
import { bellows } from '../support/paths.mjs';

const everyGenerator = [
  'component shop/price-tag', 'component cart --class', 'route shop/item', 'controller shop/item', 'template about', 'service basket', 'helper default',
  'modifier auto-focus', 'util sum', 'initializer early', 'instance-initializer late', 'acceptance-test shop/item',
];

async function growTestAndDestroy(root, afterGrowing) {
  const before = contentsOf(root, ['app', 'tests']);
  for (const words of everyGenerator) await succeed(root, `g ${words}`);
  const output = await succeed(root, 'test');
  await afterGrowing?.();
  for (const words of everyGenerator) await succeed(root, `d ${words.replace(' --class', '')}`);
  assert.deepEqual(contentsOf(root, ['app', 'tests']), before);
  return Number(/# pass +(\d+)/.exec(output)[1]);
}

test('a new TypeScript app takes every generator, and then builds, lints, type-checks and passes its tests', async () => {
  const root = await newProject('new shop --typescript');
  const passed = await growTestAndDestroy(root, async () => {
    await succeed(root, 'build');
    await succeed(root, 'lint .');
    const { code, output } = await run(process.execPath, ['node_modules/@glint/ember-tsc/bin/ember-tsc.js', '--preserveSymlinks'], { cwd: root });
    assert.equal(code, 0, output);
  });
  assert.equal(passed, 12);
});

test('a new JavaScript app lints and passes its test', async () => {
  const root = await newProject('new shop');
  await succeed(root, 'lint .');
  assert.match(await succeed(root, 'test'), /# pass +1\n/);
});

test('the same generators pass their tests in an official app', async () => {
  assert.ok((await growTestAndDestroy(makeApp({ base: 'stock-js' }))) >= 11);
});

const project = (files) => writeFiles(scratchFolder(), { 'package.json': { name: 'shop', devDependencies: { 'ember-source': '*' } }, 'app/router.js': 'Router.map(function () {});\n', ...files });

test('new projects stay out of full folders, and addons out of apps', async () => {
  const root = project();
  await fail(root, 'new shop --directory app', /already has files/);
  await fail(root, 'addon buttons', /inside the app/);
  await fail(root, 'new ../up', /cannot be a project's name/);
});

for (const [route, before, after] of [
  ['a/b', 'R.map(function () {});', "R.map(function () {\n  this.route('a', function () {\n    this.route('b');\n  });\n});"],
  ['a/b', "R.map(function () {\n\tthis.route('a'); // why\n});", "R.map(function () {\n\tthis.route('a', function () {\n\t\tthis.route('b');\n\t}); // why\n});"],
  ['b --path /:id', '\uFEFFimport R from "r"\r\nR.map(function () {\r\n    // soon\r\n\r\n})', '\uFEFFimport R from "r"\r\nR.map(function () {\r\n    // soon\r\n  this.route("b", { path: "/:id" })\r\n\r\n})'],
  ['a', "R.map(function () {\n  this.route('a');\n});", "R.map(function () {\n  this.route('a');\n});"],
  ['index', 'R.map(function () {\n});', 'R.map(function () {\n});'],
]) {
  test(`route ${route} joins ${JSON.stringify(before)}, and leaves it as it was`, async () => {
    const root = project({ 'app/router.js': before });
    await succeed(root, `g route ${route}`);
    assert.equal(read(root, 'app/router.js'), after);
    await succeed(root, `d route ${route}`);
    assert.equal(read(root, 'app/router.js'), before);
  });
}

test('changed files need --force, a dry run writes nothing, and names stay inside', async () => {
  const root = project({ 'app/utils/sum.js': 'mine' });
  await fail(root, 'g util sum', /app\/utils\/sum.js[^]*--force/);
  await fail(root, 'd util sum', /--force/);
  await succeed(root, 'g util sum --force --dry-run');
  assert.deepEqual([read(root, 'app/utils/sum.js'), existsSync(join(root, 'tests'))], ['mine', false]);
  await succeed(root, 'g util sum --force');
  assert.match(read(root, 'app/utils/sum.js'), /function sum/);

  await fail(root, 'g util ../../up', /cannot be a name/);
  symlinkSync(scratchFolder(), join(root, 'app/services'));
  await fail(root, 'g service away', /outside the project/);
  await fail(root, 'g compnent a', /did you mean `component`/);
});

test('generators follow .ember-cli and pods, without Node', async () => {
  const root = project({ '.ember-cli': '{ /* ours */ "usePods": true }', 'config/environment.js': "const a = { modulePrefix: 'shop',\n podModulePrefix: 'shop/pods' };" });
  await succeed(root, 'g route item', { env: { BELLOWS_NODE: 'absent' } });
  assert.deepEqual(Object.keys(contentsOf(root, ['app/pods'])), ['app/pods/item/route.js', 'app/pods/item/template.hbs']);
});

const addon = (name, files, meta = {}) => Object.fromEntries(
  Object.entries({ 'package.json': { name, version: '1.0.0', keywords: ['ember-addon'], 'ember-addon': meta }, 'index.js': 'module.exports = {};', ...files }).map(([path, text]) => [`node_modules/${name}/${path}`, text]),
);

test('a new app names ember-cli when the hooks of a v1 addon need it, and builds once it is there', async () => {
  const root = writeFiles(await newProject('new shop'), {
    'package.json': editJson((json) => (json.devDependencies.old = '*')),
    ...addon('old', { 'index.js': "module.exports = { name: 'old', included() { this.import('vendor/old.txt', { destDir: 'old' }); } };", 'vendor/old.txt': 'kept' }),
  });
  await fail(root, 'build', /hooks of old needs `ember-cli`.*\n.*bellows install ember-cli\n/);
  linkPackages(root, 'stock', ['ember-cli']);
  await succeed(root, 'build');
  assert.equal(read(root, 'dist/old/old.txt'), 'kept');
});

test("the project's blueprint wins, then the last addon's, then ours", async () => {
  const root = project({
    'package.json': { name: 'shop', devDependencies: { 'ember-source': '*', early: '*', late: '*' } },
    ...addon('early', { 'blueprints/util/files/app/from.txt': 'early' }),
    ...addon('late', { 'index.js': "module.exports = { blueprintsPath() { return __dirname + '/plans'; } };", 'plans/util/files/app/from.txt': 'late' }),
  });
  await succeed(root, 'g util a');
  assert.equal(read(root, 'app/from.txt'), 'late');
  await succeed(writeFiles(root, { 'blueprints/util/files/app/from.txt': 'own' }), 'g util a --force');
  assert.equal(read(root, 'app/from.txt'), 'own');
  await succeed(root, 'g service a');
  assert.match(read(root, 'app/services/a.js'), /class AService/);
});

test('a blueprint writes what it writes under Ember CLI', async () => {
  const files = {
    'blueprints/report/index.js': `module.exports = {
      availableOptions: [{ name: 'page-size', type: Number, default: 1 }],
      locals(options) { return { size: options.pageSize + 1, fields: options.entity.options }; },
      fileMapTokens() { return { __kind__: (options) => 'k' + options.locals.size }; },
      afterInstall() { return this.insertIntoFile('app/router.js', '// reported', { after: "Router.map(function () {" }); },
    };`,
    'blueprints/report/files/__root__/__path__/__kind__/__name__.js':
      '<%= classifiedModuleName %> <%= camelizedModuleName %> <%= dasherizedModuleName %> <%= classifiedPackageName %> <%- "<" %> <%= "<" %>\n<% for (const key in fields) { %><%= key %>=<%= fields[key] %>\n<% } %>',
  };
  const [ours, theirs] = [makeApp({ base: 'stock-js', files }), makeApp({ base: 'stock-js', files })];
  const words = 'generate report sales/byMonth total:number --page-size 4';
  const official = run(process.execPath, ['node_modules/ember-cli/bin/ember', ...words.split(' '), '--no-lint-fix'], { cwd: theirs });
  await succeed(ours, words);
  assert.equal((await official).code, 0, (await official).output);
  assert.deepEqual(contentsOf(ours, ['app']), contentsOf(theirs, ['app']));
  await succeed(ours, words.replace('generate', 'destroy'));
  assert.ok(!existsSync(join(ours, 'app/reports')));

  await succeed(ours, 'g blueprint note');
  await succeed(ours, 'g note first');
  assert.equal(read(ours, 'app/notes/first.js'), 'export default { title: "first" };\n');
  await fail(writeFiles(ours, { 'blueprints/note/files/bad.txt': 'a\n<%= absent %>' }), 'g note second', /bad.txt:2.*absent is not defined/);

  await succeed(ours, 'g mixin shiny');
  assert.match(read(ours, 'app/mixins/shiny.js'), /Mixin.create/);
});

test('install adds an addon and runs its blueprint, and its commands are ours', async () => {
  const shelf = writeFiles(scratchFolder(), addon('ember-shiny', {
    'blueprints/setup/files/config/shiny.json': '"<%= dasherizedPackageName %>"',
    'index.js': `module.exports = { includedCommands: () => ({ polish: { name: 'polish', availableOptions: [{ name: 'times', type: Number, aliases: ['t'] }],
      run(options, [what]) { this.ui.writeLine([this.project.name(), what, options.times + 1].join()); } } }) };`,
  }, { defaultBlueprint: 'setup' }));
  const root = project({ 'package.json': { name: 'shop', keywords: ['ember-addon'] } });
  mkdirSync(join(root, 'node_modules'));
  await succeed(root, `install ${shelf}/node_modules/ember-shiny`, { env: { npm_config_offline: 'true', npm_config_audit: 'false' } });
  assert.equal(read(root, 'config/shiny.json'), '"shop"');
  assert.equal(await succeed(root, 'polish boots -t 2'), 'shop,boots,3\n');
  await fail(writeFiles(root, { 'package.json': editJson((json) => (json.packageManager = 'npm@10')) }), 'install -- -g', /not a package/);
});

/** A folder of package managers that only log how they were called. */
function mockManagers() {
  const names = ['npm', 'pnpm', 'yarn'];
  const folder = writeFiles(scratchFolder(), Object.fromEntries(names.map((name) => [name, `#!/bin/sh\necho "${name} $*" >> calls.log\n`])));
  for (const name of names) chmodSync(join(folder, name), 0o755);
  return { env: { PATH: folder + delimiter + process.env.PATH } };
}

for (const [files, manifest, words, call] of [
  [{ 'pnpm-lock.yaml': '' }, {}, 'shiny@2', 'pnpm add -D shiny@2'],
  [{ 'package-lock.json': '{}' }, { packageManager: 'yarn@4.1.0' }, 'shiny --save', 'yarn add shiny'],
]) {
  test(`install runs ${call}, and so does the addon's blueprint`, async () => {
    const root = project({
      ...files,
      'package.json': { name: 'shop', devDependencies: { 'ember-source': '*', shiny: '*' }, ...manifest },
      ...addon('shiny', { 'blueprints/shiny/index.js': "module.exports = { async afterInstall() { await this.addPackageToProject('wax', '^1'); await this.removePackageFromProject('ember-source'); } };" }),
    });
    await succeed(root, `install ${words}`, mockManagers());
    const manager = call.split(' ')[0];
    assert.equal(read(root, 'calls.log'), `${call}\n${manager} add -D wax@^1\n${manager} remove ember-source\n`);
  });
}

test('at a terminal, each changed file is asked about', { skip: process.platform !== 'linux' }, async () => {
  const root = project({ 'app/utils/sum.js': 'mine', 'app/note.txt': 'mine', 'blueprints/note/files/app/note.txt': 'new' });
  const answer = async (words, input) => (await run('script', ['-qec', `"${bellows}" ${words}`, '/dev/null'], { cwd: root, input })).output;
  assert.match(await answer('g util sum', 'n\n'), /Really overwrite it\?[^]*keep +app\/utils\/sum.js/);
  assert.deepEqual([read(root, 'app/utils/sum.js'), existsSync(join(root, 'tests/unit/utils/sum-test.js'))], ['mine', true]);
  assert.match(await answer('d util sum', 'y\n'), /Really remove it\?/);
  assert.ok(!existsSync(join(root, 'app/utils')));
  await answer('g note a', 'yes\n');
  assert.equal(read(root, 'app/note.txt'), 'new');
});

// Ember CLI 5.12 writes the same paths and re-exports.
test('in a v1 addon, modules are re-exported, unless they are for the dummy app or an engine', async () => {
  const root = project({
    'package.json': { name: 'old', keywords: ['ember-addon'], 'ember-addon': { paths: ['lib/kit'] } },
    'app/router.js': null,
    'addon/index.js': '',
    'tests/dummy/app/router.js': 'Router.map(function () {});\n',
    'lib/kit/package.json': { name: 'kit', keywords: ['ember-addon'] },
    'blueprints/query/files/__root__/__path__/__name__.js': '',
  });
  const all = () => contentsOf(root, ['.']);
  const before = all();
  for (const [words, expected] of Object.entries({
    'component a/b --nested': ['addon/components/a/b/index.hbs', 'app/components/a/b.js default old/components/a/b', 'tests/integration/components/a/b-test.js'],
    'route r': ['addon/routes/r.js', 'addon/templates/r.hbs', 'app/routes/r.js default old/routes/r', 'app/templates/r.js default old/templates/r', 'tests/unit/routes/r-test.js'],
    'initializer i': ['addon/initializers/i.js', 'app/initializers/i.js default, initialize old/initializers/i', 'tests/unit/initializers/i-test.js'],
    'route d --dummy': ['tests/dummy/app/router.js', 'tests/dummy/app/routes/d.js', 'tests/dummy/app/templates/d.hbs'],
    'service s --in-repo-addon kit': ['lib/kit/addon/services/s.js', 'lib/kit/app/services/s.js default kit/services/s', 'tests/unit/services/s-test.js'],
    'service s --in lib/kit': ['lib/kit/addon/services/s.js', 'tests/unit/services/s-test.js'],
    'query q': ['addon/queries/q.js', 'app/queries/q.js default old/queries/q'],
    'query q -ir kit': ['lib/kit/addon/queries/q.js', 'lib/kit/app/queries/q.js default kit/queries/q'],
    'query q --dummy': ['tests/dummy/app/queries/q.js'],
  })) {
    await succeed(root, `g ${words}`);
    const written = Object.entries(all()).filter(([path, text]) => before[path] !== text);
    assert.deepEqual(written.map(([path, text]) => [path, ...(/^export \{ (.+) \} from '(.+)';\n$/.exec(text)?.slice(1) ?? [])].join(' ')), expected);
    await succeed(root, `d ${words}`);
    assert.deepEqual(all(), before);
  }
  await fail(root, 'g service s --in lib/absent', /no addon in lib\/absent/);
  await fail(project(), 'g service s --dummy', /--dummy is for/);
  await fail(root, 'test', /There are no tests/);
});

test('in a v2 addon, a generator says when apps will not find its module', async () => {
  const root = project({ 'package.json': { name: 'kit', keywords: ['ember-addon'], 'ember-addon': { version: 2 } } });
  assert.match(await succeed(root, 'g initializer early'), /src\/initializers\/early.js[^]*appReexports/);
  assert.doesNotMatch(await succeed(root, 'g service basket'), /appReexports/);
});

test("blueprints and commands can extend Ember CLI's classes and run its tasks, without it", async () => {
  const root = project({
    'package.json': { name: 'shop', devDependencies: { 'ember-source': '*', tools: '*' } },
    'blueprints/base/index.js': `module.exports = require('ember-cli/lib/models/blueprint').extend({
      init() { this._super.init.apply(this, arguments); this.word = 'base'; },
      locals() { return { word: this.word }; },
    });`,
    'blueprints/note/index.js': `module.exports = class extends require('../base') {
      locals() { return { word: super.locals().word + '+note' }; }
      afterInstall() { return this.taskFor('npm-install').run({ packages: ['ink'], 'save-exact': true }); }
    };`,
    'blueprints/note/files/app/__name__.txt': '<%= word %>',
    'blueprints/note-test/files/tests/__name__.txt': '<%= word %>',
    'blueprints/deep/index.js': 'module.exports = { buildFileInfo() { return Object.assign(this._super(...arguments), { outputPath: "app/moved.txt" }); } };',
    'blueprints/deep/files/a.txt': 'deep',
    'blueprints/outer/index.js': "module.exports = { afterInstall(options) { return this.lookupBlueprint('deep').install(options); } };",
    ...addon('tools', {
      'index.js': `module.exports = { name: 'tools', includedCommands: () => ({
        jot: require('ember-cli/lib/models/command').extend({ name: 'jot', run(options, [name]) { return this.runTask('GenerateFromBlueprint', { args: ['note', name] }); } }),
        weigh: { name: 'weigh', run() { return this.runTask('ShowAssetSizes', { outputPath: 'app' }); } },
      }) };`,
    }),
  });
  await succeed(root, 'jot first', mockManagers());
  assert.deepEqual(['app/first.txt', 'tests/first.txt', 'calls.log'].map((path) => read(root, path)), ['base+note', 'base+note', 'npm install -E ink\n']);

  await fail(root, 'weigh', /task `show-asset-sizes` needs `ember-cli`/);
  await fail(root, 'g deep a', /blueprint deep needs `ember-cli`/);
  writeFiles(root, { 'package.json': { name: 'shop', devDependencies: { 'ember-cli': '*', tools: '*' } } });
  linkPackages(root, 'stock', ['ember-cli']);
  assert.match(await succeed(root, 'weigh'), /project's ember-cli runs it[^]*app\/router.js: 28 B/);
  assert.match(await succeed(root, 'g outer a'), /project's ember-cli runs it/);
  assert.equal(read(root, 'app/moved.txt'), 'deep');
  await fail(root, 'd deep a', /deletes changed files without asking[^]*--force/);
});
