// ember-cli-sass runs itself, with two changes. Sass works on a thread of its own, and it has one more place to look:
// the dependencies of the importing package.
import { realpathSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { call } from '../../protocol/call.js';
import { requireCache, resolveFrom } from '../../project-modules.js';
import { type GraphNode, upstreamOf } from '../broccoli/graph.js';
import { isWithin, packageOfFile } from '../packages.js';
import { embeddedSassFor } from '../sass-package.js';
import type { SassRequest, SassResult } from '../sass-worker.js';
import { isPlainData, WorkerClient } from '../worker-client.js';

type SassThread = WorkerClient<SassRequest, SassResult>;

interface SassOptions {
  importers?: object[];
}

type Compile = (file: string, options: SassOptions) => Promise<unknown>;

interface SassCompiler {
  /** Set for a Sass that has only the old API, and missing before version 4.1, which always uses that. */
  useRender?: boolean;
  renderSass?: Compile;
}

function findFileUrl(url: string, { containingUrl }: { containingUrl: URL | null }): URL | null {
  if (containingUrl?.protocol !== 'file:') return null;
  const { file } = call('resolvePackageSass', { url, importer: realpathSync(fileURLToPath(containingUrl)) });
  return file ? pathToFileURL(file) : null;
}

interface SassModule {
  compileAsync: Compile;
}

/** The main file of the Sass that each `compileAsync` belongs to, and the thread of each such file. */
const filesByCompile = new WeakMap<Compile, string>();
const threads = new Map<string, SassThread>();

function threadOf(file: string): SassThread {
  if (!threads.has(file)) {
    const script = new URL('../sass-worker.js', import.meta.url);
    threads.set(file, new WorkerClient(script, embeddedSassFor(file, process.cwd()) ?? file));
  }
  return threads.get(file)!;
}

const hasModernApi = (file: string | undefined): file is string => isWithin(packageOfFile(file ?? '')?.version ?? '0', ['1.63', '3']);

/** What ember-cli-sass gets for `sass`. The thread loads it while the addons do, and this one only if it must. */
export function sassOnThread(load: () => unknown, folder: string): unknown {
  const file = resolveFrom(folder, 'sass');
  if (!hasModernApi(file)) return undefined;
  const real = () => load() as SassModule;
  const compileAsync: Compile = (path, options) => real().compileAsync(path, options);
  filesByCompile.set(compileAsync, file);
  threadOf(file);
  return new Proxy({ compileAsync }, { get: (own, key) => Reflect.get(key in own ? own : real(), key) });
}

function threadFor(compile: Compile, root: string): SassThread | undefined {
  const own = resolveFrom(root, 'sass');
  const isOwn = hasModernApi(own) && (requireCache[own]?.exports as SassModule | undefined)?.compileAsync === compile;
  const file = isOwn ? own : filesByCompile.get(compile);
  return file ? threadOf(file) : undefined;
}

/** Its class is made anew for each use, so it is known by its name and members. */
export function adaptSass(node: GraphNode, root: string): void {
  const compiler = node.plugin as SassCompiler;
  const render = compiler.renderSass;
  if (node.info.name !== 'SassCompiler' || compiler.useRender !== false || !render) return;
  const thread = threadFor(render, root);
  if (thread) node.early = { after: upstreamOf(node).filter(({ info, work }) => info.nodeType === 'transform' && !work) };

  compiler.renderSass = async (file, options) => {
    try {
      // If the thread fails, Sass runs again here, for its own kind of error.
      return (isPlainData(options) && (await thread?.ask({ file, options }))) || (await render(file, options));
    } catch (error) {
      // An importer would be asked before the load paths, so it gets its turn only where the official build fails.
      if (!String(error).includes("Can't find stylesheet")) throw error;
      return render(file, { ...options, importers: [...(options.importers ?? []), { findFileUrl }] });
    }
  };
}
