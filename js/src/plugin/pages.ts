// Fills in index.html and tests/index.html, and emits the vendor files and stylesheets that they link to.
import { existsSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { slotPattern } from '../ember-cli/content-for.js';
import { bundleNamesOf } from '../ember-cli/output-paths.js';
import { placeImportedSheets } from '../styles/imported-sheets.js';
import { readText } from '../text-files.js';
import { scriptTags } from './auto-import.js';
import type { Shared } from './configure.js';
import { classicEntries } from './generated-modules.js';
import { buildsTests, type Project } from './project.js';
import { appStylesheetOf, vendorFileOf, vendorNames, virtualFolder } from './vendor-files.js';

const virtualTag = /<(?:link|script)\b[^>]*?\b(?:href|src)=(["']?)\/@embroider\/virtual\/([^"'\s>]+)\1[^>]*>(?:\s*<\/script>)?/g;
const classicTag = /<(?:link|script)\b[^>]*?\b(?:href|src)=["']((?:\{\{\s*rootURL\s*\}\}|\/)?([^"']+))["'][^>]*>(?:\s*<\/script>)?/g;

/** Vite moves a module to the head, where it would run before a deferred vendor.js. This keeps its place. */
const placeOfModule = '<!--bellows:module-->';

const moduleScript = (url: string) => `<script type="module" src="${url}"></script>${placeOfModule}`;

function putModulesBack(html: string): string {
  const tags = html.includes(placeOfModule) ? (html.match(scriptTags) ?? []) : [];
  return tags.length === 0 ? html : html.replace(scriptTags, '').replace(placeOfModule, () => tags.map((tag) => tag.trim()).join('\n'));
}

/** The same URL, with nothing that could end an attribute, a string or a script. */
export const asInertUrl = (url: string) => url.replace(/["'`<>\\\s]|\$(?=\{)/g, (sign) => (sign === "'" ? '%27' : encodeURIComponent(sign)));

/** Marks scripts and links as already built, so that Vite leaves them alone. */
const ignore = (tags: string) => tags.replace(/<(script(?=[^>]*\bsrc=)(?![^>]*type=["']?module)|link)\b/g, '$& vite-ignore');

/** Gives a classic page the URLs that a Vite app's has. */
function modernize(html: string, { config }: Project, isTests: boolean): string {
  const names = bundleNamesOf(config.setup.app);
  return html.replace(classicTag, (tag, url: string, path: string) => {
    const name = names.get(path);
    if (name === 'main.js') return isTests ? '' : moduleScript(classicEntries.app);
    if (name === 'tests.js') return moduleScript(classicEntries.tests);
    return name ? tag.replace(url, virtualFolder + name) : path.startsWith('assets/') ? ignore(tag) : tag;
  });
}

export function fillPage(html: string, path: string, project: Project): string {
  const { setup } = project.config;
  const isTests = path.startsWith('/tests/');
  const { config, slots } = isTests ? setup.testPage : setup.page;
  const page = setup.isClassic ? modernize(html, project, isTests).replace(/\{\{\s*rootURL\s*\}\}/g, () => asInertUrl(config.rootURL ?? '/')) : html;
  return page
    .replace(virtualTag, ignore)
    .replace(/<script\b[^>]*\b(data-embroider-ignore\b|src="\/testem\.js")[^>]*>/g, ignore)
    .replace(slotPattern, (_slot, _quote, name: string) => ignore(slots[name] ?? ''));
}

function linkedNames(project: Project): Set<string> {
  const { root, setup } = project.config;
  const pages = [setup.isClassic ? 'app/index.html' : 'index.html', ...(buildsTests(project.vite.mode) ? ['tests/index.html'] : [])].filter((page) => existsSync(join(root, page)));
  const html = pages.map((page) => fillPage(readText(join(root, page)), `/${page}`, project)).join('');
  return new Set([...html.matchAll(virtualTag)].map((match) => match[2]!));
}

function findOutput(project: Project, bundle: Rolldown.OutputBundle, name: string): string | undefined {
  const source = vendorNames.includes(name) ? undefined : appStylesheetOf(project, name);
  const isSource = (file: string) => resolve(project.vite.root, file) === resolve(source!);
  return Object.values(bundle).find((output) => output.type === 'asset' && (source ? output.originalFileNames.some(isSource) : output.names.includes(name)))?.fileName;
}

export function pagePlugins(shared: Shared): Plugin[] {
  return [
    {
      name: 'bellows:fill-pages',
      enforce: 'pre',
      transformIndexHtml: { order: 'pre', handler: (html, { path }) => fillPage(html, path, shared.project) },
    },
    { name: 'bellows:place-modules', transformIndexHtml: { order: 'post', handler: putModulesBack } },
    {
      name: 'bellows:link-pages',
      apply: (_config, { command }) => command === 'build' && !shared.hot,
      applyToEnvironment: () => !shared.project.config.setup.webpack,
      async buildStart() {
        for (const name of linkedNames(shared.project)) {
          const isVendor = vendorNames.includes(name);
          const source = isVendor ? await vendorFileOf(shared.project, name) : undefined;
          const stylesheet = isVendor ? undefined : appStylesheetOf(shared.project, name);
          if (source) this.emitFile({ type: 'asset', name, source });

          // An entry of its own keeps the stylesheet's place among the page's other links.
          if (stylesheet) this.emitFile({ type: 'chunk', id: stylesheet, name: name.slice(0, -'.css'.length) });
        }
      },
      transformIndexHtml: {
        order: 'post',
        handler(html, { path, bundle }) {
          const { base, experimental } = shared.project.vite;
          const urlOf = (file: string) => {
            const chosen = experimental.renderBuiltUrl?.(file, { hostId: path, hostType: 'html', type: 'asset', ssr: false });
            return asInertUrl(typeof chosen === 'string' ? chosen : base === './' || base === '' ? posix.relative(posix.dirname(path), `/${file}`) : base + file);
          };
          const linked = placeImportedSheets(html, bundle!, shared.project).replace(virtualTag, (tag, _quote, name: string) => {
            const file = findOutput(shared.project, bundle!, name);
            return file ? tag.replace(virtualFolder + name, () => urlOf(file)) : '';
          });
          return shared.project.config.autoImport.placeTags(linked, (name) => {
            const entry = Object.values(bundle!).find((output) => output.type === 'chunk' && output.isEntry && output.name === name);
            return entry && urlOf(entry.fileName);
          });
        },
      },
    },
  ];
}
