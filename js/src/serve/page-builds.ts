// The bundle of one page, which is made when a browser asks for it.
import type { ViteDevServer } from 'vite';
import { findOtherKind } from '../hosts/classic/kind.js';
import { describeFailure } from '../messages.js';
import type { Patch } from '../runtime/hot-page.js';
import { noBuild, OpenPages } from '../serve-common/open-pages.js';
import { isSupervised, tell } from '../serve-common/supervised.js';
import type { DevBundler, Outputs } from './dev-bundle.js';
import type { LinkedFiles } from './linked-files.js';
import { ModuleGraph } from './module-graph.js';

export interface Tools {
  server: ViteDevServer;
  bundler: DevBundler;
  linked: LinkedFiles;
}

export interface LoadedPage {
  /** Undefined when the page does not build. */
  html?: string;
  build: string;
}

export const updatesKept = 8;

/** A page that is still open may load the chunks and maps of the bundle before the latest. */
const bundlesKept = 2;

export class PageBuilds {
  readonly pages = new OpenPages<Patch>(updatesKept);
  /** What the open pages run. */
  graph: ModuleGraph | undefined;
  /** The latest is first. */
  protected bundles: Outputs[] = [];
  /** A page that loads now needs a new bundle. */
  protected isStale = true;

  /** @param page Relative to the project. */
  constructor(
    private readonly page: string,
    protected readonly tools: Tools,
  ) {}

  findOutput(name: string): string | Uint8Array | undefined {
    return this.bundles.find((outputs) => outputs.has(name))?.get(name);
  }

  async load(): Promise<LoadedPage> {
    try {
      if (this.isStale || this.pages.failure !== undefined) await this.bundle();
      return { html: String(this.bundles[0]!.get(this.page)), build: this.pages.build };
    } catch (error) {
      await this.fail(error);
      return { build: noBuild };
    }
  }

  reloadLater(reason: string): void {
    this.isStale = true;
    this.pages.showReload(reason);
  }

  async fail(error: unknown): Promise<void> {
    // The command stops this process then, so the promise need not settle.
    const variables = isSupervised() && findOtherKind(error)?.variables;
    if (variables) return new Promise(() => tell({ type: 'other-kind', variables }));

    // Vite's server has that after the path of a linked sheet.
    const text = describeFailure(error).replace(/(?<=\.\w+)\?direct\b/g, '');
    if (text !== this.pages.failure) console.error(text);
    this.pages.showFailure(text);
  }

  /** Tells the pages that are open of a new bundle. `graph` is still theirs. */
  protected announce(_fresh: ModuleGraph): void {
    this.pages.showSame();
  }

  protected async bundle(): Promise<void> {
    const graph = new ModuleGraph();
    const { outputs } = await this.tools.bundler.bundlePage(this.page, graph);
    await this.tools.linked.addPage(String(outputs.get(this.page)));
    this.bundles = [outputs, ...this.bundles].slice(0, bundlesKept);
    this.isStale = false;
    this.announce(graph);
    this.graph = graph;
  }
}
