// The options of ember-auto-import, whose work Vite does.
import { resolve } from 'node:path';
import type { UserConfig } from 'vite';
import type { AppSetup } from '../ember-cli/app-setup.js';
import type { Options } from '../ember-cli/types.js';
import { notice } from '../messages.js';
import { styleTags } from '../styles/imported-sheets.js';

interface Given {
  alias?: Record<string, string>;
  exclude?: string[];
  allowAppImports?: string[];
  publicAssetURL?: string;
  watchDependencies?: (string | string[])[];
  insertScriptsAt?: string;
  insertStylesAt?: string;
  webpack?: { externals?: unknown; plugins?: (object | null)[]; entry?: Record<string, string | string[]>; resolve?: { conditionNames?: string[]; alias?: Record<string, string> } };
}

const honoured = new Set(
  'alias exclude allowAppImports publicAssetURL watchDependencies insertScriptsAt insertStylesAt forbidEval webpack webpack.externals webpack.entry webpack.resolve webpack.resolve.conditionNames webpack.resolve.alias'.split(' '),
);

export const scriptTags = /[ \t]*(?:<script type="module" crossorigin src="[^"]*"><\/script>|<link rel="modulepreload" crossorigin href="[^"]*">)\n?/g;

export class AutoImport {
  readonly options: Given;
  private readonly aliases: [string, string][];
  private readonly excluded: string[];

  constructor({ app, addons, webpack: hasOwnConfig }: AppSetup) {
    // Embroider switches ember-auto-import off, and webpack then has a config of its own.
    const all = [app, ...addons.values()].map(({ options }) => ((hasOwnConfig ? undefined : options?.autoImport) ?? {}) as Given);
    this.options = all[0]!;
    this.aliases = all.flatMap(({ alias, webpack }) => Object.entries({ ...webpack?.resolve?.alias, ...alias })).filter(([, target]) => typeof target === 'string');
    this.excluded = all.flatMap(({ exclude }) => exclude ?? []);
    const { webpack } = this.options;
    const names = [...Object.keys(this.options), ...Object.keys(webpack ?? {}).map((key) => `webpack.${key}`), ...Object.keys(webpack?.resolve ?? {}).map((key) => `webpack.resolve.${key}`)];
    const unused = names.filter((name) => !honoured.has(name));
    if (unused.length > 0) notice(`These autoImport options have no meaning without webpack, and can be removed: ${unused.join(', ')}`);
  }

  get redirectsImports(): boolean {
    return this.aliases.length > 0 || this.options.webpack?.externals !== undefined;
  }

  /** An alias is a prefix, unless it ends with `$`. */
  aliasFor(specifier: string): string | undefined {
    for (const [name, target] of this.aliases) {
      if (name === `${specifier}$` || name === specifier) return target;
      if (specifier.startsWith(`${name}/`) && !`${specifier}/`.startsWith(`${target}/`)) return target + specifier.slice(name.length);
    }
    return undefined;
  }

  excludes(specifier: string): boolean {
    return this.excluded.some((name) => `${specifier}/`.startsWith(`${name}/`));
  }

  /** The global that stands for a module, by any of the ways in which webpack's `externals` can say so. */
  async globalFor(specifier: string): Promise<string | undefined> {
    for (const rule of [this.options.webpack?.externals].flat()) {
      const data = { request: specifier, context: process.cwd() };
      const found: unknown =
        typeof rule === 'function' ? await (rule.length > 1 ? new Promise((done) => rule(data, (_error: unknown, result: unknown) => done(result))) : rule(data))
        : rule instanceof RegExp ? rule.test(specifier)
        : typeof rule === 'string' ? rule === specifier
        : Object.hasOwn((rule ?? {}) as Options, specifier) && (rule as Options)[specifier];
      if (found) return found === true ? specifier : [(found as Options).root ?? found].flat().join('.').replace(/^\w+ /, '');
    }
    return undefined;
  }

  viteConfig(root: string, defaultConditions: string[]): UserConfig & { entries: Record<string, string> } {
    const { publicAssetURL, webpack } = this.options;
    const conditions = webpack?.resolve?.conditionNames?.filter((name) => name !== 'require').flatMap((name) => (name === '...' ? defaultConditions : name));
    const entries = Object.entries(webpack?.entry ?? {}).flatMap(([name, files]) => [files].flat().map((file, index) => [index ? `${name}${index}` : name, file.startsWith('.') ? resolve(root, file) : file]));
    return {
      entries: Object.fromEntries(entries) as Record<string, string>,
      resolve: conditions && { conditions },
      experimental: publicAssetURL ? { renderBuiltUrl: (file) => (file.startsWith('assets/') ? publicAssetURL.replace(/\/?$/, '/') + file.slice('assets/'.length) : undefined) } : {},
    };
  }

  /** Moves the tags that the bundler added to the elements that mark their place, and puts extra entries at theirs. */
  placeTags(html: string, urlOfEntry: (name: string) => string | undefined): string {
    for (const [element, pattern] of [[this.options.insertScriptsAt, scriptTags], [this.options.insertStylesAt, styleTags]] as const) {
      const marker = new RegExp(`<${element}\\b([^>]*)>(?:\\s*</${element}>)?`, 'g');
      if (!element || !marker.test(html)) continue;
      let tags = html.match(pattern) ?? [];
      html = html.replace(pattern, '').replace(marker, (_marker, attributes: string) => {
        const name = /\bentrypoint=["']?([^"'\s>]+)/.exec(attributes)?.[1] ?? 'app';
        const others = attributes.replace(/\s*\bentrypoint=\S+/, '');
        const extra = name === 'app' || name === 'tests' ? undefined : urlOfEntry(name);
        if (extra) return pattern === scriptTags ? `<script type="module" src="${extra}"${others}></script>` : '';
        const placed = tags.map((tag) => tag.trim().replace('>', () => `${others}>`)).join('\n');
        tags = [];
        return placed;
      });
    }
    return html;
  }
}
