import { chmodSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run, scratchFolder, writeFiles } from '../support/apps.mjs';
import { bellows } from '../support/paths.mjs';

export const compiled = (path) => join(dirname(bellows), 'js', path);

export const page = (body, head = '') => `<!DOCTYPE html><html><head>${head}</head><body>${body}</body></html>`;

export const configMeta = (config) =>
  `<meta name="shop/config/environment" content="${encodeURIComponent(JSON.stringify(config))}">`;

/** Each difference on one line. */
export const linesOf = (differences) =>
  differences.map(({ kind, where, what, official, bellows: ours }) => [kind, where, what, official, ours].join(' | '));

/** A classic app whose builds, on both sides, only copy a folder that the test wrote. */
export function handMadeApp(official, ours, files = {}) {
  const root = writeFiles(scratchFolder(), {
    'package.json': { name: 'shop' },
    'app/index.html': '',
    'tests/index.html': '',
    'node_modules/ember-cli/package.json': { name: 'ember-cli' },
    'node_modules/ember-cli/bin/ember':
      "require('fs').cpSync('official', process.argv[4].split('=')[1], { recursive: true });",
    'copy-build': '#!/bin/sh\ncp -R ours "$5"\n',
    ...files,
  });
  chmodSync(join(root, 'copy-build'), 0o755);
  writeFiles(join(root, 'official'), official);
  writeFiles(join(root, 'ours'), { ...official, ...ours });
  return root;
}

/** Starts the command's Node half as the native half does, but with the app's stand-in for `bellows build`. */
export function startCompare(root, options = {}, env = {}) {
  const defaults = {
    bellows: join(root, 'copy-build'),
    mode: 'production',
    routes: [],
    allowedHosts: [],
    tests: false,
    filter: null,
    timeout: '120',
    officialDir: null,
    officialTestsDir: null,
    outDir: null,
    format: 'json',
  };
  const words = [compiled('commands/main.js'), 'compare', JSON.stringify({ ...defaults, ...options })];
  return run(process.execPath, words, { cwd: root, env: { TMPDIR: scratchFolder(), ...env } });
}

export async function reportOf(running) {
  const { code, stdout, output } = await running;
  if (!stdout.startsWith('{')) throw new Error(output);
  const report = JSON.parse(stdout);
  return { ...report, code, lines: linesOf(report.differences) };
}

export const compare = (root, options) => reportOf(startCompare(root, options));
