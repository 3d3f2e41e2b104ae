// What pages load beside their bundles: the app's stylesheets, vendor files and public files.
import { existsSync } from 'node:fs';
import type { ViteDevServer } from 'vite';
import { slashed } from '../paths.js';
import type { Project } from '../plugin/project.js';
import { appStylesheetOf, vendorFileOf, vendorNames, virtualFolder } from '../plugin/vendor-files.js';
import { type Save, statsOf } from '../serve-common/saves.js';
import { withServedUrls } from '../styles/served-urls.js';
import { hashOf } from './module-graph.js';

const virtualUrl = new RegExp(`${virtualFolder}([^"'\\s>]+)`, 'g');

interface Version {
  /** Below the base. */
  path: string;
  hash: string;
}

export class LinkedFiles {
  /** By their names in the virtual folder. */
  private readonly versions = new Map<string, Version | undefined>();
  /** The paths of the public files that were asked for, by their sources. */
  private readonly served = new Map<string, string>();
  private readonly changed = new Set<string>();

  constructor(
    private readonly server: ViteDevServer,
    private readonly project: () => Project,
  ) {}

  /** Vite's server compiles the app's stylesheets, under their own paths. */
  withServedLinks(html: string): string {
    return html.replace(virtualUrl, (_url, name: string) => this.server.config.base + encodeURI(this.pathOf(name)));
  }

  isLinkedSheet(url: string): boolean {
    return [...this.versions.values()].some((version) => version && url === `/${version.path}?direct`);
  }

  async vendorFile(name: string): Promise<string> {
    const project = this.project();
    const text = await vendorFileOf(project, name);
    return project.config.setup.isClassic && name.endsWith('.css') ? withServedUrls(text, name, project) : text;
  }

  noteServed(path: string, sources: string[]): void {
    for (const source of sources) this.served.set(slashed(source), path);
  }

  /** Throws if a file that the page links to does not compile. */
  async addPage(html: string): Promise<void> {
    const names = [...html.matchAll(virtualUrl)].map(([, name]) => name!);
    for (const name of names) this.versions.set(name, this.versions.get(name));
    await Promise.all(names.map((name) => this.compare(name)));
  }

  noteSaves(saves: Save[]): void {
    const { moduleGraph } = this.server.environments.client;
    const { publicDir } = this.server.config;
    for (const { path, changesListing } of saves) {
      const file = slashed(path);
      const isPublic = publicDir && file.startsWith(`${publicDir}/`);
      const isNewPublicFile = isPublic && changesListing && statsOf(file)?.isFile();
      if (this.served.has(file)) this.changed.add(this.served.get(file)!);
      else if (isNewPublicFile) this.changed.add(file.slice(publicDir.length + 1));

      // Vite's own watcher may have missed the save.
      moduleGraph.onFileChange(file);
    }

    // A sheet may list files, as Tailwind does, and Vite only knows of those that were there.
    if (!saves.some((save) => save.changesListing)) return;
    const sheets = [...moduleGraph.urlToModuleMap.values()].filter(({ url }) => this.isLinkedSheet(url));
    for (const sheet of sheets) moduleGraph.invalidateModule(sheet);
  }

  /** Throws if one does not compile. A vendor file is read anew each time, so those can be left out. */
  async refresh(includesVendor: boolean): Promise<void> {
    const names = [...this.versions.keys()].filter((name) => includesVendor || !vendorNames.includes(name));
    await Promise.all(names.map((name) => this.compare(name)));
  }

  /** The paths of those that have changed since the last call. */
  takeChanged(): string[] {
    const paths = [...this.changed];
    this.changed.clear();
    return paths;
  }

  private sheetOf(name: string): string | undefined {
    const sheet = vendorNames.includes(name) ? undefined : appStylesheetOf(this.project(), name);
    return sheet && existsSync(sheet) ? sheet : undefined;
  }

  private pathOf(name: string): string {
    const [sheet, root] = [this.sheetOf(name), `${this.server.config.root}/`];
    if (!sheet) return virtualFolder.slice(1) + name;
    return sheet.startsWith(root) ? sheet.slice(root.length) : `@fs/${sheet.replace(/^\//, '')}`;
  }

  private async read(name: string, path: string): Promise<string> {
    if (vendorNames.includes(name)) return this.vendorFile(name);
    if (!this.sheetOf(name)) return '';
    return (await this.server.environments.client.transformRequest(`/${path}?direct`))?.code ?? '';
  }

  private async compare(name: string): Promise<void> {
    const path = this.pathOf(name);
    const hash = hashOf(await this.read(name, path));
    const before = this.versions.get(name);
    this.versions.set(name, { path, hash });
    if (before && (before.hash !== hash || before.path !== path)) this.changed.add(path);
  }
}
