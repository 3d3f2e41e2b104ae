// Keeps the pages' bundles in step with the files. Saves and page loads take turns, so each sees a settled project.
import { existsSync } from 'node:fs';
import { relativePath, slashed } from '../paths.js';
import { SaveQueue } from '../serve-common/save-queue.js';
import type { Save } from '../serve-common/saves.js';
import { AppBuilds } from './app-builds.js';
import { covers } from './module-graph.js';
import { tellPlugins } from './other-plugins.js';
import { type LoadedPage, PageBuilds, type Tools } from './page-builds.js';

export const [appPage, testPage] = ['index.html', 'tests/index.html'];

export type PageKind = 'app' | 'tests';

export class DevSession {
  readonly app: AppBuilds;
  readonly tests: PageBuilds;
  private readonly saves = new SaveQueue();
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly tools: Tools) {
    this.app = new AppBuilds(appPage, tools);
    this.tests = new PageBuilds(testPage, tools);
  }

  findOutput(name: string): string | Uint8Array | undefined {
    return this.app.findOutput(name) ?? this.tests.findOutput(name);
  }

  /** As in an addon without a demo app. */
  hasOnlyTests(): boolean {
    const has = (page: string) => existsSync(`${this.tools.server.config.root}/${page}`);
    return !has(appPage) && !has(`app/${appPage}`) && has(testPage);
  }

  load(kind: PageKind): Promise<LoadedPage> {
    return this.inTurn(() => this[kind].load());
  }

  waitFor(start: Promise<unknown>): void {
    this.queue = start.catch(() => (this.isClosed = true));
  }

  noteSave(save: Save): void {
    if (this.saves.isEmpty) void this.inTurn(() => this.update());
    this.saves.add(save);
  }

  close(): void {
    this.isClosed = true;
    void this.inTurn(async () => this.tools.bundler.project.close());
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private async update(): Promise<void> {
    const taken = await this.saves.takeWhenQuiet();
    if (this.isClosed) return;
    const changesListing = (save: Save) => save.changesListing || this.tools.bundler.mayHaveMissed(save.path);
    const saves = taken.map((save) => ({ ...save, changesListing: changesListing(save) }));
    let hasChanged = true;
    try {
      await this.spread(saves);
      hasChanged = this.hasOnlyTests() || (await this.app.update());
    } catch (error) {
      // A build that a save overtook may have read half a file.
      if (this.saves.isEmpty) await this.app.fail(error);
    }
    if (hasChanged || this.concernsTests(saves)) this.tests.reloadLater('a file changed');
  }

  /** Tells all that remember something of the files. */
  private async spread(saves: Save[]): Promise<void> {
    const { server, bundler, linked } = this.tools;
    const graphs = [this.app.graph, this.tests.graph].filter((graph) => graph !== undefined);
    const makers = new Set<string>();
    for (const graph of graphs) graph.modules.forEach(({ maker }) => maker && makers.add(maker.name));
    this.app.keepWaiting(saves);
    linked.noteSaves(saves);
    if (saves.some((save) => save.changesListing)) bundler.reopen();
    for (const save of saves) await tellPlugins(save, bundler.environment, makers, server);
  }

  private concernsTests(saves: Save[]): boolean {
    const { graph, pages } = this.tests;
    if (!graph || pages.failure !== undefined) return true;
    const files = saves.map(({ path }) => slashed(path));
    const isInTree = ({ path }: Save) => /^(app|tests)\//.test(relativePath(this.tools.server.config.root, path));
    const readers = graph.findModules(({ watched }) => files.some((file) => watched.has(file)));
    return (
      graph.modulesOfFiles(new Set(files)).length + readers.length > 0 ||
      files.some((file) => covers(graph.watched, file)) ||
      saves.some((save) => save.changesListing && isInTree(save))
    );
  }
}
