import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { run, runBellows, scratchFolder, writeFiles } from '../support/apps.mjs';
import { corpus, filesUnder, fixtures } from '../support/paths.mjs';

const glimmer = (body = '', imports = '') => `import Component from '@glimmer/component';\n${imports}\nexport default class Card extends Component {${body}}\n`;

function project(files) {
  const root = writeFiles(scratchFolder(), {
    'package.json': { name: 'shop', devDependencies: { 'ember-source': '*', 'ember-kit': '*' } },
    'node_modules/ember-source/package.json': { name: 'ember-source', version: '6.12.0' },
    'node_modules/ember-kit/package.json': { name: 'ember-kit', keywords: ['ember-addon'] },
    'node_modules/ember-kit/app/helpers/now.js': "export { default } from 'ember-kit/helpers/now';",
    'node_modules/ember-kit/addon/base.js': glimmer('inherited = 1;'),
    ...files,
  });
  return { root, read: (path) => readFileSync(join(root, path), 'utf8'), codemod: (...args) => runBellows(root, ['codemod', ...args]) };
}

test('explicit-this decides from classes, addons and block params, and lists the rest', async () => {
  const { read, codemod } = project({
    'app/components/card.js': "import Base from 'ember-kit/base';\nexport default class extends Base { ui = {}; }",
    'app/components/card.hbs': '{{inherited}} {{now}} <ui.Row as |row|>{{row}}</ui.Row> {{#ui.box}}{{/ui.box}}\n{{mystery}}',
    'app/components/plain.hbs': '{{name}} {{if user.age (now)}} {{yield}}',
    'app/templates/index.hbs': '{{model.id}} {{total}} {{unheard}}',
    'app/routes/index.js': "export default class { setupController(controller) { controller.set('total', 1); } }",
  });
  const { stdout } = await codemod('explicit-this');
  assert.equal(read('app/components/card.hbs'), '{{this.inherited}} {{now}} <this.ui.Row as |row|>{{row}}</this.ui.Row> {{#this.ui.box}}{{/this.ui.box}}\n{{mystery}}');
  assert.equal(read('app/components/plain.hbs'), '{{@name}} {{if @user.age (now)}} {{yield}}');
  assert.equal(read('app/templates/index.hbs'), '{{this.model.id}} {{this.total}} {{unheard}}');
  assert.match(stdout, /card\.hbs:2:3 .*`mystery`[^]*`unheard`.*\n3 changed, 2 skipped, 0 failed/);
});

test('template-tag imports under free names, and keeps the BOM, line ends and mode', async () => {
  const { root, read, codemod } = project({
    'app/components/card.js': `\uFEFF${glimmer('', "import { get } from '@ember/object';\n").replaceAll('\n', '\r\n')}`,
    'app/components/card.hbs': '<b>{{b (get this "a") (now)}}</b>\n<Card />\n',
    'app/helpers/b.js': 'export default () => 1;',
  });
  chmodSync(join(root, 'app/components/card.js'), 0o640);
  await codemod('template-tag');
  const imports = "import { get } from '@ember/object';\nimport bHelper from 'shop/helpers/b';\nimport { get as getHelper } from '@ember/helper';\nimport now from 'ember-kit/helpers/now';\n";
  const body = '\n  <template>\n    <b>{{bHelper (getHelper this "a") (now)}}</b>\n    <Card />\n  </template>\n';
  assert.equal(read('app/components/card.gjs'), `\uFEFF${glimmer(body, imports).replaceAll('\n', '\r\n')}`);
  assert.equal(statSync(join(root, 'app/components/card.gjs')).mode & 0o777, 0o640);
  assert.ok(!existsSync(join(root, 'app/components/card.js')) && !existsSync(join(root, 'app/components/card.hbs')));
});

test('template-tag leaves what strict mode would change, and says why', async () => {
  const { codemod } = project({
    'app/components/a.hbs': '{{component @name}}',
    'app/components/b.hbs': '<Missing />',
    'app/components/c.hbs': '<a {{action "go"}}></a>',
    'app/components/c.js': glimmer('', "import { action } from '@ember/object';\n"),
    'app/components/d.hbs': 'd',
    'app/components/d.gjs': '',
  });
  assert.match((await codemod('template-tag')).stdout, /a\.hbs:1:13 .*string.*\n.*`missing`.*\n.*own `action`.*\n.*d\.gjs.*\n0 changed, 4 skipped/);
});

test('template-tag joins a class and a template that is apart from it, in one run', async () => {
  const { read, codemod } = project({
    'app/components/page.hbs': '<Box /><Bare />',
    'app/components/box.js': "import Component from '@ember/component';\nimport layout from '../templates/components/box';\n\nexport default Component.extend({\n  layout,\n});\n",
    'app/templates/components/box.hbs': 'box',
    'app/templates/components/bare.hbs': 'bare',
    'app/components/held.hbs': '<Stuck />',
    'app/templates/components/stuck.hbs': '<Missing />',
  });
  assert.match((await codemod('template-tag')).stdout, /held\.hbs:1:2 .*stuck\.hbs[^]*3 changed, 2 skipped/);
  assert.equal(read('app/components/box.gjs'), "import Component from '@ember/component';\n\nexport default class extends Component.extend({\n}) {\n  <template>\n    box\n  </template>\n}\n");
  assert.match(read('app/components/page.gjs'), /^import Box from 'shop\/components\/box';\nimport Bare from 'shop\/components\/bare';/);
  assert.match((await codemod('template-tag')).stdout, /^0 changed/m);
});

test('template-tag leaves a test that stubs what it renders, and names the fix for hasBlock', async () => {
  const stubbing = (name, template) => `import { render } from '@ember/test-helpers';\nimport { hbs } from 'ember-cli-htmlbars';\ntest('a', async function () {\n  this.owner.register('${name}', stub);\n  await render(hbs\`${template}\`);\n});\n`;
  const { codemod } = project({
    'app/components/box.gjs': '<template>box</template>',
    'app/components/old.hbs': '{{#if hasBlock}}{{yield}}{{/if}}',
    'tests/a-test.js': stubbing('helper:now', '{{now}}'),
    'tests/b-test.js': stubbing('component:box', '<Box />'),
    'tests/c-test.js': stubbing('component:box-list', '<Box />'),
  });
  const { stdout } = await codemod('template-tag');
  for (const line of [/c-test\.gjs/, /old\.hbs.*require-has-block-helper/, /a-test\.js.*own `now`/, /b-test\.js.*own `box`/, /1 changed, 3 skipped/]) assert.match(stdout, line);
});

test('template-tag follows the layout decorator', async () => {
  const script = (layout) => `import Component from '@ember/component';\nimport { tagName, layout } from '@ember-decorators/component';\nimport template from '${layout}';\n\n@tagName('')\n@layout(template)\nexport default class Box extends Component {}\n`;
  const { read, codemod } = project({
    'app/components/box/component.js': script('./template'),
    'app/components/box/template.hbs': 'box',
    'app/components/other/component.js': script('ember-kit/templates/other'),
    'app/components/other/template.hbs': 'unused',
  });
  assert.match((await codemod('template-tag')).stdout, /other\/template\.hbs .*chooses its layout.*\n1 changed, 1 skipped/);
  assert.equal(read('app/components/box/component.gjs'), "import Component from '@ember/component';\nimport { tagName } from '@ember-decorators/component';\n\n@tagName('')\nexport default class Box extends Component {\n  <template>\n    box\n  </template>\n}\n");
});

test('template-literals converts each form', async () => {
  const { read, codemod } = project({ 'app/a.ts': "import { hbs as h } from 'ember-template-imports';\nconst A = h`\\`a`;\nexport class B {\n  static template = h`<A />`;\n}\nexport default h`c`;\n" });
  await codemod('template-literals');
  assert.equal(read('app/a.gts'), 'const A = <template>`a</template>;\nexport class B {\n  <template><A /></template>\n}\nexport default <template>c</template>;\n');
});

test('a dry run writes nothing, and prints a patch that makes the same change', async () => {
  const text = `{{a}}\n${'text\n'.repeat(9)}{{b}}`;
  const { root, read, codemod } = project({ 'app/components/card.hbs': text });
  const { stdout } = await codemod('explicit-this', '--dry-run');
  assert.equal(read('app/components/card.hbs'), text);
  await run('git', ['apply'], { cwd: root, input: stdout });
  assert.equal(read('app/components/card.hbs'), text.replaceAll('{{', '{{@'));
});

for (const [name, exporting] of [['t.cjs', 'module.exports ='], ['t.mjs', 'export default'], ['t.js', 'exports.default =']]) {
  test(`run takes ${name}, and leaves a file alone when the transform throws or breaks it`, async () => {
    const { read, codemod } = project({
      [name]: `${exporting} () => ({ TextNode(node) { console.log('seen'); if (node.chars === 'bad') throw new Error('Refused'); node.chars = node.chars === 'break' ? '{{' : 'new'; } });`,
      'a.hbs': 'old',
      'b.hbs': '<p>old</p>bad',
      'c.gjs': "'old'; <template>old</template>",
      'd.hbs': 'break',
    });
    const { code, stderr } = await codemod('run', '-t', name);
    assert.deepEqual(['a.hbs', 'b.hbs', 'c.gjs', 'd.hbs'].map(read), ['new', '<p>old</p>bad', "'old'; <template>new</template>", 'break']);
    assert.match(stderr, /^b\.hbs {2}error {2}Refused\nd\.hbs {2}error .*does not parse.*\n$/);
    assert.equal(code, 1);
  });
}

test('run takes a transform that imports the default of ember-template-recast', async () => {
  const { read, codemod } = project({ 't.mjs': "import recast from 'ember-template-recast';\nexport default () => ({ MustacheStatement: () => recast.builders.text('new') });", 'a.hbs': '{{old}}' });
  await codemod('run', '-t', 't.mjs');
  assert.equal(read('a.hbs'), 'new');
});

test('two published codemods give on our recast what they give on the original', async () => {
  const paths = filesUnder(join(corpus, 'ember-flexberry-3.6.0'), /\.hbs$/).filter((path, index) => index % 3 === 0 && !path.includes('blueprints'));
  const root = writeFiles(scratchFolder(), {
    'run.cjs': `const load = require('node:module').createRequire(${JSON.stringify(join(fixtures, 'codemods/package.json'))});
      const recast = load('ember-template-recast');
      const angles = load('ember-angle-brackets-codemod/transforms/angle-brackets/transform');
      const addThis = load('ember-no-implicit-this-codemod/transforms/no-implicit-this/helpers/plugin').default;
      const results = ${JSON.stringify(paths)}.flatMap((path) => {
        const source = require('node:fs').readFileSync(path, 'utf8');
        const tree = recast.parse(source);
        addThis(tree, { telemetry: {}, customHelpers: [] });
        return [recast.print(tree), angles({ path, source }, {})];
      });
      require('node:fs').writeFileSync(process.argv[2], JSON.stringify(results));`,
  });
  const register = import.meta.resolve('ember-bellows/lint/register');
  const [ours, theirs] = await Promise.all([['--import', register, 'run.cjs', 'ours'], ['run.cjs', 'theirs']].map(async (args) => {
    const { code, output } = await run(process.execPath, args, { cwd: root });
    assert.equal(code, 0, output);
    return JSON.parse(readFileSync(join(root, args.at(-1)), 'utf8'));
  }));

  // The original reprints white space and quotes, and loses the space between two mustaches of a changed attribute.
  const { parse } = createRequire(join(fixtures, 'codemods/package.json'))('ember-template-recast');
  const shape = (text) => JSON.stringify(parse(text), (key, value) => (['loc', 'quoteType', '_head'].includes(key) ? undefined : key === 'parts' ? value.filter((part) => part.chars?.trim() !== '') : value), 1);
  assert.ok(ours.some((text) => text.includes('<Flexberry')) && ours.some((text) => text.includes('{{this.')));
  for (const [index, text] of ours.entries()) if (text !== theirs[index]) assert.equal(shape(text), shape(theirs[index]));
});

test('migrate translates scripts, and keeps a config and a command that it cannot follow', async () => {
  const config = "import { ember } from '@embroider/vite';\nexport default { plugins: wrap(ember()) };\n";
  const scripts = { build: 'ember build', start: 'A=1 vite --port 1', lint: 'eslint . && ember-template-lint . --fix', odd: 'ember test --launch Firefox', preview: 'vite preview' };
  const { root, read } = project({ 'package.json': { name: 'shop', scripts, devDependencies: { 'ember-source': '*', 'ember-template-lint': '*' } }, 'vite.config.mjs': config });
  const { stdout } = await runBellows(root, ['migrate']);
  const manifest = JSON.parse(read('package.json'));
  assert.deepEqual(manifest.scripts, { ...scripts, build: 'bellows build --mode development', start: 'A=1 bellows serve --port 1', lint: 'eslint . && bellows lint . --fix' });
  assert.equal(Object.keys(manifest.devDependencies)[0], 'ember-bellows');
  assert.equal(read('vite.config.mjs'), config);
  assert.match(stdout, /--launch Firefox[^]*vite\.config\.mjs:2[^]*remove them: ember-template-lint\n/);
  assert.match((await runBellows(root, ['migrate'])).stdout, /^0 changed/m);
});

test('migrate keeps the environment, quotes and redirections of a script', async () => {
  const cases = [
    ['cross-env EMBER_ENV=production A=1 ember build', 'cross-env EMBER_ENV=production A=1 bellows build --mode production'],
    ['ember build 2>&1 | tee log', 'bellows build --mode development 2>&1 | tee log'],
    ['ember test --filter "a  b|c"', 'bellows test --filter "a  b|c"'],
    ['pnpm exec ember-template-lint "a  b"', 'pnpm exec bellows lint "a  b"'],
  ];
  const { root, read } = project({ 'package.json': { name: 'shop', scripts: { ...cases.map(([old]) => old) }, devDependencies: { 'ember-source': '*' } } });
  assert.match((await runBellows(root, ['migrate'])).stdout, /1 changed, 0 skipped/);
  assert.deepEqual(Object.values(JSON.parse(read('package.json')).scripts), cases.map(([, translated]) => translated));
});

test('migrate does not call a package unneeded while something still runs it', async () => {
  const migrate = async (manifest, files, more) => {
    const devDependencies = { 'ember-source': '*', 'ember-cli-terser': '*', 'ember-template-lint': '*', ...more };
    return (await runBellows(project({ 'package.json': { name: 'shop', devDependencies, ...manifest }, ...files }).root, ['migrate'])).stdout;
  };
  assert.match(await migrate({ scripts: { ship: 'ember deploy production' } }), /`ember deploy` stays[^]*remove them: ember-template-lint\n/);
  assert.match(await migrate({}, {}, { 'ember-cli-deploy-build': '*' }), /remove them: ember-template-lint\n/);
  assert.match(await migrate({}, { '.github/workflows/ci.yml': 'run: npx ember build -prod' }), /remove them: ember-template-lint\n/);
  assert.match(await migrate({ 'lint-staged': { '*.hbs': 'ember-template-lint --fix' } }), /remove them: ember-cli-terser\n/);
  assert.match(await migrate({}, { '.lintstagedrc.json': '{ "*.hbs": "ember-template-lint" }' }), /remove them: ember-cli-terser\n/);
});
