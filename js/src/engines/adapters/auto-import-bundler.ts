// ember-auto-import's bundler node. It still decides what is bundled and writes the entries; Rolldown takes webpack's
// place. Where that would not be exact, the project's webpack runs, with our compiler in the place of Babel.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { messageOf, notice, seconds } from '../../messages.js';
import { requireFrom } from '../../project-modules.js';
import { downstreamOf, upstreamOf } from '../broccoli/graph.js';
import { type Bundle, bundlePackages, type BundleRequest } from '../bundle/bundle-packages.js';
import { linkedScript } from '../bundle/linked-modules.js';
import { compilerSigns, PackageCompiler } from '../bundle/package-compiler.js';
import type { Redirects } from '../bundle/resolve-plugin.js';
import { isBabelRule, NeedsWebpack, translateWebpackConfig, type WebpackConfig } from '../bundle/webpack-config.js';
import { isWithin } from '../packages.js';
import type { Adapter, AdapterContext } from './adapter.js';
import type { TerserWriter } from './terser.js';

type Imports = Record<string, unknown[]>;

interface Bundler {
  opts: {
    webpack: (config: WebpackConfig) => unknown;
    splitter: { deps(): Promise<Map<string, Imports>> };
    bundles: { isBuiltInBundleName(name: string): boolean };
    rootPackage: { root: string; allowAppImports?: string[] };
    v2AddonResolver?: { handleRenaming(specifier: string): string };
  };
  outputPath: string;
  stagingDir: string;
  state?: { webpack: unknown };
  lastBuildResult?: { entrypoints: Map<string, string[]>; lazyAssets: string[] };
  setup(): void;
  build(): Promise<void>;
  writeEntryFile(name: string, imports: Imports): void;
  linkDeps(imports: Map<string, Imports>): void;
}

interface SharedInternals {
  emberVirtualPeerDeps: Set<string>;
  packageName(specifier: string): string | undefined;
  PackageCache: { shared(name: string, root: string): { ownerOfFile(file: string): { hasDependency(name: string): boolean } | undefined } };
}

function redirectsOf({ opts }: Bundler, config: WebpackConfig, { owner }: AdapterContext): Redirects {
  const appRoot = opts.rootPackage.root;
  const bundlesAppFiles = (opts.rootPackage.allowAppImports ?? []).length > 0;
  if (!config.plugins.some((plugin) => plugin.constructor.name === 'AutoImportResolverPlugin')) {
    return { appRoot, bundlesAppFiles, rename: (specifier) => specifier, comesFromApp: () => false };
  }
  const { emberVirtualPeerDeps, packageName, PackageCache } = requireFrom(owner.root)('@embroider/shared-internals') as SharedInternals;
  const packages = PackageCache.shared('ember-auto-import', appRoot);
  const comesFromApp = (specifier: string, importer: string) => {
    const name = packageName(specifier) ?? '';
    return emberVirtualPeerDeps.has(name) && packages.ownerOfFile(importer)?.hasDependency(name) === false;
  };
  return { appRoot, bundlesAppFiles, rename: (specifier) => opts.v2AddonResolver!.handleRenaming(specifier), comesFromApp };
}

/** The app's minifier, if it will get the chunks. */
function laterMinifier({ node }: AdapterContext): TerserWriter | undefined {
  const writer = downstreamOf(node).find(({ adapter }) => adapter === 'broccoli-terser-sourcemap')?.plugin as TerserWriter | undefined;
  return writer?.excludes.match('assets/chunk.app.0.js') ? undefined : writer;
}

class RolldownBundler {
  private written: string[] = [];
  private lastState: string | undefined;
  private sources: string[] = [];
  private readonly request: BundleRequest;

  constructor(
    private readonly bundler: Bundler,
    config: WebpackConfig,
    compiler: PackageCompiler,
    private readonly context: AdapterContext,
  ) {
    if (!isWithin(context.owner.version, ['2.7.2', '3'])) throw new NeedsWebpack(`ember-auto-import ${context.owner.version}`);
    if (context.session.browsers.needEs5) throw new NeedsWebpack('the old browsers in config/targets.js');
    const settings = translateWebpackConfig(config);
    const minifier = laterMinifier(context);
    if (minifier && !minifier.options.terser.sourceMap) settings.makesSourceMaps = false;

    // broccoli-asset-rev finds a URL by its quotes, and Oxc may write those as backticks.
    const isSearchedLater = downstreamOf(context.node).some(({ info }) => info.name === 'AssetRewrite');
    const minifies = minifier || !settings.minifies ? 'later' : isSearchedLater ? 'gently' : 'fully';
    this.request = { settings, compiler, minifies, redirects: redirectsOf(bundler, config, context), stagingFolder: bundler.stagingDir };
  }

  async build(imports: Map<string, Imports>): Promise<void> {
    for (const [name, ofBundle] of imports) this.bundler.writeEntryFile(name, ofBundle);
    this.bundler.linkDeps(imports);
    if (this.describeState([...imports.keys()]) === this.lastState) return;

    const startedAt = Date.now();
    const bundle = await bundlePackages(this.request, this.context.session);
    this.sources = bundle.sources.filter((file) => !file.includes('node_modules') && !file.startsWith(this.bundler.stagingDir));

    // A file that was saved meanwhile may have been read before that. A file's time may lag a little.
    const isNewer = (file: string) => (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > startedAt - 20;
    this.lastState = this.sources.some(isNewer) ? undefined : this.describeState([...imports.keys()]);
    const isEmpty = (name: string) => Object.values(imports.get(name) ?? {}).every((list) => list.length === 0);
    this.publish(bundle, (name) => !this.bundler.opts.bundles.isBuiltInBundleName(name) || !isEmpty(name));
  }

  removeOutput(): void {
    for (const name of this.written) rmSync(join(this.bundler.outputPath, 'assets', name));
    this.written = [];
    this.lastState = undefined;
  }

  /** Changes when an entry does, or a file of a linked package. */
  private describeState(names: string[]): string {
    const entries = names.map((name) => readFileSync(join(this.bundler.stagingDir, `${name}.cjs`), 'utf8'));
    return JSON.stringify([entries, this.sources.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs)]);
  }

  private publish({ files, entries }: Bundle, isLinked: (entry: string) => boolean): void {
    const folder = join(this.bundler.outputPath, 'assets');
    mkdirSync(folder, { recursive: true });
    for (const name of this.written.filter((old) => !files.has(old))) rmSync(join(folder, name));
    for (const [name, content] of files) {
      if (!this.written.includes(name) || name === linkedScript) writeFileSync(join(folder, name), content);
    }
    this.written = [...files.keys()];

    const eager = new Set([...entries.values()].flat());
    const inAssets = (names: string[]) => names.map((name) => `assets/${name}`);
    this.bundler.lastBuildResult = {
      entrypoints: new Map([...entries].filter(([name]) => isLinked(name)).map(([name, needed]) => [name, inAssets(needed)])),
      lazyAssets: inAssets(this.written.filter((name) => !eager.has(name) && !name.endsWith('.map'))),
    };
  }
}

/** webpack parses all of ES2022, so most files need nothing where the browsers run that too. */
function useOurCompiler(config: WebpackConfig, compiler: PackageCompiler, context: AdapterContext): WebpackConfig {
  if (laterMinifier(context) && !config.optimization.minimizer) config.optimization.minimize = false;
  if (context.session.browsers.needLowering) return config;
  const appFolder = join(context.session.project.root, 'app');
  const compile = async (file: string, text: string) => {
    const mayNeedIt = compiler.needsEveryFile || file.startsWith(appFolder) || compilerSigns.test(text) || /^(import|export)\b[^]*\brequire\b/m.test(text);
    return (mayNeedIt && !/\.(json|css)$/.test(file) ? await compiler.compile(file, text) : undefined) ?? text;
  };
  const use = { loader: fileURLToPath(new URL('../bundle/webpack-loader.cjs', import.meta.url)), options: { compile } };
  const rules = config.module.rules.map((rule) => (isBabelRule(rule) ? { test: rule.test, use } : rule));
  return { ...config, module: { ...config.module, rules } };
}

/** Rolldown wraps what a plugin throws. */
function reasonIn(error: unknown): string {
  const [first] = (error as { errors?: unknown[] }).errors ?? [error];
  const message = stripVTControlCharacters(messageOf(first)).split('\n')[0]!;
  return first instanceof NeedsWebpack ? message : `what Rolldown refuses (${message})`;
}

/** Rolldown, until something turns up that only webpack can do. */
class BundlerEngine {
  private readonly createWebpack: Bundler['opts']['webpack'];
  private readonly buildWithWebpack: () => Promise<void>;
  private config: WebpackConfig | undefined;
  private compiler: PackageCompiler | undefined;
  private rolldown: RolldownBundler | undefined;
  private usesWebpack = false;

  constructor(
    private readonly bundler: Bundler,
    private readonly context: AdapterContext,
  ) {
    this.createWebpack = bundler.opts.webpack;
    this.buildWithWebpack = bundler.build.bind(bundler);

    // The node puts its config together as it makes its compiler.
    bundler.opts.webpack = (config) => (this.config = config);
  }

  async build(): Promise<void> {
    if (this.usesWebpack) return this.buildWithWebpack();
    const { bundler, context } = this;
    const imports = await bundler.opts.splitter.deps();
    bundler.setup();
    const config = this.config!;
    const compiler = (this.compiler ??= new PackageCompiler(config.module.rules.filter(isBabelRule), context.owner.root, context.session));
    try {
      await (this.rolldown ??= new RolldownBundler(bundler, config, compiler, context)).build(imports);
    } catch (error) {
      if (process.env.BELLOWS_DEBUG) console.error(error);
      const startedAt = performance.now();
      bundler.state!.webpack = this.createWebpack(useOurCompiler(config, compiler, context));
      this.rolldown?.removeOutput();
      await this.buildWithWebpack();

      // If webpack fails too, the fault is the project's, and Rolldown gets the mended code.
      this.usesWebpack = true;
      notice(`webpack bundled the packages, because of ${reasonIn(error)}: ${seconds(performance.now() - startedAt)}.`);
    }
  }
}

export const autoImportBundlerAdapter: Adapter<Bundler> = {
  package: 'ember-auto-import',
  type: 'WebpackBundler',
  versions: ['2.2', '3'],
  adapt(bundler, context) {
    const engine = new BundlerEngine(bundler, context);

    // Its input only stands for the analyzers, so it need not wait for styles and bundles.
    let running: Promise<void> | undefined;
    context.node.early = {
      after: upstreamOf(context.node).filter(({ info }) => info.annotation === 'ember-auto-import-analyzer'),
      start: () => (running = engine.build()),
    };
    context.node.ignoresScripts = true;
    bundler.build = () => running!;
    return undefined;
  },
};

/** It runs itself, and reads only the pages and FastBoot's package.json. */
export const autoImportInserterAdapter: Adapter = {
  package: 'ember-auto-import',
  type: 'Inserter',
  versions: autoImportBundlerAdapter.versions,
  adapt(_inserter, { node }) {
    node.ignoresScripts = true;
    return undefined;
  },
};
