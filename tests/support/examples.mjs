// Runs the examples of the docs and of --help. Each function throws if its example is wrong.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { editJson, linkPackages, run, runBellows, scratchFolder, until, writeFiles } from './apps.mjs';
import { allHelpPages } from './help.mjs';
import { bellows, filesUnder, repository } from './paths.mjs';

export const helpPages = await allHelpPages();

/** The tour, with the files that examples name. */
function project(files = {}) {
  const root = scratchFolder();
  cpSync(join(repository, 'examples/tour'), root, { recursive: true, filter: (path) => !['node_modules', 'dist'].includes(basename(path)) });
  linkPackages(root, 'stock', ['ember-source', 'ember-resolver', '@glimmer/component']);
  symlinkSync(repository, join(root, 'node_modules/ember-bellows'));
  return writeFiles(root, { 'app/components/cart.gjs': '<template>cart</template>', 'transform.js': 'export default () => ({});', ...files });
}

async function succeed(running, what) {
  const result = await running;
  assert.equal(result.code, 0, `${what}\n${result.output}`);
  return result;
}

/** For a line that cannot run, such as one with placeholders: its command and its options must be in the help. */
export function checkWords(line) {
  const words = line.replace(/\s+(#|\\?\||>).*/, '').replaceAll(/[[\]]/g, '').split(/\s+/).slice(1);
  const path = [];
  for (let page = helpPages.get(''); page.commands.length > 0 && /^[^-]/.test(words[0] ?? ''); page = helpPages.get(path.join(' '))) {
    const word = words.shift();
    if (/^[A-Z]+$/.test(word)) {
      if (path.length === 0) return;
      path.push(page.commands[0][0]);
    } else {
      path.push(page.commands.find((names) => names.includes(word))?.[0] ?? assert.fail(`There is no command ${word} in: ${line}`));
    }
  }
  const { options, text } = helpPages.get(path.join(' '));
  for (const [index, word] of words.entries()) {
    if (/^-+\w/.test(word)) assert.ok(options.includes(word.split('=')[0]), `There is no option ${word} in: ${line}`);
    const choices = word.startsWith('--') && new RegExp(`  ${word} (\\w+(?:\\|\\w+)+)`).exec(text)?.[1].split('|');
    for (const value of choices && /^[a-z]/.test(words[index + 1] ?? '') ? words[index + 1].split('|') : []) assert.ok(choices.includes(value), `${word} cannot be ${value} in: ${line}`);
  }
}

async function runLine(line, app) {
  const name = line.split(' ')[1];
  const cwd = ['new', 'addon'].includes(name) ? scratchFolder() : app();
  const HOME = scratchFolder();
  mkdirSync(join(HOME, '.config/fish/completions'), { recursive: true });
  const start = (text, env) => run('/bin/bash', ['-c', `exec ${text}`], { cwd, env: { HOME, CI: 'false', PATH: dirname(bellows) + delimiter + process.env.PATH, ...env } });
  if (['test', 'compare', 'install'].includes(name)) {
    // These need a browser or a registry. Without a PATH they stop there, which is after the line was accepted.
    const { stderr } = await start(line, { PATH: dirname(bellows), BELLOWS_NODE: '' });
    assert.match(stderr, /`(node|npm)` could not be started/, `${line}\n${stderr}`);
  } else if (!line.includes('--help') && (name === 'serve' || line.includes('--watch'))) {
    const running = start(name === 'serve' ? line.replace(/ --port \d+| --open/g, '').replace('serve', 'serve --port 0') : line);
    const isUp = () => /http:\/\/|Built [^]*Watching/.test(running.soFar.stdout);
    await until(() => isUp() || running.soFar.stderr.includes('error') || running.child.exitCode !== null, line).finally(() => running.child.kill());
    assert.ok(isUp(), `${line}\n${(await running).output}`);
  } else {
    if (['destroy', 'd'].includes(name)) await start(line.replace(name, 'generate').replace(' --dry-run', ''));
    await succeed(start(line), line);
  }
}

const alreadyRun = new Map();

/** Runs the lines of `bellows`, in order and in one project. Of others, which install or build things, the files must exist. */
export async function runShell(code) {
  let root;
  for (const written of code.replaceAll('\\\n', ' ').split('\n').filter((text) => /^\s*[^#\s]/.test(text))) {
    const line = written.replace(/\s+#.*/, '').trim().replace(/^(npx |pnpm (exec )?|artifacts\/bin\/)(?=bellows )/, '');
    if (!line.startsWith('bellows ')) {
      for (const [path] of line.matchAll(/(?<=^|\s)(scripts|bench|tests|\.ci)\/[\w./-]+/g)) assert.ok(existsSync(join(repository, path)), `There is no ${path}`);
      continue;
    }
    checkWords(line);
    if (/\[| [A-Z]{3,}\b/.test(line)) continue;
    if (!alreadyRun.has(line) || /^bellows (g|generate) /.test(line)) alreadyRun.set(line, runLine(line, () => (root ??= project())));
    await alreadyRun.get(line);
  }
  await succeed(run('bash', ['-n'], { input: code }), code);
}

/** What each API's example may take as given, and what must hold after it. */
const given = `import assert from 'node:assert/strict';
const [source, workingDir, filePath] = ['<template><button>{{@tone}}</button></template>', process.cwd(), 'app/components/cart.gjs'];
const myTransform = () => ({ name: 'mine', visitor: { ElementNode: (node) => void (node.tag = 'b') } });`;
const outcomes = {
  'content-tag': "assert.equal(tags[0].contents, '<button>{{@tone}}</button>'); assert.match(code, /sourceMappingURL/); assert.ok(JSON.parse(map).mappings);",
  recast: "assert.equal(code, source.replace('tone', 'mood'));",
  compiler: 'assert.match(code, /precompileTemplate\\(.<b>/); assert.ok(JSON.parse(map).mappings);',
  lint: "assert.equal(findings[0].rule, 'require-button-type'); assert.deepEqual([isFixed, messages], [true, []]); assert.match(output, /type=/);",
};

async function runScript(code) {
  const api = /from 'ember-bellows\/([\w-]+)'/.exec(code)?.[1];
  if (outcomes[api]) {
    const root = project({ 'example.mjs': `${given}\n${code}\n${outcomes[api]}`, '.template-lintrc.js': "export default { extends: 'recommended' };" });
    await succeed(run(process.execPath, ['example.mjs'], { cwd: root }), code);
  } else if (api === 'vite') {
    const root = project({ 'vite.config.mjs': code });
    await succeed(run(process.execPath, [join(repository, 'node_modules/vite/bin/vite.js'), 'build'], { cwd: root }), code);
  } else if (/^ {2}rules:/m.test(code)) {
    const { stderr } = await succeed(runBellows(project({ '.template-lintrc.js': code }), ['lint', 'app/components/cart.gjs']), code);
    assert.equal(stderr, '');
  } else if (code.includes('function initialize(')) {
    const root = project({ 'ember-electron/initializers/example.js': code });
    for (const words of [['generate', 'electron'], ['build', '--electron']]) await succeed(runBellows(root, words), code);
  } else {
    assert.fail(`No runner knows this script:\n${code}`);
  }
}

/** A part of package.json. */
async function runManifest(code) {
  const part = JSON.parse(code);
  const root = project({ 'package.json': editJson((json) => Object.assign(json, part)) });
  if (part.lintTodo) {
    writeFiles(root, { '.template-lintrc.js': "export default { extends: 'recommended' };", 'a.hbs': '{{log 1}}{{action "a"}}' });
    await succeed(runBellows(root, ['lint', 'a.hbs', '--update-todo']), code);
    const todos = readFileSync(join(root, '.lint-todo'), 'utf8').trim().split('\n').map((line) => line.split('|'));
    const daysOf = (rule) => {
      const [made, ...dates] = todos.find((todo) => todo[2] === rule).slice(-4, -1);
      return Object.fromEntries(['warn', 'error'].flatMap((step, index) => (dates[index] ? [[step, (dates[index] - made) / 86_400_000]] : [])));
    };
    assert.deepEqual({ daysToDecay: daysOf('no-log'), daysToDecayByRule: { 'no-action': daysOf('no-action') } }, part.lintTodo);
  } else if (part.bellows) {
    linkPackages(root, 'stock', ['@embroider/router']);
    await succeed(runBellows(root, ['check']), code);
  } else {
    for (const script of Object.values(part.scripts ?? assert.fail(`No runner knows this JSON:\n${code}`))) await runShell(script);
  }
}

async function compileTemplate(code, extension) {
  // An example may leave out the import of a component that only stands for some component.
  const imports = extension === 'hbs' ? [] : [...new Set(code.match(/(?<=<)[A-Z]\w+/g))].filter((name) => !new RegExp(`(import|class|const).*\\b${name}\\b`).test(code));
  const file = `app/components/example.${extension}`;
  const root = project({
    [file]: imports.map((name) => `import ${name} from './cart.gjs';\n`).join('') + code,
    'app/app.ts': (text) => `import './components/example.${extension}';\n${text}`,
  });
  await succeed(runBellows(root, ['build']), code);
}

/** C# cannot run by itself, so it must be quoted from the code that is built. */
function findInSources(code) {
  assert.ok(filesUnder(join(repository, 'src'), /\.cs$/).some((file) => readFileSync(file, 'utf8').includes(code)), `No source file has:\n${code}`);
}

const runners = { sh: runShell, js: runScript, json: runManifest, gjs: compileTemplate, gts: compileTemplate, hbs: compileTemplate, cs: findInSources };

/** A block without a language, or with `text`, shows output. */
export async function runExample(language, code) {
  if (!['', 'text'].includes(language)) await (runners[language] ?? assert.fail(`No runner knows the language ${language}`))(code, language);
}
