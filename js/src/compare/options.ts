// The command's options, checked before any build starts.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, ProjectError } from '../messages.js';

export interface CompareOptions {
  /** The program that makes Bellows' builds. */
  bellows: string;
  mode: string;
  routes: string[];
  allowedHosts: string[];
  tests: boolean;
  filter: string | null;
  /** In seconds, as it was typed. */
  timeout: string;
  officialDir: string | null;
  officialTestsDir: string | null;
  outDir: string | null;
  format: 'text' | 'json';
}

function checkEarlierBuild(flag: string, folder: string | null): void {
  if (folder === null) return;
  if (!folder || !existsSync(folder)) throw new ProjectError(`${flag} names no folder: \`${folder}\``);
  if (!existsSync(join(folder, 'index.html'))) {
    throw new ProjectError(`${flag} names no build: ${folder} has no index.html`);
  }
}

function checkFilter(filter: string): void {
  const [, pattern, flags] = /^!?\/(.*)\/(i?)$/s.exec(filter) ?? [];
  try {
    RegExp(pattern ?? '', flags);
  } catch (error) {
    throw new ProjectError(`--filter cannot be \`${filter}\``, messageOf(error));
  }
}

export function checkOptions(options: CompareOptions): void {
  const { mode, routes, allowedHosts, tests, filter, timeout, officialDir, officialTestsDir, outDir } = options;
  if (!/^\w[\w.:-]*$/.test(mode)) {
    throw new ProjectError(`--mode cannot be \`${mode}\``, 'it takes a name, such as development');
  }
  if (!(Number(timeout) > 0 && Number(timeout) <= 86_400)) {
    throw new ProjectError(`--timeout cannot be \`${timeout}\``, 'it takes a number of seconds, up to 86400');
  }

  const url = routes.find((route) => /^(\w+:)?\/\//.test(route));
  if (url) throw new ProjectError(`--route cannot be \`${url}\``, 'it takes a path in the app, such as /cart');

  // Chromium reads these within a list of rules, so nothing but a host may get through.
  const host = allowedHosts.find((name) => !/^((\*\.)?\w[\w.-]*|[\da-f]*:[\da-f]*:[\da-f:]*)$/i.test(name));
  if (host !== undefined) {
    throw new ProjectError(
      `--allow-host cannot be \`${host}\``,
      'it takes a host without a scheme or a port, such as api.example.com or *.example.com',
    );
  }

  if (!tests && filter !== null) throw new ProjectError('--filter needs --tests');
  if (!tests && officialTestsDir !== null) throw new ProjectError('--official-tests-dir needs --tests');
  if (filter) checkFilter(filter);
  checkEarlierBuild('--official-dir', officialDir);
  checkEarlierBuild('--official-tests-dir', officialTestsDir);
  if (outDir === '' || (outDir && existsSync(outDir) && !statSync(outDir).isDirectory())) {
    throw new ProjectError(`--out-dir names no folder: \`${outDir}\``);
  }
}
