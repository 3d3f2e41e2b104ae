import { join } from 'node:path';
import type * as Vite from 'vite';
import type { Shared } from '../plugin/configure.js';
import { inAnyEncoding } from '../plugin/encodings.js';
import type { Project, ProjectConfig } from '../plugin/project.js';
import { quietLogger } from '../vite-logger.js';
import { bundlePlugins, type Job, patchEntry } from './bundle-plugins.js';
import { ModuleGraph } from './module-graph.js';

export type Outputs = Map<string, string | Uint8Array>;

/** Bundles pages and patches in memory, one at a time, with the project's own plugins. */
export class DevBundler {
  private job!: Job;
  private queue: Promise<unknown> = Promise.resolve();
  private builder!: Vite.ViteBuilder;
  private shared!: Shared;
  private patches = 0;

  get project(): Project {
    return this.shared.project;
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
    this.builder = await vite.createBuilder(
      vite.mergeConfig(config, {
        logLevel: 'warn',
        customLogger: quietLogger(vite, 'warn'),
        plugins: bundlePlugins(() => this.job, () => this.project),
        build: { write: false, minify: false, cssMinify: false, sourcemap: true, modulePreload: false, reportCompressedSize: false, chunkSizeWarningLimit: 1e9, target: 'esnext', assetsDir: '@bellows' },
      } satisfies Vite.InlineConfig),
      true,
    );
  }

  /** `page` is relative to the project. */
  async bundlePage(page: string): Promise<{ outputs: Outputs; graph: ModuleGraph }> {
    const graph = new ModuleGraph();
    return { outputs: (await this.run({ input: { page: join(this.project.vite.root, page) }, graph }, page.startsWith('tests/'))).outputs, graph };
  }

  async bundlePatch(modules: string[], against: ModuleGraph): Promise<{ outputs: Outputs; entry: string; graph: ModuleGraph }> {
    const graph = new ModuleGraph();
    return { ...(await this.run({ input: { [`patch${++this.patches}`]: patchEntry }, graph, patch: { modules, against } })), graph };
  }

  /** Runs between builds, so that none sees the project change under it. */
  exclusively<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private run(job: Job, isTestPage = false): Promise<{ outputs: Outputs; entry: string }> {
    return this.exclusively(async () => {
      this.job = job;
      if (isTestPage) this.project.reopen({ isTestPage });
      const building = inAnyEncoding(() => this.builder.build(this.builder.environments.client!)).finally(() => isTestPage && this.project.reopen());
      const [{ output }] = [await building].flat() as [Vite.Rolldown.RolldownOutput];
      return {
        outputs: new Map(output.map((file) => [file.fileName, file.type === 'chunk' ? file.code : file.source])),
        entry: output.find((file) => file.type === 'chunk' && file.isEntry)!.fileName,
      };
    });
  }
}
