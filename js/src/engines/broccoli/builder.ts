// Builds a Broccoli graph. A node that an adapter knows is worked out in memory. Any other runs itself, in the same
// order as under Broccoli, and only its inputs are written to disk.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { ProjectError } from '../../messages.js';
import { DiskFolder, withoutMadeFiles, writeEntry } from './disk.js';
import { features, type GraphNode, labelOf } from './graph.js';
import type { Folder } from './tree.js';

/** What a node threw, with where the node was made, which tells whose it is. */
export class NodeError extends Error {
  constructor(
    readonly node: GraphNode,
    override readonly cause: unknown,
  ) {
    super(cause instanceof Error ? cause.message : String(cause));
    this.stack = (cause as Error | null)?.stack ?? this.stack;
  }
}

export interface BuilderOptions {
  /** Whether there will be more than one build. */
  isWatching: boolean;
  /** Gives `work` to the nodes that can be worked out in memory. */
  adapt(nodes: GraphNode[]): void;
  afterBuild?(): void;
}

/** It has the members of Broccoli's own builder that Ember CLI uses. */
export class Builder {
  readonly outputPath: string;
  readonly outputNodeWrapper = { buildState: {}, inputNodeWrappers: [] };
  /** Whether the output has no source maps until `writeSourceMaps` is called. */
  defersSourceMaps = false;
  private readonly started = new Map<GraphNode, Promise<void>>();
  private readonly finished = new Set<GraphNode>();
  private readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), 'bellows-broccoli-')));

  constructor(
    readonly nodes: GraphNode[],
    private readonly options: BuilderOptions,
  ) {
    process.once('exit', this.cleanup);
    for (const [index, node] of nodes.entries()) {
      node.outputPath = node.info.sourceDirectory ?? join(this.scratch, `out-${index}`);
    }
    options.adapt(nodes);
    for (const node of nodes.filter(({ info }) => info.nodeType === 'transform')) {
      if (node.work) this.writeOnRequest(node);
    }
    for (const node of nodes.filter(({ info, work }) => info.nodeType === 'transform' && !work)) {
      this.setUp(node);
    }
    this.outputPath = nodes.at(-1)!.outputPath;
  }

  /** The folders whose changes call for another build. */
  get watchedPaths(): string[] {
    return this.nodes.filter(({ info }) => info.watched).map(({ outputPath }) => resolve(outputPath));
  }

  async build(): Promise<void> {
    this.started.clear();
    this.finished.clear();
    const waiting = new Set(this.nodes.filter((node) => node.early));
    const running = new Set<Promise<void>>();
    try {
      for (const node of this.nodes) {
        this.startEarlyWork(waiting, running);

        // Work on other threads asks this one for things.
        if (running.size > 0) await setImmediate();
        await this.buildNode(node);
      }
    } catch (error) {
      if (this.options.isWatching) await Promise.all(running);
      throw error;
    }
    this.write(this.nodes.at(-1)!, this.defersSourceMaps ? /\.map$/ : undefined);
    this.options.afterBuild?.();
  }

  writeSourceMaps(): void {
    this.write(this.nodes.at(-1)!);
  }

  /** Builds some nodes and all that they need. A node's work may call this for those whose turn has not come. */
  async buildAll(isWanted: (node: GraphNode) => boolean): Promise<void> {
    for (const node of this.nodes.filter(isWanted)) await this.buildNode(node);
  }

  readonly cleanup = (): void => {
    process.off('exit', this.cleanup);
    rmSync(this.scratch, { recursive: true, force: true });
  };

  /** A failure shows when the node's turn comes. */
  private startEarlyWork(waiting: Set<GraphNode>, running: Set<Promise<void>>): void {
    for (const node of waiting) {
      if (!node.early!.after.every((needed) => this.finished.has(needed))) continue;
      waiting.delete(node);
      const work = (node.early!.start?.() ?? this.buildNode(node)).catch(() => {});
      running.add(work);
      void work.then(() => running.delete(work));
    }
  }

  private buildNode(node: GraphNode): Promise<void> {
    if (!this.started.has(node)) this.started.set(node, this.buildAfterInputs(node));
    return this.started.get(node)!;
  }

  private async buildAfterInputs(node: GraphNode): Promise<void> {
    for (const input of node.inputs) {
      if (!this.finished.has(input)) await this.buildNode(input);
    }
    const startedAt = performance.now();
    try {
      node.output = node.info.nodeType === 'source' ? this.readSource(node) : await this.transform(node);
    } catch (error) {
      throw error instanceof ProjectError || error instanceof NodeError ? error : new NodeError(node, error);
    }
    this.finished.add(node);
    const time = performance.now() - startedAt;
    const ranItself = node.info.nodeType === 'transform' && !node.work;
    if (process.env.BELLOWS_DEBUG && (time > 50 || ranItself)) {
      console.error(`${Math.round(time)} ms  ${labelOf(node)}${ranItself ? ', by itself' : ''}`);
    }
  }

  private readSource(node: GraphNode): Folder {
    const isWatched = this.options.isWatching && node.info.watched === true;
    if (node.onDisk) return (node.onDisk = isWatched ? node.onDisk.refreshed() : node.onDisk);
    if (!statSync(node.outputPath, { throwIfNoEntry: false })?.isDirectory()) {
      const user = node.consumers[0];
      throw new NodeError(user ?? node, new Error(`There is no folder ${node.outputPath}`));
    }
    return (node.onDisk = new DiskFolder(resolve(node.outputPath), isWatched));
  }

  private async transform(node: GraphNode): Promise<Folder> {
    const inputs = node.inputs.map((input) => input.output!);
    if (node.work) {
      const isCurrent = !node.isVolatile && node.lastInputs?.every((input, index) => input === inputs[index]);
      const output = isCurrent ? node.output : await node.work(inputs);
      node.lastInputs = inputs;
      if (output) return output;
      this.handBack(node);
    }
    return this.runItself(node);
  }

  private async runItself(node: GraphNode): Promise<Folder> {
    for (const input of node.inputs) {
      const needsScripts = input.consumers.some(({ work, ignoresScripts }) => !work && !ignoresScripts);
      this.write(input, needsScripts ? undefined : /\.(js|map)$/);
    }
    if (this.options.isWatching && !node.info.persistentOutput) this.empty(node);
    await node.callbacks!.build({ changedNodes: node.inputs.map(() => true) });
    return (node.onDisk = node.onDisk?.refreshed() ?? new DiskFolder(node.outputPath, this.options.isWatching));
  }

  private setUp(node: GraphNode): void {
    const cachePath = node.info.needsCache === false ? undefined : `${node.outputPath}-cache`;
    mkdirSync(node.outputPath);
    if (cachePath) mkdirSync(cachePath);
    try {
      const inputPaths = node.inputs.map((input) => input.outputPath);
      node.info.setup!(features, { inputPaths, outputPath: node.outputPath, cachePath });
      node.callbacks = node.info.getCallbackObject!();
    } catch (error) {
      throw new NodeError(node, error);
    }
  }

  private empty(node: GraphNode): void {
    rmSync(node.outputPath, { recursive: true, force: true });
    mkdirSync(node.outputPath);
  }

  private handBack(node: GraphNode): void {
    rmSync(node.outputPath, { recursive: true, force: true });
    Object.assign(node, { work: undefined, adapter: undefined, written: undefined, lastInputs: undefined });
    for (const name of ['outputPath', 'inputPaths']) Reflect.deleteProperty(node.plugin as object, name);
    this.setUp(node);
  }

  private write(node: GraphNode, leftOut?: RegExp): void {
    if (!node.work || !node.output) return;
    const folder = leftOut ? withoutMadeFiles(node.output, leftOut) : node.output;
    writeEntry(node.outputPath, folder, node.written);
    node.written = folder;
  }

  /** Addons keep nodes, and read their folders in later hooks. */
  private writeOnRequest(node: GraphNode): void {
    const outputPath = () => {
      this.write(node);
      return node.outputPath;
    };
    Object.defineProperties(node.plugin, {
      outputPath: { configurable: true, get: outputPath },
      inputPaths: { configurable: true, get: () => node.inputs.map((input) => input.outputPath) },
    });
  }
}
