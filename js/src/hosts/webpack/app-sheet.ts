// The app's own stylesheet, which Embroider links as it is, or as Sass makes it.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isInstalled } from '../../ember-cli/installed-addons.js';
import { stylesheetExtensions } from '../../ember-cli/own-folders.js';
import type { Options } from '../../ember-cli/types.js';
import { WorkerClient } from '../../engines/worker-client.js';
import type { Project, ProjectConfig } from '../../plugin/project.js';
import { appStylesheetOf } from '../../plugin/vendor-files.js';
import { findFile } from '../../project-modules.js';
import { includePathsOf } from '../../styles/sass-options.js';
import { readText } from '../../text-files.js';
import { finishSheet, type SheetRequest } from './finish-sheet.js';

/** Whether only Vite can make something of it: with Tailwind, with a package's sheet, or in another language. */
export function isBeyondEmbroider({ root, setup, packages }: ProjectConfig): boolean {
  const file = setup.appStyles ?? findFile(root, 'app/styles/app', stylesheetExtensions);
  if (!file) return false;
  if (!file.endsWith('.css')) return file.endsWith('.less') || !isInstalled(packages, 'ember-cli-sass');
  if (setup.appStyles) return false;

  const css = readText(file).replace(/\/\*[^]*?\*\//g, '');
  const imports = [...css.matchAll(/@import\s+(?:url\(\s*)?["']?(?![a-z]+:|[/.])([^"'\s);]+)/g)].map(([, name]) => name!);
  const isPackage = (name: string) => !existsSync(join(dirname(file), name)) && existsSync(join(root, 'node_modules', name.split('/')[0]!));
  return /@(tailwind|apply)\b/.test(css) || imports.some(isPackage);
}

export interface AppSheet {
  css: string;
  /** As Embroider's minifier makes it, in production. */
  minified?: string;
}

/** Sass and the minifier are slow, so they work on a thread of their own while the app is bundled. */
export async function buildAppSheet(project: Project): Promise<AppSheet> {
  const { config } = project;
  const file = isBeyondEmbroider(config) ? undefined : appStylesheetOf(project, 'app.css');
  if (!file) return { css: '' };

  const { quietDeps, silenceDeprecations, verbose, outputStyle } = (config.setup.app.options.sassOptions ?? {}) as Options;
  const sass = {
    root: config.root,
    project: project.handle,
    includePaths: includePathsOf(config),
    options: { quietDeps, silenceDeprecations, verbose, style: outputStyle === 'compressed' ? outputStyle : undefined },
  };
  const minifierHome = config.mode === 'production' ? config.setup.webpack!.home : undefined;
  const request: SheetRequest = { file, minifierHome, sass: file.endsWith('.css') ? undefined : sass };
  const isSlow = request.sass !== undefined || readText(file).length > 50_000;
  const thread = isSlow ? new WorkerClient<SheetRequest, AppSheet>(new URL('sheet-worker.js', import.meta.url)) : undefined;

  // If the thread fails, the work is done again here, for its error.
  return (await thread?.ask(request)) ?? finishSheet(request);
}
