import assert from 'node:assert/strict';
import { chmodSync, existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { makeApp, run, runBellows, scratchFolder, writeFiles } from '../support/apps.mjs';
import { allHelpPages } from '../support/help.mjs';
import { bellows } from '../support/paths.mjs';
import manifest from '../../package.json' with { type: 'json' };

const empty = scratchFolder();
const isInstalled = (program) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));

function program(text) {
  const file = join(writeFiles(scratchFolder(), { node: `#!/bin/sh\n${text}\n` }), 'node');
  chmodSync(file, 0o755);
  return file;
}

test('every command has help that fits a terminal, with examples of itself', async () => {
  const pages = await allHelpPages();
  assert.ok(pages.has('codemod run') && pages.has('completion'));
  for (const [name, { text, examples }] of pages) {
    assert.ok(examples.some((line) => line.startsWith(`bellows ${name}`)), name);
    assert.deepEqual(text.split('\n').filter((line) => line.length > 80), [], name);
  }
  assert.match(pages.get('').text, /\nCommands:\n( {2}\w.*\n)+\nOptions:/);
  assert.deepEqual(await runBellows(empty, []).then(({ stdout, code }) => [stdout, code]), [pages.get('').text, 1]);
});

test("--version is the package's", async () => {
  assert.equal((await runBellows(empty, ['--version'])).stdout, `${manifest.version}\n`);
});

test('a mistyped line gets two lines, and exit code 1', async () => {
  const app = writeFiles(scratchFolder(), { 'package.json': { name: 'a', devDependencies: { 'ember-source': '7' } }, 'app/app.js': '' });
  for (const [line, error, help] of [
    ['biuld', 'There is no command `biuld`', 'did you mean `build`?'],
    ['frobnicate', 'There is no command `frobnicate`', 'bellows --help  lists the commands'],
    ['codemod tempalte-tag', 'There is no command `tempalte-tag`', 'did you mean `template-tag`?'],
    ['--verison', '`bellows` has no option --verison', 'did you mean --version?'],
    ['build --mdoe x', '`bellows build` has no option --mdoe', 'did you mean --mode?'],
    ['build --mdoe', '`bellows build` has no option --mdoe', 'did you mean --mode?'],
    ['build --out=x', '`bellows build` has no option --out', 'did you mean --out-dir?'],
    ['test --filter -x --sever', '`bellows test` has no option --sever', 'did you mean --server?'],
    ['compile app --emti wire', '`bellows compile` has no option --emti', 'did you mean --emit?'],
    ['g component a --clas', '`bellows generate` has no option --clas', 'did you mean --class?'],
    ['lint . --fxi', '`bellows lint` has no option --fxi', 'did you mean --fix?'],
    ['check --format jsn', '--format cannot be `jsn`', 'did you mean `json`?'],
    ['check --format table', '--format cannot be `table`', 'it takes json, text'],
    ['serve --port high', '--port cannot be `high`', 'it takes a whole number from 0 to 65535'],
    ['lint . --format', '--format needs a value', 'bellows lint --help  has examples'],
    ['build --mode a --mode b', '--mode takes only one value', 'bellows build --help  has examples'],
    ['build a b', '`bellows build` does not take `b`', 'bellows build --help  has examples'],
    ['compile', '`bellows compile` needs a PATH', 'bellows compile --help  has examples'],
    ['codemod run', '`bellows codemod run` needs --transform', 'bellows codemod run --help  has examples'],
    ['codemod', '`bellows codemod` needs a command', 'it has run, explicit-this, template-tag, template-literals'],
  ]) {
    const { code, stdout, stderr } = await runBellows(app, line.split(' '));
    assert.deepEqual({ code, stdout, stderr }, { code: 1, stdout: '', stderr: `error  ${error}\n   help: ${help}\n` }, line);
  }
});

test("a mistyped command is guessed beside an addon's commands too", async () => {
  const root = writeFiles(scratchFolder(), {
    'package.json': { name: 'a', devDependencies: { 'ember-source': '7' }, 'ember-addon': { paths: ['lib/b'] } },
    'app/app.js': '',
    'lib/b/package.json': { name: 'b', keywords: ['ember-addon'] },
    'lib/b/index.js': "module.exports = { name: 'b', includedCommands: () => ({ greet: { name: 'greet', run() {} } }) };",
  });
  assert.match((await runBellows(root, ['biuld'])).stderr, /did you mean `build`\?.*the addons have greet/);
});

test('a file may be named like an option', async () => {
  const root = writeFiles(scratchFolder(), { '-a.hbs': 'a' });
  for (const words of [['-a.hbs'], ['--', '-a.hbs']]) assert.equal((await runBellows(root, ['compile', ...words])).code, 0);
});

// Each prints what the shell offers for $LINE, with the cursor at its end.
const completers = {
  bash: ['-c', 'eval "$(bellows completion bash)"; read -ra COMP_WORDS <<< "${LINE/=/ = }"; [[ $LINE == *" " ]] && COMP_WORDS+=(""); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); $(complete -p bellows | sed "s/.*-F //; s/ .*//") bellows; printf "%s\\n" "${COMPREPLY[@]}"'],
  zsh: ['-fc', 'compdef() { completer=$1 }; _describe() { print -l -- ${${(P)2}%%:*} }; _files() {}; eval "$(bellows completion zsh)"; words=("${(@s: :)LINE}"); CURRENT=$#words; PREFIX=$words[-1]; $completer'],
  fish: ['--no-config', '-c', 'bellows completion fish | source; complete -C "$LINE"'],
  pwsh: ['-NoProfile', '-Command', 'bellows completion powershell | Out-String | Invoke-Expression; (TabExpansion2 $env:LINE $env:LINE.Length).CompletionMatches.CompletionText'],
};

for (const [shell, words] of Object.entries(completers)) {
  test(`${shell} completes commands, options and values`, { skip: shell !== 'bash' && !isInstalled(shell) && `${shell} is not installed` }, async () => {
    const cases = [
      ['co', 'codemod compare compile completion'],
      ['codemod template-', 'template-literals template-tag'],
      ['build --mode test --out', '--out-dir'],
      ['check --format ', 'json text'],
      ['compile --emit=w', shell === 'bash' ? 'wire' : '--emit=wire'],
      ['g --path /a rou', 'route route-test'],
      ['lint --explain no-debug', 'no-debugger'],
      ['build --out-dir ', ''],
    ];

    // PowerShell takes a second or more to start, so it gets one case unless all are asked for.
    for (const [line, wanted] of shell === 'pwsh' && !process.env.ALL_COMPLETIONS ? [cases[3]] : cases) {
      const { stdout, stderr } = await run(shell, words, { cwd: empty, env: { LINE: `bellows ${line}`, HOME: scratchFolder(), PATH: dirname(bellows) + delimiter + process.env.PATH } });
      assert.equal(stdout.trim().split('\n').map((entry) => entry.split('\t')[0]).toSorted().join(' ') + stderr, wanted, line);
    }
  });
}

test('NO_COLOR beats a terminal and FORCE_COLOR, in Node and Vite too', async () => {
  const root = makeApp({
    files: {
      'app/app.ts': (text) => `${text}eval('1');`,
      'bad.hbs': '<p>',
      'transform.cjs': 'console.log(1); module.exports = () => ({});',
    },
  });
  const outputOf = async (line, env) => (await run('script', ['-qec', `"${bellows}" ${line}`, '/dev/null'], { cwd: root, env: { TERM: 'xterm-256color', ...env } })).output;
  const hasColor = (output) => output.includes('\u001B[3');
  for (const line of ['lint bad.hbs', 'compile bad.hbs', 'codemod run app -t transform.cjs', 'build']) {
    const [usual, plain] = [await outputOf(line, { NO_COLOR: undefined, FORCE_COLOR: '1' }), await outputOf(line, { NO_COLOR: '0', FORCE_COLOR: '1' })];
    assert.deepEqual([hasColor(usual), hasColor(plain), plain.includes('NO_COLOR')], [true, false, false], line);
  }
});

test('each command that starts Node says when it is missing, broken or too old', async () => {
  const app = makeApp({
    files: {
      '.template-lintrc.js': null,
      '.template-lintrc.mjs': "export default { plugins: ['./plugin.mjs'], rules: { own: true } };",
      'plugin.mjs': 'export default { name: "own", rules: { own: class {} } };',
      'transform.cjs': 'module.exports = () => ({});',
      'blueprints/own/index.js': 'module.exports = {};',
    },
  });
  const oldEmber = writeFiles(scratchFolder(), { 'package.json': { name: 'a' }, 'a.hbs': 'a', 'node_modules/ember-source/package.json': { name: 'ember-source', version: '3.28.0' } });
  const addon = join(scratchFolder(), 'b');
  await runBellows(dirname(addon), ['addon', 'b', '--typescript']);
  writeFiles(addon, { 'src/a.js': "export { default } from './a.module.css';", 'src/a.module.css': '.a {}' });

  // Like Node 12, it can say its version and cannot run our scripts. OLD_NODE names a real one.
  const old = process.env.OLD_NODE ?? program('[ "$1" = --version ] && echo v20.18.3 && exit; echo SyntaxError >&2; exit 1');
  for (const [node, cause] of [[old, /is \d+\.\d+\.\d+/], [join(empty, 'node'), /could not be started/], [program('echo no version is set >&2; exit 126'), /does not run: no version is set/]]) {
    const message = new RegExp(`error {2}This needs Node 20\\.19 or newer, and \`.*node\` ${cause.source}\n {3}help: .*\n$`);
    for (const [root, line] of [...['build', 'serve', 'test', 'check', 'g own a', 'lint app', 'codemod run app -t transform.cjs'].map((words) => [app, words]), [oldEmber, 'compile a.hbs'], [addon, 'build --no-declarations']]) {
      const { code, stderr } = await runBellows(root, line.split(' '), { env: { BELLOWS_NODE: node } });
      assert.match(stderr, new RegExp(`^${message.source}`), line);
      assert.equal(code, 1, line);
    }

    // An addon's own type checker finds Node on the PATH.
    const typed = writeFiles(scratchFolder(), { 'package.json': { name: 'c', keywords: ['ember-addon'], 'ember-addon': { version: 2 }, devDependencies: { typescript: '5' } }, 'tsconfig.json': {}, 'src/index.ts': '', 'node_modules/.bin/tsc': '#!/usr/bin/env node\nprocess.exit(1);' });
    chmodSync(join(typed, 'node_modules/.bin/tsc'), 0o755);
    assert.match((await runBellows(typed, ['build'], { env: { PATH: dirname(node) } })).stderr, message);
  }
});
