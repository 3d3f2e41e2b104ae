// Bundles the packages that a classic app imports, with Rolldown.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { OutputChunk, Plugin, PluginContext, RolldownLog } from 'rolldown';
import { importRolldown } from '../rolldown.js';
import type { Session } from '../session.js';
import { asScript, chunksFor } from './chunk-format.js';
import { LinkedModules, linkedScript } from './linked-modules.js';
import { compilerSigns, computedImportSigns, expandComputedImports, type PackageCompiler } from './package-compiler.js';
import { PackageStyles } from './package-styles.js';
import { type Redirects, Resolver } from './resolve-plugin.js';
import { isForWebpack, webpackOnlySigns } from './webpack-code.js';
import { type BundleSettings, NeedsWebpack } from './webpack-config.js';

export interface BundleRequest {
  settings: BundleSettings;
  redirects: Redirects;
  compiler: PackageCompiler;
  /** The folder of the entries that ember-auto-import wrote. */
  stagingFolder: string;
  /** `later` leaves it to the app's minifier, and `gently` leaves strings as a later node can search them. */
  minifies: 'fully' | 'gently' | 'later';
}

export interface Bundle {
  files: Map<string, string | Buffer>;
  /** The scripts and sheets that a page needs for each entry, in order. */
  entries: Map<string, string[]>;
  /** Every file that was read. */
  sources: string[];
}

const externalsPlaceholder = /\[EAI_DISCOVERED_EXTERNALS_START,\s*'(?:[^'\\]|\\.)*',\s*EAI_DISCOVERED_EXTERNALS_END\]|EAI_DISCOVERED_EXTERNALS\('[^']*'\)/;
const entryPrefix = '\0bellows:entry:';

function compilePlugin(request: BundleRequest, styles: PackageStyles, session: Session): Plugin[] {
  const { compiler, redirects, settings, stagingFolder } = request;
  const compile = async (code: string, id: string) => {
    if (id.startsWith('\0') || /\.(json|css)$|\?component$/.test(id)) return null;
    if (isForWebpack(code)) throw new NeedsWebpack(`code for webpack alone in ${session.show(id)}`);

    // An entry names the packages of the app, though it lies outside it.
    const compiled = id.startsWith(stagingFolder)
      ? expandComputedImports(join(redirects.appRoot, basename(id)), code)
      : await compiler.compile(id, code);
    return compiled === undefined ? null : { code: compiled, map: null, moduleType: 'js' };
  };
  const signs = [compilerSigns, computedImportSigns, webpackOnlySigns, /(?:^import|^export)\b[^]*\brequire\b/];
  const takesAll = redirects.bundlesAppFiles || compiler.needsEveryFile;
  const filter = takesAll ? undefined : { code: new RegExp(signs.map(({ source }) => source).join('|'), 'm') };
  const load = async (id: string) => {
    if (id.startsWith(entryPrefix)) return settings.entries[id.slice(entryPrefix.length)]!.filter((file) => basename(file) !== 'l.cjs').map((file) => `require(${JSON.stringify(file)});`).join('\n');
    if (id.endsWith('.css')) return { code: styles.load(id), moduleType: 'js' };
    const svg = id.slice(0, -'?component'.length);
    return { code: (await compiler.compile(svg, readFileSync(svg, 'utf8')))!, moduleType: 'js' };
  };
  return [
    {
      name: 'bellows:compile',
      resolveId: { filter: { id: /bellows:entry:/ }, handler: (id) => id },
      load: { filter: { id: /\.css$|\.svg\?component$|bellows:entry:/ }, handler: load },
      transform: { filter, handler: compile },
    },
  ];
}

/** ember-auto-import lists the AMD modules that a package needs as its dependencies, so that they load first. */
class AmdDependencies {
  private readonly requests: { specifier: string; importer: string }[] = [];
  private lists: string[] = [];

  constructor(private readonly resolver: Resolver) {}

  /** Puts a name in the place of each list, which is known only when the graph is whole. */
  mark(code: string, importer: string): string {
    const definition = new RegExp(`(?:${externalsPlaceholder.source})(?=.*require\\('((?:[^'\\\\]|\\\\.)*)'\\))`, 'g');
    return code.replace(definition, (_, specifier: string) => {
      this.requests.push({ specifier: specifier.replace(/\\(.)/g, '$1'), importer });
      return `__amdDependencies${this.requests.length - 1}__`;
    });
  }

  async gather(context: PluginContext): Promise<void> {
    const importsById = new Map<string, string[]>();
    const importsOf = (id: string) => importsById.get(id) ?? importsById.set(id, context.getModuleInfo(id)?.importedIds ?? []).get(id)!;
    const listFor = async ({ specifier, importer }: (typeof this.requests)[number]) => {
      const found = await context.resolve(specifier, importer, { kind: 'require-call', skipSelf: false });
      const reached = new Set<string>();
      const visit = (id: string): unknown => reached.has(id) || (reached.add(id), importsOf(id).forEach(visit));
      if (found) importsOf(found.id).forEach(visit);
      return JSON.stringify([...reached].flatMap((id) => this.resolver.amdNameOf(id) ?? []));
    };
    this.lists = await Promise.all(this.requests.map(listFor));
  }

  fillIn(code: string): string {
    return code.replace(/__amdDependencies(\d+)__/g, (_, index: string) => this.lists[Number(index)]!);
  }
}

function outputPlugin({ settings, stagingFolder }: BundleRequest, resolver: Resolver, styles: PackageStyles, table: string): Plugin {
  const dependencies = new AmdDependencies(resolver);
  return {
    name: 'bellows:output',
    transform: {
      filter: { id: /\.cjs$/ },
      handler: (code, id) => (id.startsWith(stagingFolder) ? { code: dependencies.mark(code, id), map: null } : null),
    },
    buildEnd(error) {
      return error ? undefined : dependencies.gather(this);
    },
    renderChunk(code, chunk, _options, { chunks }) {
      const needed = chunksFor(chunks[chunk.fileName]!, chunks);
      const sheets = needed.flatMap(({ moduleIds }) => styles.extract(moduleIds) ?? []);
      const needs = [...needed.slice(0, -1).map(({ fileName }) => fileName), ...sheets];
      const description = { fileName: chunk.fileName, needs, isEntry: chunk.isEntry };
      return { code: asScript(dependencies.fillIn(code), description, table, settings.publicPath), map: null };
    },
  };
}

/** What webpack would refuse, or do in another way, is left for webpack to judge. */
function checkLog(level: string, { code, message }: RolldownLog): void {
  if (level === 'warn' && code === 'UNRESOLVED_IMPORT') throw new NeedsWebpack(`an import that Rolldown cannot find (${message.split('\n')[0]})`);
}

export async function bundlePackages(request: BundleRequest, session: Session): Promise<Bundle> {
  const { rolldown, VERSION } = await importRolldown();

  // The chunks are made into scripts by their text, which another version may write in another way.
  if (!VERSION.startsWith('1.5.')) throw new NeedsWebpack(`Rolldown ${VERSION}`);
  const { settings, minifies } = request;
  const { root, appName } = session.project;
  const resolver = new Resolver(settings, request.redirects);
  const styles = new PackageStyles(settings);
  const target = session.browsers.oxcTarget;
  const swapsLinked = session.project.isWatching && !session.project.isProduction;
  const linked = new LinkedModules(join(request.stagingFolder, 'app.cjs'), request.compiler, resolver);
  const build = await rolldown({
    cwd: root,
    input: Object.fromEntries(Object.keys(settings.entries).map((name) => [name, entryPrefix + name])),
    platform: 'browser',
    tsconfig: false,
    shimMissingExports: true,

    // An entry's exports are copied as it ends, so the modules that run later must not be in it.
    preserveEntrySignatures: 'strict',
    resolve: {
      alias: settings.alias,
      aliasFields: [['browser']],
      conditionNames: settings.conditionNames,
      extensions: settings.extensions,
      mainFields: settings.mainFields,
    },
    transform: { target, define: { ...settings.define, 'define.amd': 'undefined' }, inject: settings.inject },
    plugins: [
      swapsLinked && linked.plugin(),
      outputPlugin(request, resolver, styles, `__chunks_${appName}`),
      ...compilePlugin(request, styles, session),
      resolver.plugin(),
    ],
    onLog: checkLog,
    checks: { pluginTimings: false },
    experimental: { attachDebugInfo: 'none' },
  });
  try {
    const { output } = await build.generate({
      format: 'cjs',
      exports: 'named',
      esModule: true,
      strict: false,
      dynamicImportInCjs: false,
      minifyInternalExports: false,
      entryFileNames: 'chunk.[name].[hash:20].js',
      chunkFileNames: 'chunk.[hash:20].js',
      hashCharacters: 'hex',
      sourcemap: settings.makesSourceMaps,
      comments: { legal: true, annotation: true, jsdoc: false },
      minify: minifies === 'later' ? false : { compress: { target }, mangle: true, codegen: { removeWhitespace: minifies === 'fully' } },
    });
    const chunks = Object.fromEntries(output.filter((one) => one.type === 'chunk').map((chunk) => [chunk.fileName, chunk]));
    const filesFor = (entry: OutputChunk) => chunksFor(entry, chunks).flatMap(({ fileName, moduleIds }) => [fileName, styles.extract(moduleIds) ?? []].flat());
    const entries = new Map(Object.values(chunks).filter(({ isEntry }) => isEntry).map((entry) => [entry.name, filesFor(entry)]));
    const files = new Map(output.map((one) => [one.fileName, one.type === 'chunk' ? one.code : Buffer.from(one.source)]));
    for (const chunk of Object.values(chunks)) session.bundles.set(`assets/${chunk.fileName}`, () => describeParts(chunk, session));
    const { script } = linked;
    if (script) {
      files.set(linkedScript, script);
      entries.get('app')!.unshift(linkedScript);
    }
    const sources = session.project.isWatching ? await build.watchFiles : [];
    return { files: new Map([...files, ...styles.files]), entries, sources };
  } finally {
    await build.close();
  }
}

function describeParts(chunk: OutputChunk, session: Session) {
  return Object.entries(chunk.modules).map(([id, { renderedLength }]) => {
    const name = id.startsWith('\0') ? `(generated) ${id.slice(1)}` : session.show(id).replace(/^node_modules\//, '');
    const owner = id.includes('node_modules') ? /^(@[^/]+\/)?[^/]+/.exec(name)![0] : '(generated)';
    return { name, package: owner, size: renderedLength };
  });
}
