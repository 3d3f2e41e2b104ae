// Scoped styles in a classic app. An AMD module cannot import a sheet, so they all go at the end of vendor.css.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, extname, join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf, ProjectError } from '../../messages.js';
import { requireFrom, requirePackage, resolveFrom } from '../../project-modules.js';
import type { ExtractedStyle, StyleScoping } from '../../protocol/types.g.js';
import { File } from '../broccoli/tree.js';
import { assetHashOf, rewriteRelativeUrls } from '../css-urls.js';
import type { Session } from '../session.js';
import type { Job } from './module-compiler.js';

type Member = [path: string, file: File];

const signs = /<style\b[^>]*\bscoped\b|scoped-class|scopedClass/;

/** Where the sheet beside a module may be, the likelier place first. */
export function sheetPathsOf(name: string): string[] {
  return /\/(template|component)$/.test(name) ? [`${posix.dirname(name)}/styles.css`, `${name}.css`] : [`${name}.css`];
}

/** Undefined for a module with nothing to scope. `sheet` is the one beside it, if such sheets are scoped. */
export function scopingFor({ module }: Job, sheet: Member | undefined, { project }: Session): StyleScoping | undefined {
  if (!module || project.hasScopingAddon) return undefined;
  const { file, template, name } = module;
  const text = file.text + (template?.text ?? '');
  const isOwn = name.startsWith(`${project.appName}/`);
  const isScopedByDefault = isOwn && project.options.scopedByDefault === true;
  const hasTemplate = template !== undefined || !/\.[jt]s$/.test(file.path) || /htmlbars|template-compil/.test(text);
  if (!hasTemplate || !(sheet || signs.test(text) || (isScopedByDefault && text.includes('<style')))) return undefined;

  const packageName = isOwn ? project.appName : /^(@[^/]+\/)?[^/]+/.exec(name)![0];
  const { scopedCss } = project.options;
  return {
    packageName,
    pathInPackage: (isOwn ? 'app' : 'addon') + file.path.slice(packageName.length),
    isScopedByDefault,
    layerName: (typeof scopedCss === 'object' && scopedCss.layerName) || undefined,
    sheet: sheet && { path: sheet[0], text: sheet[1].text },
  };
}

interface Sass {
  compileString(text: string, options: object): { css: string };
}

/** Runs the project's own package for the sheet's language. `file` is where the sheet is written. */
export async function preprocess({ text, language }: ExtractedStyle, file: string, session: Session): Promise<string> {
  const { root } = session.project;
  const neededFor = `A style with lang="${language}"`;
  try {
    if (language === 'less') {
      const less = requirePackage<{ render(text: string, options: object): Promise<{ css: string }> }>(root, 'less', neededFor);
      return (await less.render(text, { filename: file })).css;
    }
    if (language === 'styl' || language === 'stylus') {
      return requirePackage<{ render(text: string, options: object): string }>(root, 'stylus', neededFor).render(text, { filename: file });
    }
    const sass = resolveFrom(root, 'sass-embedded') ? (requireFrom(root)('sass-embedded') as Sass) : requirePackage<Sass>(root, 'sass', neededFor);
    const loadPaths = [join(root, 'app/styles'), root, join(root, 'node_modules')];
    return language ? sass.compileString(text, { url: pathToFileURL(file), syntax: language === 'sass' ? 'indented' : 'scss', loadPaths }).css : text;
  } catch (error) {
    throw error instanceof ProjectError ? error : new ProjectError(`${session.show(file)}: ${messageOf(error)}`);
  }
}

/** A relative `url()` starts at the module's folder, so its file is published beside vendor.css. */
export function placeSheet(css: string, file: string | undefined, session: Session): { sheet: File; assets: Member[] } {
  const assets: Member[] = [];
  const placed = rewriteRelativeUrls(css, (url) => {
    const path = file && join(dirname(realpathSync(file)), url);
    if (!path || !existsSync(path)) return undefined;
    const name = assetHashOf(readFileSync(path)) + extname(path);
    assets.push([posix.join(posix.dirname(session.project.vendorStylesheet), name), new File(path)]);
    return name;
  });
  return { sheet: File.of(placed), assets };
}

/** Compiles every tree that is still to come, since any may have styles. */
export async function gatherScopedStyles(session: Session): Promise<{ sheets: Member[]; assets: Member[] }> {
  await session.buildAhead((node) => node.adapter === 'broccoli-babel-transpiler');
  const trees = [...session.styles.values()];

  // The app's own come last, so that they win over an addon's.
  const rank = ([path]: Member) => `${Number(path.startsWith(`${session.project.appName}/`))}${path}`;
  const sheets = trees.flatMap((tree) => tree.sheets).toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
  return { sheets, assets: trees.flatMap((tree) => tree.assets) };
}
