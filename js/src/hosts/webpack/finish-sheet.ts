// Compiles and minifies a stylesheet with the project's own packages.
import { pathToFileURL } from 'node:url';
import { embeddedSassFor } from '../../engines/sass-package.js';
import { requireFrom, requirePackage, resolveFrom } from '../../project-modules.js';
import { emberCliImporter } from '../../styles/sass-importer.js';
import { readText } from '../../text-files.js';

export interface SheetRequest {
  file: string;
  sass?: { root: string; project: string; includePaths: string[]; options: object };
  /** The folder of `@embroider/webpack`, if the sheet is to be minified. */
  minifierHome?: string;
}

interface Sass {
  compileString(text: string, options: object): { css: string };
}

function compileSass(file: string, { root, project, includePaths, options }: NonNullable<SheetRequest['sass']>): string {
  const name = embeddedSassFor(resolveFrom(root, 'sass'), root) ? 'sass-embedded' : 'sass';
  const importer = emberCliImporter(() => project, includePaths);
  const syntax = file.endsWith('.sass') ? 'indented' : 'scss';
  const given = { ...options, syntax, url: pathToFileURL(file), importer, importers: [importer], loadPaths: includePaths };
  return requirePackage<Sass>(root, name, 'A Sass stylesheet').compileString(readText(file), given).css;
}

/** No other minifier merges and rounds as Embroider's csso does. */
export function minifySheet(css: string, home: string): string {
  const file = resolveFrom(home, 'csso');
  if (!file || css.trim() === '') return css;
  return (requireFrom(home)(file) as { minify(css: string): { css: string } }).minify(css).css;
}

export function finishSheet({ file, sass, minifierHome }: SheetRequest): { css: string; minified?: string } {
  const css = sass ? compileSass(file, sass) : readText(file);
  return { css, minified: minifierHome && minifySheet(css, minifierHome) };
}
