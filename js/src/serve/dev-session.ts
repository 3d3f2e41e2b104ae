// Keeps the pages' bundles in step with the files, and tells the browser what to swap or why it must reload.
import { existsSync } from 'node:fs';
import type { ViteDevServer } from 'vite';
import { describeFailure } from '../messages.js';
import { callNative } from '../native.js';
import { relativePath } from '../paths.js';
import type { Patch } from '../runtime/hot-page.js';
import { isStyle } from '../styles/sheet-ids.js';
import type { DevBundler, Outputs } from './dev-bundle.js';
import { fileOf, isOnlyImported, isOwnModule, type ModuleGraph } from './module-graph.js';

interface Bundle {
  outputs: Outputs;
  graph: ModuleGraph;
  /** Patches have been sent since, so a page that loads now needs a new bundle. */
  isStale: boolean;
}

export const [appPage, testPage] = ['index.html', 'tests/index.html'];
const patchesKept = 8;
const stemOf = (file: string) => file.replace(/(\/index)?\.\w+$/, '');

export class DevSession {
  /** What the last build or patch failed with, for pages that connect later. */
  failure?: string;
  private readonly bundles = new Map<string, Bundle>();
  private readonly building = new Map<string, Promise<Bundle>>();
  private readonly patches: Outputs[] = [];
  private readonly assets: Outputs = new Map();
  private readonly changed = new Set<string>();
  private hasNewFiles = false;
  private hasFailedPage = false;
  private changes = 0;
  private appModules?: string;
  private updating = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly server: ViteDevServer,
    private readonly bundler: DevBundler,
  ) {}

  findOutput(name: string): string | Uint8Array | undefined {
    return [...this.bundles.values()].map(({ outputs }) => outputs).concat(this.patches, this.assets).find((outputs) => outputs.has(name))?.get(name);
  }

  /** The page's HTML, or undefined when it does not build. */
  async htmlOf(page: string): Promise<string | undefined> {
    await this.updating;
    try {
      if (this.bundles.get(page)?.isStale !== false && !this.building.has(page)) this.building.set(page, this.bundle(page).finally(() => this.building.delete(page)));
      return String((await (this.building.get(page) ?? this.bundles.get(page)!)).outputs.get(page));
    } catch (error) {
      this.hasFailedPage = true;
      this.fail(error);
      return undefined;
    }
  }

  noticeChange(file: string, isAddedOrRemoved: boolean): void {
    this.changed.add(file);
    this.hasNewFiles ||= isAddedOrRemoved;
    this.changes++;

    // A save by rename, or a branch switch, is many events.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.updating = this.updating.then(() => this.update())), this.hasNewFiles ? 40 : 5);
  }

  close(): void {
    clearTimeout(this.timer);
    this.bundler.project.close();
  }

  private async bundle(page: string): Promise<Bundle> {
    const changes = this.changes;
    await this.bundler.exclusively(() => this.bundler.project.reopen());
    this.appModules = this.listAppModules();
    const bundle = { ...(await this.bundler.bundlePage(page)), isStale: false };
    bundle.isStale = changes !== this.changes;
    this.bundles.set(page, bundle);
    this.failure = undefined;
    this.server.watcher.add([...bundle.graph.modules.keys()].filter((id) => isOwnModule(id) && !id.startsWith(`${this.server.config.root}/`)).map(fileOf));
    return bundle;
  }

  private listAppModules(): string | undefined {
    const quotedFiles = callNative('generate', this.bundler.project.handle, '\0bellows:app-modules')![0]!.match(/(?<=from |require\()".*"/g);
    return quotedFiles?.filter((file) => !isOnlyImported(file)).join();
  }

  private async update(): Promise<void> {
    await Promise.allSettled(this.building.values());
    const [files, hasNewFiles] = [[...this.changed], this.hasNewFiles];
    if (files.length === 0) return;
    this.changed.clear();
    this.hasNewFiles = false;
    try {
      if (hasNewFiles) await this.bundler.exclusively(() => this.bundler.project.reopen());
      await this.apply(files, hasNewFiles);
    } catch (error) {
      // They are tried again with the next change, which may be to another file.
      for (const file of files) this.changed.add(file);
      this.hasNewFiles ||= hasNewFiles;
      this.fail(error);
    }
  }

  private async apply(files: string[], hasNewFiles: boolean): Promise<void> {
    const name = (file: string) => relativePath(this.server.config.root, fileOf(file));
    const [app, tests] = [this.bundles.get(appPage), this.bundles.get(testPage)];
    if (this.hasFailedPage) return this.reload('the page had not built');
    if (tests && files.some((file) => (hasNewFiles && name(file).startsWith('tests')) || tests.graph.modulesOfFile(file).length > 0)) {
      tests.isStale = true;
      this.server.ws.send('bellows:reload-tests', {});
    }
    if (hasNewFiles && this.appModules !== this.listAppModules()) return this.reload(`${name(files[0]!)} changed what Ember's resolver finds`);
    if (!app) return;

    const { graph } = app;
    const stems = new Set(hasNewFiles ? [...graph.modules.keys()].map((id) => stemOf(fileOf(id))) : []);
    const moved = files.find((file) => (graph.modulesOfFile(file).length > 0 ? !existsSync(file) : stems.has(stemOf(file)) && existsSync(file)));
    if (moved) return this.reload(`${name(moved)} was ${existsSync(moved) ? 'added beside a module in use' : 'removed'}`);

    // What a stylesheet includes is not known, so a change to any other one counts for all of them.
    const hasPartial = files.some((file) => isStyle(file) && graph.modulesOfFile(file).length === 0);
    const styles = hasPartial ? [...graph.modules.keys()].filter((id) => isOwnModule(id) && isStyle(id) && existsSync(fileOf(id))) : [];
    const edited = [...new Set([...files.flatMap((file) => graph.modulesOfFile(file)), ...styles])];
    if (edited.length === 0) return;
    const unswappable = edited.find((id) => !isOwnModule(id) || id.endsWith('.html'));
    const reach = unswappable ? { stoppedAt: unswappable } : graph.reachOf(edited);
    if ('stoppedAt' in reach) {
      // A mistake shows as an overlay, and leaves the page as it is.
      if (!unswappable) await this.bundler.bundlePatch(edited, graph);
      const through = edited.includes(reach.stoppedAt) ? '' : `${name(edited[0]!)} is used by the script of `;
      return this.reload(`${through}${name(reach.stoppedAt)}${through ? ', which' : ''} is not something that a template can swap`);
    }

    const { outputs, entry, graph: patched } = await this.bundler.bundlePatch(reach.modules, graph);
    app.isStale = true;
    this.failure = undefined;
    for (const [output, content] of outputs) if (!/\.(js|map)$/.test(output)) this.assets.set(output, content);
    this.patches.push(outputs);
    this.patches.splice(0, this.patches.length - patchesKept);
    const changed = reach.modules.filter((id) => graph.modules.get(id)!.format !== 'other');
    this.server.ws.send('bellows:patch', { url: this.server.config.base + entry, changed, removedStyles: graph.merge(patched) } satisfies Patch);
    this.server.config.logger.info(`Swapped ${edited.map(name).slice(0, 3).join(', ')}${edited.length > 3 ? ` and ${edited.length - 3} more` : ''}`, { timestamp: true });
  }

  private reload(reason: string): void {
    for (const bundle of this.bundles.values()) bundle.isStale = true;
    this.hasFailedPage = false;
    this.failure = undefined;
    this.server.config.logger.info(`Reloading, because ${reason}`, { timestamp: true });
    this.server.ws.send('bellows:reload', { reason });
  }

  private fail(error: unknown): void {
    this.failure = describeFailure(error);
    console.error(this.failure);
    this.server.ws.send(overlayFor(this.failure));
  }
}

// Vite hides a frame that is not drawn as its own are, so the frame goes with the message.
export function overlayFor(failure: string): { type: 'error'; err: { message: string; stack: string } } {
  return { type: 'error', err: { message: failure, stack: '' } };
}
