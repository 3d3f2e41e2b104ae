import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { copyFolder } from '../folders.js';
import { messageOf, ProjectError } from '../messages.js';
import { hashContent } from '../native.js';
import { slashed } from '../paths.js';
import { requirePackage, resolveFrom } from '../project-modules.js';
import { rewriteAmdModules } from './amd-modules.js';
import { cacheFolder, installationHashOf } from '../installation.js';
import { type Builder, BuiltNodes } from './built-nodes.js';
import type { Tree } from './types.js';

/** What decides a node's output. */
interface Shape {
  hash: string;
  sources: Set<string>;
}

interface NodeInfo {
  nodeType: string;
  name: string;
  sourceDirectory: string;
  inputNodes: Tree[];
}

const settingsFiles = ['config', 'ember-cli-build.js', 'ember-cli-build.mjs', 'ember-cli-build.cjs'];
const cacheFormat = '5';
const unusedFor = 24 * 60 * 60 * 1000;

/** A node's options as text, since they decide its output as much as its inputs do. */
function describe(value: unknown, depth: number): string {
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value);
  if (depth === 0 || '__broccoliGetInfo__' in value) return '';
  return `{${Object.entries(value).filter(([key]) => !/instantiat|stack|^_?id$/i.test(key)).map(([key, member]) => `${key}:${describe(member, depth - 1)}`).join()}}`;
}

/** A kept tree's name ends in the hash of its own files. */
const nameFor = (key: string, folder: string) => `${key}-${hashContent('', [folder]).slice(0, 16)}`;

/** The tree that was kept under a key. One that has changed since is discarded. */
function findWhole(key: string): string | undefined {
  const kept = existsSync(dirname(key)) ? readdirSync(dirname(key)).map((name) => join(dirname(key), name)).filter((folder) => folder.startsWith(`${key}-`)) : [];
  for (const folder of kept) {
    if (folder === nameFor(key, folder)) return folder;
    rmSync(folder, { recursive: true, force: true });
  }
  return undefined;
}

/** Ember CLI once kept addons' modules under `modules/`, and some hooks still put them there. */
function dropModulesFolder(tree: string): void {
  const folder = join(tree, 'modules');
  if (!existsSync(folder)) return;
  renameSync(folder, `${tree}-modules`);
  copyFolder(`${tree}-modules`, tree);
  rmSync(`${tree}-modules`, { recursive: true });
}

/** Builds Broccoli trees with the project's own Broccoli, and keeps each result under a hash of all that went into it. */
export class TreeBuilder {
  /** The folders that the trees were made from. */
  readonly sources = new Set<string>();
  /** The time that each owner's trees took, when they were not cached. */
  readonly costs = new Map<string, number>();
  /** Call `release` on this after the last tree. */
  readonly built = new BuiltNodes();
  private readonly shapes = new Map<Tree, Shape>();
  private settingsHash?: string;

  constructor(
    private readonly root: string,
    private readonly environment: string,
  ) {}

  async build(tree: Tree, owner: { name: string; root: string }, label: string): Promise<string> {
    const { hash: shape, sources: read } = this.shapeOf(tree);
    const sources = new Set(read);
    sources.delete(join(cacheFolder(this.root), 'empty'));
    for (const source of sources) this.sources.add(source);
    this.settingsHash ??= hashContent(cacheFormat + this.environment + installationHashOf(this.root), settingsFiles.map((file) => join(this.root, file)));
    const prefix = `${owner.name}-${label}-${this.environment}`.replace(/[^\w-]/g, '_');
    const inputs = owner.root === this.root ? [...sources] : [owner.root, ...sources];
    const key = join(cacheFolder(this.root), 'trees', `${prefix}.${hashContent([this.settingsHash, shape, ...inputs].join('\0'), inputs)}`);
    let folder = findWhole(key);
    if (!folder) {
      const start = performance.now();
      folder = await this.run(tree, owner, key, label);
      this.costs.set(owner.name, (this.costs.get(owner.name) ?? 0) + performance.now() - start);
      this.removeOlder(prefix, folder);
    }
    return slashed(folder);
  }

  /** Without the cache. */
  async buildInto(tree: Tree, folder: string, name = 'a tree', keepsNodes = false): Promise<void> {
    const emberCli = resolveFrom(this.root, 'ember-cli/package.json');
    const broccoli = requirePackage<{ Builder: new (tree: Tree) => Builder }>(emberCli ? dirname(emberCli) : this.root, 'broccoli', `Building ${name}`);
    const builder = new broccoli.Builder(tree);
    try {
      await builder.build();
      mkdirSync(folder, { recursive: true });
      copyFolder(builder.outputPath, folder);
    } catch (error) {
      await builder.cleanup();
      throw error;
    }
    await (keepsNodes ? this.built.keep(builder) : builder.cleanup());
  }

  /** A node is looked at once, before building it changes it. */
  private shapeOf(tree: Tree): Shape {
    if (!this.shapes.has(tree)) this.shapes.set(tree, this.inspect(tree));
    return this.shapes.get(tree)!;
  }

  private inspect(tree: Tree): Shape {
    const info = typeof tree === 'string' ? undefined : (tree as Record<string, (() => NodeInfo) | undefined>)['__broccoliGetInfo__']?.();
    if (typeof tree === 'string' || info?.nodeType === 'source') return { hash: 'source', sources: new Set([resolve(this.root, info?.sourceDirectory ?? (tree as string))]) };

    // What a node of the oldest kind reads cannot be known, so it is never found in the cache.
    if (!info) return { hash: String(Math.random()), sources: new Set() };
    const inputs = info.inputNodes.map((input) => this.shapeOf(input));
    const text = `${info.name}${describe({ ...tree }, 4)}(${inputs.map(({ hash }) => hash).join()})`;
    return { hash: createHash('sha1').update(text).digest('hex'), sources: new Set(inputs.flatMap(({ sources }) => [...sources])) };
  }

  private async run(tree: Tree, owner: { name: string; root: string }, key: string, label: string): Promise<string> {
    const staging = `${key}.${process.pid}`;
    try {
      await this.buildInto(tree, staging, owner.name, true);
      if (label === 'addon' || label === 'addon-test-support') {
        dropModulesFolder(staging);
        rewriteAmdModules(staging);
      }
      const folder = nameFor(key, staging);
      renameSync(staging, folder);
      return folder;
    } catch (error) {
      if (error instanceof ProjectError) throw error;

      // Another run may have finished the same tree first.
      const finished = findWhole(key);
      if (finished) return finished;
      throw new ProjectError(`${owner.root === this.root ? 'ember-cli-build' : `The addon ${owner.name}`} failed: ${messageOf(error).split('\n-~-')[0]}`);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }

  private removeOlder(prefix: string, kept: string): void {
    for (const folder of readdirSync(dirname(kept)).filter((name) => name.startsWith(`${prefix}.`)).map((name) => join(dirname(kept), name))) {
      const changed = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (folder !== kept && Date.now() - changed > unusedFor) rmSync(folder, { recursive: true, force: true });
    }
  }
}
