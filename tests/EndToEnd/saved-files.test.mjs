import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { buildWithBellows, makeApp, runBellows, scratchFolder, writeFiles } from '../support/apps.mjs';
import { startServer } from '../support/dev-server.mjs';
import { filesUnder } from '../support/paths.mjs';
import { forms, savedAs } from '../support/saved-forms.mjs';

const oddFolder = () => join(scratchFolder(), 'mön app 名');
const bytesIn = (root) => Object.fromEntries(filesUnder(root, /./).map((file) => [relative(root, file), readFileSync(file)]).filter(([path]) => !path.startsWith('node_modules')));
const latin = (text) => Buffer.from(text, 'latin1');

const project = {
  'package.json': '{\n  "name": "shop",\n  "scripts": { "build": "vite build" },\n  "devDependencies": { "ember-source": "6.12.0" },\n  "lintTodo": { "daysToDecay": { "error": 9 } }\n}\n',
  '.ember-cli': '// Settings\n{ "isTypeScriptProject": true }\n',
  '.editorconfig': 'root = true\n[*]\nindent_size = 4\n',
  '.gitignore': '# Made\nignored.hbs\n',
  '.template-lintrc.js': "module.exports = {\n  rules: { 'no-log': true, 'require-button-type': true, 'block-indentation': true },\n};\n",
  'vite.config.mjs': "import { ember } from '@embroider/vite';\n\nexport default { plugins: [ember()] };\n",
  'config/environment.js': "module.exports = () => ({\n  modulePrefix: 'store',\n});\n",
  'app/router.js': "Router.map(function () {\n  this.route('a');\n});\n",
  'app/ignored.hbs': '{{log 1}}\n',
  'app/components/é card.hbs': '<p>\n  {{log "ü"}}\n</p>\n',
  'app/components/form.hbs': '<button\n  id="é"\n>{{title}}</button>\n',
  'app/components/form.js': "import Component from '@glimmer/component';\n\nexport default class Form extends Component {\n  title = 'é';\n}\n",
  'app/components/tag.gts': 'const a: string = "ü";\n<template>\n  <button>{{a}}</button>\n</template>\n',
  'app/styles/a.module.css': '.é,\n.b {\n  color: red;\n}\n',
};

const steps = ['lint app --format github', 'compile app --emit wire', 'types', 'lint app --fix --format github', 'lint app --update-todo', 'codemod explicit-this', 'generate route b', 'generate route c', 'destroy route c', 'codemod template-tag app/components/form.hbs', 'migrate'];

async function runSteps(encode, root) {
  writeFiles(root, savedAs(encode, project));
  const results = [];
  for (const step of steps) {
    const { code, output } = await runBellows(root, step.split(' '));
    // A template's last newline is part of what it renders.
    results.push([step, code, step.startsWith('compile') ? output.replaceAll(',[1,\\"\\\\n\\"]],[],', '],[],') : output]);
  }
  return results;
}

const cleanRoot = scratchFolder();
const cleanResults = await runSteps(forms.clean, cleanRoot);
const cleanFiles = Object.fromEntries(Object.entries(bytesIn(cleanRoot)).map(([path, bytes]) => [path, String(bytes)]));

test('the clean project is linted, fixed and rewritten', () => {
  assert.deepEqual(cleanResults.map(([, code]) => code), [1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]);
  assert.match(cleanFiles['app/components/form.gjs'], /type="button"\s*>\s*\{\{this\.title\}\}/);
  assert.equal(cleanFiles['app/components/é card.hbs'], '<p>\n    {{log "ü"}}\n</p>\n');
  assert.match(cleanFiles['.lint-todo'], /^add\|[^\n]*é card\.hbs\n$/);
  assert.ok('app/routes/b.ts' in cleanFiles && cleanFiles['package.json'].includes('bellows build'));
});

for (const [name, encode] of Object.entries(forms).slice(1)) {
  test(`with ${name}, every command gives the clean result, and a rewrite keeps the form`, async () => {
    const root = oddFolder();
    assert.deepEqual(await runSteps(encode, root), cleanResults);
    const expected = Object.entries(cleanFiles).map(([path, text]) => [path, path in project || path.endsWith('form.gjs') ? encode(text) : Buffer.from(text)]);
    assert.deepEqual(bytesIn(root), Object.fromEntries(expected));

    writeFiles(root, { '.lint-todo': encode(cleanFiles['.lint-todo']), 'app/new.hbs': '{{log 2}}' });
    await runBellows(root, ['lint', 'app', '--update-todo']);
    const saved = readFileSync(join(root, '.lint-todo'));
    assert.deepEqual(saved.subarray(0, encode(cleanFiles['.lint-todo']).length), encode(cleanFiles['.lint-todo']));
    assert.equal((await runBellows(root, ['lint', 'app'])).code, 0);
  });
}

test('scripts that run in Node load as UTF-16: a config with logic, a transform and a blueprint', async () => {
  const root = writeFiles(oddFolder(), {
    'package.json': project['package.json'],
    ...savedAs(forms['UTF-16'], {
      '.template-lintrc.js': "module.exports = { rules: { [require('./name.cjs')]: true } };\n",
      'name.cjs': "module.exports = 'no-log';\n",
      'louder.mjs': "export default () => ({ StringLiteral(node) { node.value += 'É'; } });\n",
      'blueprints/note/index.js': "module.exports = { afterInstall() { return this.insertIntoFile('notes.txt', 'ü', { after: 'a\\r\\n' }); } };\n",
      'notes.txt': 'a\nb\n',
    }),
    'a.hbs': '{{log "a"}}',
  });
  assert.match((await runBellows(root, ['lint', 'a.hbs'])).stdout, /no-log/);
  await runBellows(root, ['codemod', 'run', '-t', 'louder.mjs']);
  assert.equal(readFileSync(join(root, 'a.hbs'), 'utf8'), '{{log "aÉ"}}');
  await runBellows(root, ['generate', 'note', 'a']);
  assert.deepEqual(readFileSync(join(root, 'notes.txt')), forms['UTF-16']('a\nü\nb\n'));
});

for (const [path, text, words] of [
  ['app/components/form.hbs', '\n<button>é {{title}}</button>', ['lint app --fix', 'compile app', 'codemod explicit-this', 'codemod template-tag']],
  ['app/components/tag.gts', '\n<template><button>é</button></template>', ['lint app --fix', 'compile app']],
  ['app/styles/a.module.css', '\n.é {}', ['types']],
  ['app/router.js', '\n// é\nRouter.map(function () {});', ['generate route b']],
  ['.lint-todo', '\né', ['lint app --update-todo']],
  ['.gitignore', '\né', ['lint app', 'codemod explicit-this']],
  ['.editorconfig', '\n[é]', ['lint app']],
  ['.template-lintrc.js', '\n// é\nmodule.exports = {};', ['lint app']],
  ['.ember-cli', '\n// é\n{}', ['generate service a']],
  ['vite.config.mjs', "\n// é\nimport { ember } from '@embroider/vite';", ['migrate']],
  ['package.json', '{\n"name": "é", "lintTodo": {} }', ['lint app', 'migrate', 'types', 'generate service a', 'build']],
]) {
  test(`${path} in Latin-1 is named, and stays as it is`, async () => {
    for (const step of words) {
      const root = writeFiles(scratchFolder(), { ...project, [path]: latin(text) });
      const { code, output } = await runBellows(root, step.split(' '));
      assert.deepEqual([step, code, readFileSync(join(root, path))], [step, 1, latin(text)]);
      assert.match(output, new RegExp(`${path}\\s*(:|-:-  error|error)\\s+Line 2 has bytes that are not UTF-8`));
    }
  });
}

test('a Latin-1 comment does not switch .gitignore or .editorconfig off', async () => {
  const root = writeFiles(scratchFolder(), { ...project, '.gitignore': latin(`# é\n${project['.gitignore']}`), '.editorconfig': latin(`; é\n${project['.editorconfig']}`) });
  assert.equal((await runBellows(root, steps[0].split(' '))).output, cleanResults[0][2]);
});

test('stray spaces in .lint-todo and quotes in .editorconfig are passed over', async () => {
  const root = writeFiles(scratchFolder(), { ...cleanFiles, '.lint-todo': `  \n${cleanFiles['.lint-todo'].replace('\n', ' \n')}`, '.editorconfig': '[*]\nindent_size = "4"' });
  const { code, output } = await runBellows(root, ['lint', 'app/components/é card.hbs']);
  assert.deepEqual([code, output], [0, '']);
});

function addLoops(folder) {
  mkdirSync(join(folder, 'inner'), { recursive: true });
  const links = { 'inner/up': '..', 'inner/here': '.', self: 'self', below: 'below/more', ping: 'pong/a', pong: 'ping/b' };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
}

test('files that are read in batches give what they give one by one', async () => {
  const texts = { 'a.hbs': '{{log "é"}}\n', 'large.hbs': `${'<p></p>\n'.repeat(9000)}{{log 1}}\n`, 'a.js': "import { hbs } from 'ember-cli-htmlbars';\nhbs`{{log 1}}`;\n", 'plain.js': 'not a script(\n' };
  const odd = { 'empty.hbs': '', 'latin.hbs': latin('é'), 'latin.js': latin('é') };
  const root = writeFiles(oddFolder(), { 'package.json': '{}', '.template-lintrc.js': project['.template-lintrc.js'].replace(", 'block-indentation': true", '') });
  for (let copy = 0; copy < 10; copy++) {
    for (const [form, encode] of Object.entries(forms)) writeFiles(join(root, `${form} ${copy}`), { ...savedAs(encode, texts), ...odd });
    symlinkSync('nowhere', join(root, `broken${copy}.hbs`));
  }
  // There is nothing to fix, and a run that may fix reads each file by itself.
  const [batched, single] = await Promise.all([[], ['--fix']].map((flags) => runBellows(root, ['lint', '.', ...flags])));
  assert.equal(batched.output, single.output);
  assert.match(batched.output, /✖ 210 problems/);
});

test('symbolic links that loop change no result', async () => {
  const root = scratchFolder();
  addLoops(join(root, 'app/components'));
  addLoops(join(root, 'app/styles'));
  assert.deepEqual(await runSteps(forms.clean, root), cleanResults);
  for (const words of ['lint app/components/below', 'compile app/components/ping/a.hbs']) {
    const { code, output } = await runBellows(root, words.split(' '));
    assert.deepEqual([code, /app\/components\/(below|ping)/.test(output)], [1, true], output);
  }
});

test('an addon builds alike from every form', async () => {
  const files = {
    'package.json': '{\n  "name": "small",\n  "keywords": ["ember-addon"],\n  "ember-addon": { "version": 2, "type": "addon" }\n}\n',
    'src/components/a.gts': 'const a: string = "é";\n<template>\n  <p>{{a}}</p>\n</template>\n',
    'src/components/b.hbs': '<p>\n  ü\n</p>',
    'src/components/b.js': "import './b.css';\nexport default class B {}\n",
    'src/components/b.css': '.é { color: red; }',
  };
  const built = [];
  for (const encode of Object.values(forms)) {
    const root = writeFiles(oddFolder(), savedAs(encode, files));
    if (built.length > 0) addLoops(join(root, 'src/components'));
    const outputs = Object.entries(bytesIn(await buildWithBellows(root))).filter(([path]) => !path.endsWith('.map'));
    built.push({ outputs: outputs.map(([path, bytes]) => [path, String(bytes).replace(/\s+|\\r/g, '')]), manifest: readFileSync(join(root, 'package.json')) });
    assert.deepEqual(built.at(-1), { ...built[0], manifest: encode(String(built[0].manifest)) });
  }
  assert.ok(built[0].outputs.length >= 5 && built[0].manifest.includes('app-js'));
});

const appFiles = {
  'app/templates/application.gts': "import word from '../../lib/word.js';\nimport Old from '../components/old';\n<template>\n  <p>{{word}} <Old /></p>\n</template>\n",
  'app/components/old.hbs': '<i>\n  ä\n</i>',
  'app/styles/app.css': '@import "./parts/b.css";\n.é::before {\n  content: "ü";\n}\n',
  'app/styles/parts/b.css': '.ö {\n  color: red;\n}\n',
  'lib/word.js': "export default 'wörd';\n",
  'public/inner/a.txt': 'a',
};

test('an app builds, checks and serves alike with its sources, pages and configs in other forms', async (t) => {
  const expected = bytesIn(await buildWithBellows(makeApp({ files: appFiles, root: join(scratchFolder(), 'plain') })));
  const withLf = (files) => Object.entries(files).map(([path, bytes]) => [path, String(bytes).replace(/^\uFEFF|\r/g, '')]);
  let root;
  for (const encode of [forms['a BOM and CRLF'], forms['UTF-16']]) {
    root = makeApp({ files: appFiles, root: oddFolder() });
    const saved = [...Object.keys(appFiles).slice(0, -1), 'index.html', 'app/router.ts', 'ember-cli-build.mjs', 'vite.config.mjs', 'babel.config.mjs', 'config/environment.js', 'config/targets.js', 'config/optional-features.json'];
    writeFiles(root, { ...Object.fromEntries(saved.map((path) => [path, (text) => encode(text)])), 'package.json': forms['a BOM and CRLF'] });
    for (const folder of ['app/components', 'public']) addLoops(join(root, folder));
    assert.deepEqual(withLf(bytesIn(await buildWithBellows(root))), withLf(expected));
  }

  const [checked, server] = await Promise.all([runBellows(root, ['check']), startServer(root)]);
  t.after(server.stop);
  assert.equal(checked.code, 0, checked.output);
  const get = async (path, accept = '*/*') => (await fetch(new URL(path, server.url), { headers: { accept } })).text();
  const page = await get('/');
  assert.match(await get(/src="([^"]*@bellows\/page[^"]*)"/.exec(page)?.[1] ?? assert.fail(server.log.output)), /wörd/);
  assert.match(await get('/app/styles/app.css', 'text/css'), /\.ö[^]*\.é::before/);
});

test('a build names what it cannot decode, also where Vite reads it', async () => {
  const root = makeApp({ files: { ...appFiles, 'app/styles/app.css': '@import "./b.css";', 'app/styles/b.css': latin('\n.é { color: red; }'), 'lib/word.js': latin("\nexport default 'ö';") } });
  const { code, stderr } = await runBellows(root, ['build']);
  assert.equal(code, 1);
  for (const path of ['app/styles/b.css', 'lib/word.js']) assert.ok(stderr.includes(`${path}: Line 2 has bytes that are not UTF-8`), stderr);
  writeFiles(root, { 'package.json': forms['UTF-16'] });
  assert.match((await runBellows(root, ['build'])).stderr, /package\.json is UTF-16, which Node and npm cannot read/);
});
