import assert from 'node:assert/strict';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { editJson, linkPackages, makeApp, run, scratchFolder, writeFiles } from '../support/apps.mjs';
import { contentsOf, fail, newProject, read, succeed } from '../support/authoring.mjs';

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
