// Under the server, the modules of linked v2 addons leave the chunks for a script of AMD modules.
// The page can then swap them one by one, as it does the app's.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Literal, parse } from 'acorn';
import type { Plugin, PluginContext } from 'rolldown';
import { relativePath, slashed } from '../../paths.js';
import { call } from '../../protocol/call.js';
import { plainSettings } from '../compile/plan.js';
import type { PackageCompiler } from './package-compiler.js';
import type { Resolver } from './resolve-plugin.js';

export const linkedScript = 'chunk.linked.js';

/** What follows the addon's name in the name of such a module, before its path in the package. */
export const linkedFolder = '-linked';

/** How ember-auto-import's entry defines a package's module. */
const staticImport = /\bd\(('(?:[^'\\]|\\.)*'), .*\besc\(require\('((?:[^'\\]|\\.)*)'\)\); \}\);/g;

const needsBundler = /\b(import|require)\s*\(|\bimport\.meta\b|\bmodule\.exports\b/;

interface Manifest {
  name: string;
  'ember-addon'?: { version?: number };
}

interface LinkedModule {
  name: string;
  code: string;
  /** The specifiers of its imports. */
  sources: Literal[];
}

function amdNameOf(file: string): string | undefined {
  if (!/^[^\0?]+\.m?js$/.test(file) || file.includes('node_modules')) return undefined;
  let folder = dirname(file);
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  const path = join(folder, 'package.json');
  const manifest = existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Manifest) : undefined;
  if (manifest?.['ember-addon']?.version !== 2) return undefined;
  return `${manifest.name}/${linkedFolder}/${relativePath(folder, file).replace(/\.m?js$/, '')}`;
}

function importsIn(code: string): Literal[] | undefined {
  try {
    const { body } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    return body.flatMap((statement) => ('source' in statement && statement.source ? [statement.source] : []));
  } catch {
    // The bundler says what is wrong with it.
    return undefined;
  }
}

export class LinkedModules {
  /** Undefined for a file that stays in a chunk. */
  private readonly modules = new Map<string, LinkedModule | undefined>();
  private readonly definitions = new Map<string, string>();
  /** The entry's imports that lead to linked modules, with the names of those. */
  private readonly aliases = new Map<string, string>();
  /** What the linked modules import from the chunks, by the names that they use. */
  private readonly bundled = new Map<string, string>();

  constructor(
    private readonly entry: string,
    private readonly compiler: PackageCompiler,
    private readonly resolver: Resolver,
  ) {}

  /** Undefined when the app imports no linked module. */
  get script(): string | undefined {
    const sorted = [...this.definitions.keys()].toSorted().map((name) => `${this.definitions.get(name)}\n`);
    return sorted.length > 0 ? sorted.join(';') : undefined;
  }

  plugin(): Plugin {
    const start = this.start.bind(this);
    const isEntry = (id: string) => slashed(id) === slashed(this.entry);
    return {
      name: 'bellows:linked-modules',
      buildStart() {
        return start(this);
      },

      // An installed package, or code that loads on demand, may import one too.
      load: {
        filter: { id: { include: /\.m?js$/, exclude: /node_modules/ } },
        handler: (id) => {
          const name = this.modules.get(id)?.name;
          return name && `module.exports = _eai_r(${JSON.stringify(name)});`;
        },
      },
      transform: { filter: { id: /\.cjs$/ }, handler: (code, id) => (isEntry(id) ? this.rewrite(code) : null) },
    };
  }

  private async start(context: PluginContext): Promise<void> {
    for (const [, , specifier] of readFileSync(this.entry, 'utf8').matchAll(staticImport)) {
      const found = await context.resolve(specifier!.replace(/\\(.)/g, '$1'), this.entry, { kind: 'require-call' });
      const module = found && (await this.take(found.id, context));
      if (module) this.aliases.set(specifier!, module.name);
    }
  }

  private async take(file: string, context: PluginContext): Promise<LinkedModule | undefined> {
    if (this.modules.has(file)) return this.modules.get(file);
    const module = await this.read(file);
    this.modules.set(file, module);
    if (!module) return undefined;
    context.addWatchFile(file);

    let { code } = module;
    for (const { value, start, end } of module.sources.toReversed()) {
      const name = await this.nameOfImport(value as string, file, context);
      code = code.slice(0, start) + JSON.stringify(name) + code.slice(end);
    }
    const modules = [{ name: module.name, file: { path: file, text: code } }];
    const [result] = call('finishModules', { settings: plainSettings('Amd'), modules }).modules;
    if (result!.code === undefined) context.error(result!.errors ?? `${file} cannot be made an AMD module`);
    this.definitions.set(module.name, result!.code);
    return module;
  }

  private async read(file: string): Promise<LinkedModule | undefined> {
    const name = amdNameOf(file);
    if (name === undefined) return undefined;
    const text = readFileSync(file, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
    const code = (await this.compiler.compile(file, text)) ?? text;
    const sources = needsBundler.test(code) || !/^(import|export)\b/m.test(code) ? undefined : importsIn(code);
    return sources && { name, code, sources };
  }

  private async nameOfImport(specifier: string, importer: string, context: PluginContext): Promise<string> {
    const found = await context.resolve(specifier, importer);
    if (!found) context.error(`${importer} imports \`${specifier}\`, which cannot be found`);
    const known = this.resolver.amdNameOf(found.id) ?? (await this.take(found.id, context))?.name;
    if (known) return known;
    const name = `-bundled/${createHash('md5').update(found.id).digest('hex')}`;
    this.bundled.set(name, found.id);
    return name;
  }

  /** The new definitions have the form of the others, and stand where those do. */
  private rewrite(entry: string): { code: string; map: null } {
    const added = [...this.bundled].map(([name, id]) => {
      const quoted = `'${id.replace(/['\\]/g, '\\$&')}'`;
      return `d('${name}', EAI_DISCOVERED_EXTERNALS(${quoted}), function() { return esc(require(${quoted})); });\n`;
    });
    const code = entry.replace(staticImport, (definition, requested: string, specifier: string) => {
      const name = this.aliases.get(specifier);
      return name ? `${added.splice(0).join('')}d.alias(${JSON.stringify(name)}, ${requested});` : definition;
    });
    return { code, map: null };
  }
}
