// Writes the pages as Embroider does: each bundle's files take the place of its tag, and keep that tag's attributes.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type DefaultTreeAdapterTypes, parse, serialize } from 'parse5';
import { slotPattern } from '../../ember-cli/content-for.js';
import { bundleNamesOf } from '../../ember-cli/output-paths.js';
import { filesUnder } from '../../folders.js';
import { ProjectError } from '../../messages.js';
import { asInertUrl } from '../../plugin/pages.js';
import type { Project } from '../../plugin/project.js';
import { vendorNames } from '../../plugin/vendor-files.js';
import { readText } from '../../text-files.js';
import { NeedsOwnWebpack } from '../classic/kind.js';
import type { AppSheet } from './app-sheet.js';
import { append, attributeOf, copyOf, type Element, elementsIn, insertBefore, isElsewhere, isSheetLink, remove, setAttribute, urlAttributeOf } from './html.js';
import { addIntegrity } from './integrity.js';
import { LinkedFiles } from './linked-files.js';

const testPage = 'tests/index.html';

class Page {
  private readonly document: DefaultTreeAdapterTypes.Document;
  private readonly rootURL: string;
  private readonly publicURL: string;

  constructor(
    private readonly path: string,
    html: string,
    private readonly project: Project,
    private readonly files: LinkedFiles,
  ) {
    this.document = parse(html);
    this.rootURL = asInertUrl(project.config.setup.page.config.rootURL ?? '/');

    // A page that is opened from a file needs relative URLs.
    const { base } = project.vite;
    this.publicURL = base === './' ? '../'.repeat(path.split('/').length - 1) : asInertUrl(base);
  }

  /** @param bundle The files of the page's entry; undefined for a page of `public/`. */
  async link(bundle: string[] | undefined, appSheet: string): Promise<void> {
    const names = bundle ? bundleNamesOf(this.project.config.setup.app) : new Map<string, string>();
    const tags = this.handledTags();
    const find = (name: string) => tags.find((tag) => names.get(this.pathOf(tag)) === name);
    const entry = (this.path === testPage && find('tests.js')) || find('main.js');
    if (bundle && !entry) throw new ProjectError(`${this.path} has no script tag for the app`, 'add <script src="{{rootURL}}assets/NAME.js"></script>');
    if (this.path === testPage && !find('test-support.js')) tags.push(this.addTestSupport(find('vendor.js') ?? entry!));

    for (const tag of tags) {
      const name = names.get(this.pathOf(tag)) ?? '';
      if (tag === entry) this.linkBundle(tag, bundle!);
      else if (name === 'main.js') remove(tag);
      else if (name === 'app.css') await this.linkFile(tag, appSheet);
      else if (vendorNames.includes(name)) await this.linkFile(tag, await this.files.addVendorFile(name));
      else if (attributeOf(tag, 'type') === 'module') throw new NeedsOwnWebpack(`a module that ${this.path} links itself`);
      else await this.linkFile(tag, this.pathOf(tag));
    }
  }

  addIntegrity(folder: string): void {
    addIntegrity(elementsIn(this.document), folder, [this.publicURL, this.rootURL, '/']);
  }

  toString(): string {
    return serialize(this.document);
  }

  private handledTags(): Element[] {
    return elementsIn(this.document).filter((tag) => {
      if (tag.tagName !== 'script' && !isSheetLink(tag)) return false;
      const isIgnored = attributeOf(tag, 'data-embroider-ignore') !== undefined;
      setAttribute(tag, 'data-embroider-ignore', undefined);
      const url = attributeOf(tag, urlAttributeOf(tag));
      return url && !isIgnored && (!isElsewhere(url) || (isElsewhere(this.rootURL) && url.startsWith(this.rootURL)));
    });
  }

  private pathOf(tag: Element): string {
    const url = attributeOf(tag, urlAttributeOf(tag))!;
    return posix.join('.', url.startsWith(this.rootURL) ? url.slice(this.rootURL.length) : url);
  }

  private addTestSupport(previous: Element): Element {
    const tag = copyOf(previous, 'script', { src: `${this.rootURL}assets/test-support.js` });
    const siblings = previous.parentNode!.childNodes;
    siblings.splice(siblings.indexOf(previous) + 1, 0, Object.assign(tag, { parentNode: previous.parentNode }));
    return tag;
  }

  private linkBundle(tag: Element, bundle: string[]): void {
    const head = elementsIn(this.document).find(({ tagName }) => tagName === 'head')!;
    for (const file of bundle) {
      const url = this.publicURL + file;
      if (file.endsWith('.js')) insertBefore(copyOf(tag, 'script', { src: url, type: undefined }), tag);
      else append(copyOf(tag, 'link', { src: undefined, type: undefined, href: url, rel: 'stylesheet' }), head);
    }
    remove(tag);
  }

  private async linkFile(tag: Element, path: string | undefined): Promise<void> {
    if (path === undefined) return remove(tag);
    const finished = await this.files.finish(path, this.path);
    if (finished) setAttribute(tag, urlAttributeOf(tag), this.publicURL + asInertUrl(finished));
  }
}

function filledPage({ config: { root, setup } }: Project, path: string): string {
  const { config, slots } = path === testPage ? setup.testPage : setup.page;
  return readText(join(root, path === testPage ? path : 'app/index.html'))
    .replace(/\{\{\s*rootURL\s*\}\}/g, () => asInertUrl(config.rootURL ?? '/'))
    .replace(/\{\{\s*MODULE_PREFIX\s*\}\}/g, () => asInertUrl(config.modulePrefix ?? ''))
    .replace(/\{\{\s*EMBER_ENV\s*\}\}/g, () => JSON.stringify(config.EmberENV ?? {}).replaceAll('<', String.raw`\u003c`))
    .replace(slotPattern, (_slot, _quote, name: string) => slots[name] ?? '');
}

/** @param bundles The files of the entries `app` and `tests`, which are in the folder already. */
export async function writePages(project: Project, folder: string, bundles: Map<string, string[]>, appSheet: AppSheet): Promise<void> {
  const { root, packages, setup } = project.config;
  const files = new LinkedFiles(project, folder);
  const sheetPath = `assets/${packages.get(root)!.name}.css`;
  files.addAppSheet(sheetPath, appSheet);

  const own = new Map([...bundles].map(([name, bundle]) => [name === 'tests' ? testPage : 'index.html', bundle]));
  const published = filesUnder(folder).map(([path]) => path).filter((path) => path.endsWith('.html') && !own.has(path) && path !== 'bellows-report.html');
  for (const path of [...own.keys(), ...published]) {
    const html = own.has(path) ? filledPage(project, path) : readFileSync(join(folder, path), 'utf8');
    const page = new Page(path, html, project, files);
    await page.link(own.get(path), sheetPath);
    if (path === 'index.html' && setup.webpack!.addsIntegrity) page.addIntegrity(folder);
    files.write(path, page.toString());
  }
}
