import { join, resolve } from 'node:path';
import type * as Vite from 'vite';
import { slashed } from '../paths.js';
import type { Shared } from '../plugin/configure.js';
import { inAnyEncoding } from '../plugin/encodings.js';
import type { Project, ProjectConfig } from '../plugin/project.js';
import { noteBuildGarbage } from '../serve-common/garbage.js';
import { statsOf } from '../serve-common/saves.js';
import { quietLogger } from '../vite-logger.js';
import { bundlePlugins } from './bundle-plugins.js';
import type { Job, PatchRequest } from './job.js';
import type { ModuleGraph } from './module-graph.js';
import { renewHooks } from './other-plugins.js';
import { patchEntry } from './patch-plugin.js';
import { retryFailedTailwindSheets } from './tailwind-retries.js';

export type Outputs = Map<string, string | Uint8Array>;

export interface Bundled {
  outputs: Outputs;
  entry: string;
}

/** In milliseconds. */
const clockError = 20;
const longestUnreportedGap = 200;

const buildOptions: Vite.BuildOptions = {
  write: false,
  minify: false,
  cssMinify: false,
  sourcemap: true,
  modulePreload: false,
  reportCompressedSize: false,
  chunkSizeWarningLimit: 1e9,
  target: 'esnext',
  assetsDir: '@bellows',
};

/** A sheet leaves the bundle as text, so nothing is lost when a plugin gives no map for it. */
function loggerFor(vite: typeof Vite): Vite.Logger {
  const logger = quietLogger(vite, 'warn');
  const isOfSheets = (message: string) => /SOURCEMAP_BROKEN.*(tailwind|css)/is.test(message);
  return { ...logger, warn: (message, options) => void (isOfSheets(message) || logger.warn(message, options)) };
}

/** Bundles pages and patches in memory, with the project's own plugins. Its caller runs one build at a time. */
export class DevBundler {
  private job!: Job;
  private builder!: Vite.ViteBuilder;
  private shared!: Shared;
  private patches = 0;
  private listedAt = Date.now();
  private readAt = 0;

  /** @param afterBuild Gets what each build has read, also a failed one, and the time when that started. */
  constructor(private readonly afterBuild: (graph: ModuleGraph, startedAt: number) => void) {}

  get project(): Project {
    return this.shared.project;
  }

  get environment(): Vite.BuildEnvironment {
    return this.builder.environments['client']!;
  }

  /** `config` must hold plugins of its own, not the server's. */
  async start(vite: typeof Vite, config: Vite.InlineConfig, knownConfig: ProjectConfig): Promise<void> {
    this.shared = (config.plugins as Vite.Plugin[]).find(({ name }) => name === 'bellows:configure')!.api as Shared;
    this.shared.knownConfig = knownConfig;
    this.shared.hot = {
      isPatching: () => this.job.patch !== undefined,
      noteCompiled: (id, readsThroughCells, companions) => {
        const facts = this.job.graph.factsOf(id);
        facts.readsThroughCells.push(...readsThroughCells);
        facts.companions.push(...companions);
      },
    };
    const plugins = bundlePlugins(() => this.job, () => this.project);
    const own: Vite.InlineConfig = { logLevel: 'warn', customLogger: loggerFor(vite), plugins, build: buildOptions };
    this.builder = await vite.createBuilder(vite.mergeConfig(config, own), true);
    retryFailedTailwindSheets(this.environment.plugins);
  }

  /** Looks at the disk anew. */
  reopen(overrides?: object): void {
    this.listedAt = Date.now();
    this.project.reopen(overrides);
    this.readAt = Date.now();
  }

  /** A file that is removed and written again at once is reported as changed, though a build may have found it gone. */
  mayHaveMissed(file: string): boolean {
    const stats = statsOf(file);
    const bornAt = stats && (stats.birthtimeMs || stats.ctimeMs);
    return bornAt !== undefined && bornAt > this.listedAt - clockError && bornAt < this.readAt + longestUnreportedGap;
  }

  /** `page` is relative to the project. */
  async bundlePage(page: string, graph: ModuleGraph): Promise<Bundled> {
    const isTestPage = page.startsWith('tests/');
    this.reopen({ isTestPage });
    try {
      return await this.run({ input: { page: join(this.project.vite.root, page) }, graph, isTestPage });
    } finally {
      if (isTestPage) this.reopen();
    }
  }

  bundlePatch(patch: PatchRequest, graph: ModuleGraph): Promise<Bundled> {
    return this.run({ input: { [`patch${++this.patches}`]: patchEntry }, graph, patch });
  }

  private async run(job: Job): Promise<Bundled> {
    const startedAt = Date.now();
    this.job = job;
    try {
      renewHooks(this.environment.plugins);
      const built = await inAnyEncoding(() => this.builder.build(this.environment));
      const [{ output }] = [built].flat() as [Vite.Rolldown.RolldownOutput];
      const assetSources = output.flatMap((file) => (file.type === 'asset' ? file.originalFileNames : []));
      for (const source of assetSources) job.graph.watched.add(slashed(resolve(this.project.vite.root, source)));
      return {
        outputs: new Map(output.map((file) => [file.fileName, file.type === 'chunk' ? file.code : file.source])),
        entry: output.find((file) => file.type === 'chunk' && file.isEntry)!.fileName,
      };
    } finally {
      this.readAt = Date.now();
      this.afterBuild(job.graph, startedAt);
      noteBuildGarbage();
    }
  }
}
