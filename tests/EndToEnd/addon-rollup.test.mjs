// A v2 addon's Rollup config is run. Unless a test links them, addon-dev, Babel and Rollup are not installed.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'node:test';
import { parseAst } from 'vite';
import { linkPackages, run, runBellows, scratchFolder, until, writeFiles } from '../support/apps.mjs';
import { contentsOf, fail, read, rollupCommand, succeed } from '../support/authoring.mjs';

const manifest = {
  name: 'kit',
  type: 'module',
  keywords: ['ember-addon'],
  'ember-addon': { version: 2, type: 'addon' },
};

const opening = `import { Addon } from '@embroider/addon-dev/rollup';
import { babel } from '@rollup/plugin-babel';
import * as fs from 'node:fs';
const addon = new Addon({ srcDir: 'src', destDir: 'dist' });
const compile = babel({ extensions: ['.js', '.ts', '.gjs', '.gts'], babelHelpers: 'bundled' });
const own = (...plugins) => ({ output: addon.output(), plugins: [addon.publicEntrypoints(['**/*.js']), ...plugins] });
`;

const babelConfig = (more = '', transforms = '') => `export default { plugins: [${more}
  ['@babel/plugin-transform-typescript', { allExtensions: true, onlyRemoveTypeImports: true }],
  '@embroider/addon-dev/template-colocation-plugin',
  ['babel-plugin-ember-template-compilation', { targetFormat: 'hbs', transforms: [${transforms}] }],
  ['module:decorator-transforms', { runtime: { import: 'decorator-transforms/runtime-esm' } }],
] };`;

function addonWith(config, files) {
  return writeFiles(scratchFolder(), {
    'package.json': manifest,
    'rollup.config.mjs': opening + config,
    'babel.config.mjs': babelConfig(),
    'src/index.js': 'export const one = 1;',
    ...files,
  });
}

function withPackages(root) {
  linkPackages(root, 'authoring');
  linkPackages(root, 'stock');
  return root;
}

const metaOf = (root) => JSON.parse(read(root, 'package.json'))['ember-addon'];
const builtIn = (root) => Object.keys(contentsOf(root, ['dist'])).filter((path) => !path.endsWith('.map'));
const withoutHashes = (path) => path.replace(/-[\w-]{8}\.js$/, '-HASH.js');

test("a config's choices count, even computed ones, and debug code is left for the app", async () => {
  const root = addonWith('', {
    'rollup.config.mjs': null,
    'rollup.config.cjs': `const { Addon } = require('@embroider/addon-dev/rollup');
      const copy = require('rollup-plugin-copy');
      const addon = new Addon({ srcDir: ['l', 'ib'].join('') });
      module.exports = async () => ({
        output: addon.output(),
        plugins: [
          addon.publicEntrypoints(['index.js']),
          false,
          [Promise.resolve(addon.appReexports(['services/*.js']))],
          addon.keepAssets(['**/*.scss']),
          copy({ targets: [{ src: 'docs/NOTES.md', dest: 'dist/about' }] }),
        ],
      });`,
    'lib/index.ts': "export { a } from './hidden';\nimport './look.scss';",
    'lib/hidden.ts': "import { DEBUG } from '@glimmer/env';\nexport const a: boolean = DEBUG;",
    'lib/look.scss': '$a: 1;',
    'lib/unused.js': '',
    'lib/services/one.js': 'export default class {}',
    'docs/NOTES.md': 'noted',
    'dist/stale.js': '',
  });
  assert.match(await succeed(root, 'build'), /^Built kit in .* 5 files\.\n$/);
  const names = [
    '_app_/services/one.js',
    'about/NOTES.md',
    'hidden-HASH.js',
    'index.js',
    'look.scss',
    'services/one.js',
  ];
  assert.deepEqual(
    builtIn(root).map(withoutHashes),
    names.map((name) => `dist/${name}`),
  );
  assert.match(read(root, builtIn(root)[2]), /a += DEBUG/);
  assert.match(read(root, 'dist/index.js'), /^import "\.\/look\.scss";export/);
  assert.equal(read(root, 'dist/look.scss'), '$a: 1;');
  assert.deepEqual(metaOf(root)['app-js'], { './services/one.js': './dist/_app_/services/one.js' });

  await fail(root, 'build --out-dir lib', /holds the project's own files, such as lib\//);
  await fail(writeFiles(root, { 'lib/index.ts': "\nimport './absent';" }), 'build', /^lib\/index.ts:2:9.*`.\/absent`/);
  await fail(
    writeFiles(root, { 'rollup.config.cjs': '\nmine();' }),
    'build',
    /rollup.config.cjs:2:1: mine is not defined/,
  );
});

test('every entry is built in its order, and --out-dir moves only the modules', async () => {
  const banner = "{ input: 'banner.js', output: { file: 'src/made/banner.js' } }";
  const root = addonWith(`export default [${banner}, own(addon.clean())];`, { 'banner.js': "export const a = 'old';" });
  await succeed(root, 'build --out-dir elsewhere');
  assert.match(read(root, 'elsewhere/made/banner.js'), /old/);
  assert.ok(!existsSync(join(root, 'dist')));
  await succeed(writeFiles(root, { 'banner.js': "export const a = 'new';" }), 'build');
  assert.match(read(root, 'dist/made/banner.js'), /new/);

  writeFiles(root, { 'rollup.config.mjs': `export default [${banner}, ${banner}];` });
  await fail(root, 'build --out-dir elsewhere', /--out-dir cannot be used/);
  writeFiles(root, { 'rollup.config.mjs': "export default { input: 'banner.js', output: { dir: '.' } };" });
  await fail(root, 'build', /would overwrite banner\.js, which is an input/);
});

/** What a module exports, and which sheets and packages it imports. */
function outlineOf(root, path) {
  const { body } = parseAst(read(root, path));
  const exported = body.flatMap((node) => (node.specifiers ?? []).flatMap(({ exported: name }) => name?.name ?? []));
  const sources = body.flatMap((node) => node.source?.value ?? []);
  const firstSheets = sources.slice(0, 1).filter((source) => source.endsWith('.css'));
  return { exported: exported.toSorted(), firstSheets, packages: sources.filter((source) => /^[a-z]/.test(source)) };
}

test("other plugins run beside the compiler, with the results that they have under the addon's Rollup", async () => {
  const config = `const mine = {
      name: 'mine',
      resolveId: (id) => (id === 'virtual:word' ? '\\0word' : null),
      load: (id) => (id === '\\0word' ? 'export default "virtual";' : null),
      transform(code, id) {
        if (id.endsWith('.css')) return { code: code.replace('red', 'blue'), map: null };
        return { code: code.replace('STAGE', code.includes('<template>') ? 'raw tags' : 'plain script'), map: null };
      },
      generateBundle(options, bundle, isWrite) {
        this.emitFile({ type: 'asset', fileName: 'about.txt', source: options.dir + isWrite });
      },
      writeBundle: () => fs.writeFileSync('dist/late.txt', fs.readFileSync('dist/about.txt')),
    };
    const renamed = { mapFilename: (name) => name.replace('/', '/kit-'), exports: () => '*' };
    export default own(
      addon.appReexports(['components/*.js'], renamed),
      addon.dependencies(), mine, compile, addon.hbs(), addon.gjs(),
      addon.keepAssets(['**/*.css']), addon.keepAssets(['**/*.png'], 'default'),
      addon.publicAssets('public', { namespace: '/kit/', exclude: ['**/*.psd'] }), addon.clean(),
    );`;
  const files = {
    'src/index.js': "export { default as word } from 'virtual:word';\nexport { default as logo } from './logo.png';",
    'src/components/card.gts': `import Lone from './lone.js';
      import './card.css';
      import { tracked } from '@glimmer/tracking';
      export const stage: string = 'STAGE';
      export default class { @tracked a = 1; <template><Lone /></template> }`,
    'src/components/card.css': 'a { color: red }',
    'src/components/lone.hbs': 'lone text',
    'src/components/pair.js': "import { tabbable } from 'tabster';\nexport default class { a = tabbable }",
    'src/components/pair.hbs': 'pair text',
    'src/logo.png': Buffer.from([0x89, 0xff, 0]),
    'public/a.svg': '',
    'public/deep/b.psd': '',
    'public/.well-known/c': '',
    'dist/stale.js': '',
  };
  const [ours, theirs] = [addonWith(config, files), withPackages(addonWith(config, files))];
  linkPackages(ours, 'authoring', ['tabster']);
  const [output, official] = await Promise.all([
    succeed(ours, 'build'),
    run(...rollupCommand(theirs), { cwd: theirs }),
  ]);
  assert.equal(official.code, 0, official.output);
  assert.match(output, /^Built kit in [^\n]*\n$/);

  assert.deepEqual(
    builtIn(ours).filter((path) => withoutHashes(path) === path),
    builtIn(theirs),
  );
  assert.deepEqual(metaOf(ours), metaOf(theirs));
  for (const path of builtIn(theirs)) {
    const isModule = path.endsWith('.js') && !path.includes('_app_');
    if (isModule) assert.deepEqual(outlineOf(ours, path), outlineOf(theirs, path), path);
    else assert.equal(contentsOf(ours, ['dist'])[path], contentsOf(theirs, ['dist'])[path], path);
  }
  for (const root of [ours, theirs]) {
    assert.match(read(root, 'dist/components/card.js'), /stage = .plain script[^]*precompileTemplate\("<Lone \/>"/);
    assert.match(read(root, 'dist/components/lone.js'), /precompileTemplate\("lone text"/);
    assert.match(read(root, 'dist/components/pair.js'), /precompileTemplate\("pair text"/);
  }

  const lines = read(ours, 'dist/components/card.js').split('const stage')[0].split('\n');
  const place = new SourceMap(JSON.parse(read(ours, 'dist/components/card.js.map'))).findEntry(lines.length - 1, 6);
  assert.deepEqual([place.originalSource, place.originalLine], ['../../src/components/card.gts', 3]);
});

test('scoped styles and errors are the same in a bundled build', async () => {
  const root = addonWith("export default own(compile, addon.gjs(), { name: 'mine' });", {
    'src/deep/card.gjs': '<template><p class="a"></p><style scoped>.a { color: red }</style></template>',
  });
  await succeed(root, 'build');
  assert.match(read(root, 'dist/deep/card.js'), /^import "\.\/card\.scoped-0\.css";/);
  assert.match(read(root, 'dist/deep/card.scoped-0.css'), /color: red/);
  const before = contentsOf(root, ['dist']);
  await fail(writeFiles(root, { 'src/a.gjs': '\n<template><p></template>' }), 'build', /^src\/a\.gjs:2:11 {2}error/);
  assert.deepEqual(contentsOf(root, ['dist']), before);
});

const renaming =
  "() => ({ visitor: { StringLiteral({ node }) { if (node.value === 'quiet') node.value = 'LOUD'; } } }),";
const shouting = "function shout() { return { name: 'shout', visitor: { TextNode(node) { node.chars = 'LOUD'; } } }; }";
const caching = "{ name: 'mine', transform(code) { this.cache.set('a', 1); return code.replace(/quiet/g, 'LOUD'); } }";

for (const [name, plugin, babel, note] of [
  ['another Babel plugin runs alone in Babel', '', babelConfig(renaming), /Babel runs an inline plugin before/],
  ["a template transform runs in the addon's Babel", '', babelConfig('', shouting), /own Babel runs, because .* shout/],
  ["a plugin that Rolldown cannot serve runs in the addon's Rollup", caching, babelConfig(), /mine needs Rollup/],
]) {
  test(name, async () => {
    const files = {
      'babel.config.mjs': babel,
      'src/a.gts': "export const a: string = 'quiet';\n<template>quiet</template>",
    };
    const root = withPackages(addonWith(`export default own(compile, addon.gjs(), ${plugin});`, files));
    assert.match(await succeed(root, 'build'), note);
    assert.match(read(root, 'dist/a.js'), /LOUD/);
    assert.doesNotMatch(read(root, 'dist/a.js'), /: string|<template>/);
  });
}

test('an option that only Rollup has is not passed over', async () => {
  const root = addonWith("export default { ...own(), output: { ...addon.output(), format: 'cjs' } };");
  await fail(root, 'build', /The option `output.format` needs `rollup`, which is not installed/);
  linkPackages(root, 'authoring', ['rollup']);
  await succeed(root, 'build');
  assert.match(read(root, 'dist/index.js'), /exports\.one = one/);
});

test("declarations come from the config's command, and lose the extensions of tagged files", async () => {
  const checker = `import * as fs from 'node:fs';
    fs.mkdirSync('types-out', { recursive: true });
    fs.writeFileSync('types-out/a.d.gts.ts', "export * from './" + process.argv[2] + ".gts';");
    process.exitCode = fs.existsSync('broken') ? 2 : 0;`;
  const root = addonWith("export default own(addon.declarations('types-out', `node check.js ${'b'}`));", {
    'check.js': checker,
  });
  await succeed(root, 'build --no-declarations');
  assert.ok(!existsSync(join(root, 'types-out')));
  await succeed(root, 'build');
  assert.deepEqual(contentsOf(root, ['types-out']), { 'types-out/a.d.ts': "export * from './b';" });
  await fail(writeFiles(root, { broken: '' }), 'build', /`node` found errors/);
});

test("a plugin's Sass is compiled natively to the same CSS, unless it needs an importer", async () => {
  const config = `import sass from 'rollup-plugin-sass';
    import { createRequire } from 'node:module';
    const loaded = createRequire(import.meta.url).cache;
    const usedJavaScript = () => Object.keys(loaded).some((file) => file.endsWith('sass.dart.js'));
    const tell = { name: 'tell', closeBundle: () => console.log(usedJavaScript()) };
    const options = { style: 'compressed' };
    const entry = (name, more) => ({
      input: name + '.scss',
      output: { file: 'out/' + name + '.js' },
      plugins: [sass({ api: 'modern', output: true, options: more }), tell],
    });
    export default [entry('plain'), entry('themed', options), entry('packaged')];`;
  const files = {
    'plain.scss': `@use 'shared/colors';\n@for $i from 1 through 3000 { .ü#{$i} { color: colors.$main } }`,
    'themed.scss': "@use 'shared/colors';\na { b { color: colors.$main } }",
    'packaged.scss': "@use '~theme/look';",
    'shared/_colors.scss': '$main: red;',
    'node_modules/theme/look.scss': 'p { margin: 1px + 1px }',
  };
  const [ours, theirs] = [addonWith(config, files), withPackages(addonWith(config, files))];
  for (const root of [ours, theirs]) linkPackages(root, 'rollup-sass');
  const [output, official] = await Promise.all([
    succeed(ours, 'build'),
    run(...rollupCommand(theirs), { cwd: theirs }),
  ]);
  assert.equal(official.code, 0, official.output);
  assert.match(output, /^false\nfalse\ntrue\n/);
  for (const name of ['plain', 'themed', 'packaged']) {
    assert.equal(read(ours, `out/${name}.css`), read(theirs, `out/${name}.css`), name);
  }
  await fail(
    writeFiles(ours, { 'plain.scss': '\na { color: $none }' }),
    'build',
    /Undefined variable[^]*plain\.scss 2:12/,
  );
});

test('--watch follows every entry, and comes to rest though a plugin writes into src', async (context) => {
  const writer = "{ name: 'mine', buildStart: () => fs.writeFileSync('src/made.js', fs.readFileSync('extra/a.js')) }";
  const config = `export default [{ input: 'extra/a.js', output: { dir: 'tmp' }, plugins: [${writer}] }, own()];`;
  const root = addonWith(config, { 'extra/a.js': "export default 'old';" });
  const watching = runBellows(root, ['build', '--watch']);
  context.after(() => watching.child.kill());
  const count = () => watching.soFar.stdout.split('Watching').length - 1;
  await until(
    () => count() === 2,
    () => watching.soFar.output,
  );
  await setTimeout(1000);
  assert.equal(count(), 2);
  writeFiles(root, { 'extra/a.js': "export default 'new';" });
  await until(
    () => read(root, 'dist/made.js').includes('new'),
    () => watching.soFar.output,
  );
});
