import { spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { bellows, fixtures, repository } from './paths.mjs';

const scratchFolders = [];
process.once('exit', () => process.env.KEEP_APPS || scratchFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder that is removed when the process ends. */
export function scratchFolder() {
  scratchFolders.push(realpathSync(mkdtempSync(join(tmpdir(), 'bellows-'))));
  return scratchFolders.at(-1);
}

/** Writes files by their relative paths: null deletes one, a function edits one, and an object is written as JSON. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    if (content === null) rmSync(file, { force: true, recursive: true });
    else if (typeof content === 'function') writeFileSync(file, content(readFileSync(file, 'utf8')));
    else writeFileSync(file, typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2));
  }
  return root;
}

/** For `writeFiles`: changes a JSON file through a function that mutates its value. */
export const editJson = (change) => (text) => {
  const json = JSON.parse(text);
  change(json);
  return JSON.stringify(json, null, 2);
};

/** Links each package that a fixture installed, so that an app has its own node_modules for caches. Earlier links win. */
export function linkPackages(root, fixture, only) {
  const from = realpathSync(join(fixtures, fixture, 'node_modules'));
  const all = readdirSync(from).filter((name) => name[0] !== '.').flatMap((name) => (name[0] === '@' ? readdirSync(join(from, name)).map((inner) => `${name}/${inner}`) : [name]));
  for (const name of (only ?? all).filter((candidate) => !existsSync(join(root, 'node_modules', candidate)))) {
    mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true });
    symlinkSync(join(from, name), join(root, 'node_modules', name));
  }
}

/**
 * A copy of an untouched `ember new` app (`stock-ts` or `stock-js`) with changes.
 * `overlay` names a folder of tests/fixtures/apps; `packages` the fixture whose packages it gets.
 */
export function makeApp({ base = 'stock-ts', overlay, files = {}, packages = 'stock', root = scratchFolder() } = {}) {
  cpSync(realpathSync(join(fixtures, base)), root, { recursive: true, filter: (path) => !['node_modules', 'dist', 'tmp'].includes(basename(path)) });
  if (overlay) cpSync(join(repository, 'tests/fixtures/apps', overlay), root, { recursive: true });
  writeFiles(root, files);
  if (packages) linkPackages(root, packages);
  return root;
}

export function run(command, args, { env, input, ...options } = {}) {
  // The test runner's own variable would turn a child's output into its private format.
  const child = spawn(command, args, { ...options, env: { ...process.env, NODE_TEST_CONTEXT: undefined, NO_COLOR: '1', ...env } });
  const result = { stdout: '', stderr: '', output: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      result[stream] += text;
      result.output += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((resolve, reject) => child.on('error', reject).on('close', (code, signal) => resolve({ ...result, code: code ?? signal })));
  return Object.assign(done, { child, soFar: result });
}

export const runBellows = (root, args, options) => run(bellows, args, { cwd: root, ...options });

/** Runs Bellows under the shell's `ulimit`, given that command's flags. */
export const runLimited = (root, limits, args) => run('bash', ['-c', `ulimit -c 0 ${limits} && exec "$0" "$@"`, bellows, ...args], { cwd: root });

async function expectSuccess(running, root, outDir) {
  const { code, output } = await running;
  if (code !== 0) throw new Error(`The build in ${root} failed:\n${output}`);
  return join(root, outDir);
}

/** Gives the output folder, and throws if the build fails. */
export function buildWithBellows(root, mode = 'production', outDir = 'dist') {
  return expectSuccess(runBellows(root, ['build', '--mode', mode, '--out-dir', outDir]), root, outDir);
}

export function officialBuildCommand(root, mode = 'production', outDir = 'dist-official') {
  return existsSync(join(root, 'index.html'))
    ? [process.execPath, [join(root, 'node_modules/vite/bin/vite.js'), 'build', '--mode', mode, '--outDir', outDir]]
    : [process.execPath, [join(root, 'node_modules/ember-cli/bin/ember'), 'build', '--environment', mode, '--output-path', outDir]];
}

/** Terser would take half of the time, and changes nothing that a test compares. */
export function buildOfficially(root, mode = 'production', outDir = 'dist-official') {
  const [command, args] = officialBuildCommand(root, mode, outDir);
  return expectSuccess(run(command, args[0].endsWith('vite.js') ? [...args, '--minify', 'oxc'] : args, { cwd: root }), root, outDir);
}

/** Waits until a condition holds, and gives its value. */
export async function until(condition, what, timeout = 60_000) {
  for (const start = Date.now(); Date.now() - start < timeout; await new Promise((resolve) => setTimeout(resolve, 20))) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`Timed out waiting for ${typeof what === 'function' ? what() : what}`);
}
