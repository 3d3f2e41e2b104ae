// Small apps for the style tests. A probe is an element whose `data-order` says which CSS `order` it should end up with.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { bellows, fixtures } from '../support/paths.mjs';

const stock = join(fixtures, 'stock-js');
export const stylePackages = join(fixtures, 'styles/node_modules');

export function write(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), typeof text === 'string' || Buffer.isBuffer(text) ? text : JSON.stringify(text));
  }
}

export function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

export function edit(root, path, change) {
  write(root, { [path]: change(readFileSync(join(root, path), 'utf8')) });
}

/** `packages` maps a dependency to its name among the style fixtures, or to null when `files` holds it. */
export function createApp(test, { files, packages = {}, options }) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'bellows-styles-')));
  test.after(() => rmSync(root, { recursive: true }));
  cpSync(stock, root, { recursive: true, filter: (path) => !/^\/(node_modules|dist|tmp)$/.test(path.slice(stock.length)) });
  for (const entry of readdirSync(join(stock, 'node_modules')).filter((name) => !name.startsWith('.'))) {
    const names = entry.startsWith('@') ? readdirSync(join(stock, 'node_modules', entry)).map((name) => `${entry}/${name}`) : [entry];
    for (const name of names.filter((one) => !(one in packages))) link(join(stock, 'node_modules', name), join(root, 'node_modules', name));
  }
  for (const [name, installed] of Object.entries(packages)) {
    if (installed) link(join(stylePackages, installed), join(root, 'node_modules', name));
  }
  edit(root, 'package.json', (text) => {
    const manifest = JSON.parse(text);
    for (const name of Object.keys(packages)) manifest.devDependencies[name] = '*';
    return { ...manifest, bellows: options };
  });
  write(root, files);
  return root;
}

export function run(root, command, args) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd: root }, (error, stdout, stderr) => resolve({ status: error?.code ?? 0, output: stdout + stderr }));
  });
}

export async function build(root) {
  const { status, output } = await run(root, bellows, ['build']);
  assert.equal(status, 0, output);
}

/** ember-scoped-css calls `RegExp.escape`, which Node 22 lacks. */
export const regExpEscape = String.raw`data:text/javascript,RegExp.escape ??= (text) => text.replace(/\W/g, '\\$&')`.replace('??=', '%3F%3F=');

export async function buildOfficially(root) {
  const { status, output } = await run(root, process.execPath, ['--import', regExpEscape, 'node_modules/vite/bin/vite.js', 'build', '--outDir', 'official', '--minify', 'false']);
  assert.equal(status, 0, output);
}

/** Opens a built app, served from its folder without a socket. */
export async function open(test, root, folder = 'dist', path = '/') {
  const executablePath = process.env.CHROME_BIN ?? ['/usr/bin/chromium', '/usr/bin/chromium-browser', '/usr/bin/google-chrome'].find(existsSync);
  const browser = await chromium.launch({ executablePath });
  test.after(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.route('**/*', (route) => {
    const url = new URL(route.request().url()).pathname;
    const file = join(root, folder, url === path ? 'index.html' : url);
    return existsSync(file) ? route.fulfill({ path: file }) : route.fulfill({ status: 404 });
  });
  await page.goto(`http://localhost${path}`);
  await page.waitForSelector('[data-order]', { state: 'attached', timeout: 10_000 }).catch((error) => assert.fail(errors.join('\n') || error));
  return page;
}

export function probesOf(page) {
  return page.$$eval('[data-order]', (elements) =>
    elements.map((element) => ({ html: element.cloneNode().outerHTML, expected: element.dataset.order, actual: getComputedStyle(element).order })),
  );
}

export async function assertProbes(page, atLeast) {
  const probes = await probesOf(page);
  assert.deepEqual(probes.filter(({ expected, actual }) => expected !== actual), []);
  assert.ok(probes.length >= atLeast, `only ${probes.length} probes were rendered`);
}
