// A classic build links the stylesheets that packages import right after vendor.css, so that the app's own rules win.
import type { Rolldown } from 'vite';
import type { Project } from '../plugin/project.js';
import { virtualFolder } from '../plugin/vendor-files.js';
import { isStyle } from './sheet-ids.js';

export const styleTags = /[ \t]*<link rel="stylesheet" crossorigin href="[^"]*">\n?/g;
const vendorLink = new RegExp(`<link\\b[^>]*${virtualFolder}vendor\\.css[^>]*>`);

/** The app's scoped sheets and modules stay last, since its stylesheet may declare the order of their layers. For webpack, all do. */
export const precedesAppSheet = (id: string, { config, files }: Project): boolean => config.setup.isClassic && !config.setup.webpack && !id.startsWith(`${files.appFolder}/`);

/** Moves the links that the bundler added to the end of a page's head. Those of the tests stay there. */
export function placeImportedSheets(html: string, bundle: Rolldown.OutputBundle, project: Project): string {
  if (!project.config.setup.isClassic || project.config.autoImport.options.insertStylesAt || !vendorLink.test(html)) return html;
  const early = Object.values(bundle).flatMap((chunk) =>
    chunk.type === 'chunk' && !(chunk.isEntry && chunk.name === 'tests') && chunk.moduleIds.every((id) => !isStyle(id) || precedesAppSheet(id, project)) ? [...(chunk.viteMetadata?.importedCss ?? [])] : [],
  );
  const moved = (html.match(styleTags) ?? []).filter((tag) => early.some((file) => tag.includes(`${file.split('/').at(-1)}"`)));
  return html.replace(styleTags, (tag) => (moved.includes(tag) ? '' : tag)).replace(vendorLink, (link) => [link, ...moved.map((tag) => tag.trimEnd())].join('\n'));
}
