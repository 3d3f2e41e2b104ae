import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { bellows, fixtures, repository } from './paths.mjs';

const peerPackage = join(fixtures, 'oracles/node_modules/ember-template-lint');
export const peerCommand = [process.execPath, join(peerPackage, 'bin/ember-template-lint.js')];
export const ourCommand = [bellows, 'lint'];

/** A config with each of ember-template-lint's rules on. */
export function everyRule() {
  const names = readdirSync(join(peerPackage, 'lib/rules')).filter((file) => /^(?!index\.)[a-z].*\.js$/.test(file));
  const rules = Object.fromEntries(names.toSorted().map((file) => [file.slice(0, -3), true]));
  return { rules: { ...rules, 'eol-last': 'always', quotes: 'double', 'no-restricted-invocations': ['fa-icon', 't'] } };
}

/** A config with each of our rules on. */
export function everyBuiltInRule() {
  const names = [...readFileSync(join(repository, 'docs/rules.md'), 'utf8').matchAll(/^### ([a-z-]+)$/gm)].map(([, name]) => [name, true]);
  return { rules: { ...Object.fromEntries(names), ...everyRule().rules } };
}

export function run([command, ...first], args, { env, ...options } = {}) {
  const settings = { ...process.env, CI: 'false', NO_COLOR: '1', BELLOWS_NODE: process.execPath, ...env };
  return spawnSync(command, [...first, ...args], { encoding: 'utf8', maxBuffer: 1 << 30, env: settings, ...options });
}

/** A temporary project, which is removed when the test ends. */
export function project(t, files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'bellows-lint-')));
  t.after(() => rmSync(root, { recursive: true }));
  const write = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  for (const [path, content] of Object.entries({ 'package.json': '{"version":"1.0.0"}', ...files })) write(path, content);

  const tool = (command) => (args, options) => run(command, Array.isArray(args) ? args : args.split(' '), { cwd: root, ...options });
  return { root, write, read: (path, encoding = 'utf8') => readFileSync(join(root, path), encoding), lint: tool(ourCommand), peer: tool(peerCommand) };
}

export const configOf = (config) => ({ '.template-lintrc.js': `'use strict';\nmodule.exports = ${JSON.stringify(config)};\n` });

/** A JSON report without its messages, which are each tool's own. */
export function findingsIn({ stdout }) {
  return Object.values(JSON.parse(stdout.trim() || '{}')).flat().map((finding) => {
    delete finding.message;
    return { ...finding, isFixable: Boolean(finding.isFixable) };
  });
}

export const placesIn = (result) => findingsIn(result).map(({ filePath, line, rule }) => `${filePath}:${line} ${rule}`);
