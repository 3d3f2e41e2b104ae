// Which official tool builds a project.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ProjectError } from '../messages.js';
import { findFile, resolveFrom } from '../project-modules.js';
import { readText } from '../text-files.js';

export interface Project {
  root: string;
  kind: 'classic' | 'webpack' | 'vite';
}

const scriptExtensions = ['.js', '.mjs', '.ts', '.cjs', '.mts', '.cts'];

function mentions(file: string | undefined, pattern: RegExp): boolean {
  if (!file) return false;
  const withoutComments = readFileSync(file, 'utf8').replaceAll(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, '');
  return pattern.test(withoutComments);
}

export function findProject(root: string): Project {
  const has = (path: string) => existsSync(join(root, path));
  if (has('app/index.html') || has('tests/dummy/app/index.html')) {
    const buildFile = findFile(root, 'ember-cli-build', scriptExtensions);
    return { root, kind: mentions(buildFile, /['"]@embroider\/(webpack|compat)['"]/) ? 'webpack' : 'classic' };
  }
  if (has('index.html')) return { root, kind: 'vite' };
  throw new ProjectError(
    `There is no app in ${root}`,
    'an app has index.html, app/index.html or tests/dummy/app/index.html',
  );
}

export function testModeOf({ kind }: Project): string {
  return kind === 'vite' ? 'development' : 'test';
}

/** What the project's test script sets before its build, as in `NODE_ENV=development vite build`. */
export function testVariablesOf({ root }: Project): Record<string, string> {
  const { scripts } = JSON.parse(readText(join(root, 'package.json'))) as { scripts?: Record<string, string> };
  const settingsBeforeBuild = /((?:\b\w+=[\w./-]*\s+)+)(?:vite build|ember (?:test|exam|build))\b/;
  const settings = settingsBeforeBuild.exec(scripts?.['test:ember'] ?? scripts?.['test'] ?? '')?.[1];
  return Object.fromEntries(settings?.trim().split(/\s+/).map((setting) => setting.split('=')) ?? []);
}

function programOf(root: string, name: string, path: string): string {
  const manifest = resolveFrom(root, `${name}/package.json`);
  if (manifest) return join(dirname(manifest), path);
  throw new ProjectError(
    `The official build needs \`${name}\`, which is not installed`,
    "install the project's dependencies, or name an earlier build with --official-dir",
  );
}

/** Gives Node's arguments for an official build. It throws at once if the project can have none. */
export function officialCommand({ root, kind }: Project): (mode: string, folder: string) => string[] {
  if (kind !== 'vite') {
    const ember = programOf(root, 'ember-cli', 'bin/ember');
    return (mode, folder) => [ember, 'build', `--environment=${mode}`, `--output-path=${folder}`];
  }

  const config = findFile(root, 'vite.config', scriptExtensions);
  if (!config || mentions(config, /['"`]ember-bellows\/vite['"`]/)) {
    const reason = config ? `${basename(config)} already uses ember-bellows/vite` : 'There is no Vite config';
    throw new ProjectError(
      `${reason}, so the project has no official build`,
      'compare with the Embroider plugins in the config, or name an earlier build with --official-dir',
    );
  }
  const vite = programOf(root, 'vite', 'bin/vite.js');
  return (mode, folder) => [vite, 'build', `--mode=${mode}`, `--outDir=${folder}`];
}
