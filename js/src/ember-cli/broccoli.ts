import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { copyFolder, filesUnder } from '../folders.js';
import { cacheFolder } from '../installation.js';
import { messageOf, ProjectError } from '../messages.js';
import { hashContent } from '../native.js';
import { slashed } from '../paths.js';
import { requirePackage, resolveFrom } from '../project-modules.js';
import { rewriteAmdModules } from './amd-modules.js';
import { type Builder, BuiltNodes } from './built-nodes.js';
import type { Tree } from './types.js';

interface NodeInfo {
  nodeType: string;
  sourceDirectory: string;
  inputNodes: Tree[];
}

const unusedFor = 24 * 60 * 60 * 1000;

/** Files that start with a dot count too, since an addon may publish them. */
function hashOf(folder: string): string {
  const files = filesUnder(folder);
  const names = files.map(([name]) => name).join('\0');
  return hashContent(names, files.map(([, file]) => file)).slice(0, 16);
}

/** A folder is named after its content, so that builds which run at once can share it, and give the same bytes. */
function keep(staging: string, prefix: string): string {
  const hash = hashOf(staging);
  const folder = join(dirname(staging), `${prefix}.${hash}`);
  if (existsSync(folder) && hashOf(folder) !== hash) rmSync(folder, { recursive: true, force: true });
  try {
    renameSync(staging, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
    utimesSync(folder, new Date(), new Date());
  }
  return folder;
}

/** Ember CLI once kept addons' modules under `modules/`, and some hooks still put them there. */
function dropModulesFolder(tree: string): void {
  const folder = join(tree, 'modules');
  if (!existsSync(folder)) return;
  renameSync(folder, `${tree}-modules`);
  copyFolder(`${tree}-modules`, tree);
  rmSync(`${tree}-modules`, { recursive: true });
}

/** Builds Broccoli trees with the project's own Broccoli. A hook may read anything, so no result is ever reused. */
export class TreeBuilder {
  /** The folders that the trees were made from. */
  readonly sources = new Set<string>();
  /** The time that each owner's trees took. */
  readonly costs = new Map<string, number>();
  /** Call `release` on this after the last tree. */
  readonly built = new BuiltNodes();
  private readonly seen = new Set<Tree>();

  constructor(
    private readonly root: string,
    private readonly environment: string,
  ) {}

  async build(tree: Tree, owner: { name: string; root: string }, label: string): Promise<string> {
    this.addSources(tree);
    const start = performance.now();
    const prefix = `${owner.name}-${label}-${this.environment}`.replace(/[^\w-]/g, '_');
    const staging = join(cacheFolder(this.root), 'trees', `${prefix}.new-${process.pid}`);
    try {
      await this.buildInto(tree, staging, owner.name, true);
      if (label === 'addon' || label === 'addon-test-support') {
        dropModulesFolder(staging);
        rewriteAmdModules(staging);
      }
      const folder = keep(staging, prefix);
      this.removeOlder(prefix, folder);
      return slashed(folder);
    } catch (error) {
      if (error instanceof ProjectError) throw error;
      const culprit = owner.root === this.root ? 'ember-cli-build' : `The addon ${owner.name}`;
      throw new ProjectError(`${culprit} failed: ${messageOf(error).split('\n-~-')[0]}`);
    } finally {
      rmSync(staging, { recursive: true, force: true });
      this.costs.set(owner.name, (this.costs.get(owner.name) ?? 0) + performance.now() - start);
    }
  }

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
  private addSources(tree: Tree): void {
    if (this.seen.has(tree)) return;
    this.seen.add(tree);
    const info = (tree as Record<string, (() => NodeInfo) | undefined>)['__broccoliGetInfo__']?.();
    const source = typeof tree === 'string' ? tree : info?.nodeType === 'source' ? info.sourceDirectory : undefined;
    const folder = source === undefined ? undefined : resolve(this.root, source);
    if (folder && !folder.startsWith(cacheFolder(this.root))) this.sources.add(folder);
    for (const input of info?.inputNodes ?? []) this.addSources(input);
  }

  private removeOlder(prefix: string, kept: string): void {
    for (const folder of readdirSync(dirname(kept)).filter((name) => name.startsWith(`${prefix}.`)).map((name) => join(dirname(kept), name))) {
      const changed = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (folder !== kept && Date.now() - changed > unusedFor) rmSync(folder, { recursive: true, force: true });
    }
  }
}
