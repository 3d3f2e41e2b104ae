// Resolves imports as ember-auto-import has webpack do it.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { ImportKind, Plugin, PluginContext } from 'rolldown';
import { amdModuleName } from './chunk-format.js';
import { type External, findExternal } from './externals.js';
import { type BundleSettings, NeedsWebpack } from './webpack-config.js';

export interface Redirects {
  appRoot: string;
  /** Whether the app's own files may be bundled, whose relative imports can lead to AMD modules. */
  bundlesAppFiles: boolean;
  /** The module that a v2 addon has given this name to, or else the name. */
  rename(specifier: string): string;
  /** Whether a package may import this one from the app, without depending on it. */
  comesFromApp(specifier: string, importer: string): boolean;
}

const emptyModule = '\0bellows:empty';

export class Resolver {
  private readonly externals = new Map<string, External>();
  private readonly idsByValue = new Map<string, string>();

  constructor(
    private readonly settings: BundleSettings,
    private readonly redirects: Redirects,
  ) {}

  /** The name in the AMD loader, for a module that stands for one. */
  amdNameOf(id: string): string | undefined {
    const external = this.externals.get(id);
    return external && 'module' in external ? external.module : undefined;
  }

  plugin(): Plugin {
    const resolve = this.resolve.bind(this);
    return {
      name: 'bellows:resolve',
      resolveId: {
        filter: this.redirects.bundlesAppFiles ? undefined : { id: /^[^./]|[!?]/ },
        handler(specifier, importer, { kind }) {
          return importer ? resolve(this, specifier, importer, { kind }) : null;
        },
      },
      load: { filter: { id: new RegExp(`${amdModuleName}|bellows:empty`) }, handler: (id) => this.load(id) },
    };
  }

  private load(id: string): string {
    const external = this.externals.get(id);
    if (!external) return 'module.exports = {};';
    return `module.exports = ${'module' in external ? `_eai_r(${JSON.stringify(external.module)})` : external.global};`;
  }

  private async resolve(context: PluginContext, specifier: string, importer: string, options: { kind: ImportKind }) {
    if (specifier.startsWith('\0')) return null;

    // An SVG's component imports only Ember, which its package need not depend on.
    if (importer.endsWith('.svg?component')) return this.idOf({ module: specifier });
    const external = await findExternal(this.settings.externals, specifier, importer);
    if (external) return this.idOf(external);
    if (specifier.endsWith('.svg?component')) {
      const found = await context.resolve(specifier.slice(0, -'?component'.length), importer, options);
      return found && `${found.id}?component`;
    }
    if (/[!?]/.test(specifier)) throw new NeedsWebpack(`the import \`${specifier}\``);

    const renamed = this.redirects.rename(specifier);
    const from = this.redirects.comesFromApp(renamed, importer) ? join(this.redirects.appRoot, 'package.json') : importer;
    const fallback = this.settings.fallback[renamed] ?? this.settings.fallback[`${renamed}$`];
    if (renamed === specifier && from === importer && fallback === undefined) return null;
    const found = await context.resolve(renamed, from, options);
    if (found || fallback === undefined) return found;
    return fallback === false ? emptyModule : context.resolve(fallback, from, options);
  }

  private idOf(external: External): string {
    const value = JSON.stringify(external);
    if (!this.idsByValue.has(value)) {
      // The name is made from the value alone, so that the output does not depend on which import came first.
      const number = BigInt(`0x${createHash('md5').update(value).digest('hex').slice(0, 12)}`);
      const id = `\0${amdModuleName}${'module' in external ? '' : 'global_'}${number}`;
      this.idsByValue.set(value, id);
      this.externals.set(id, external);
    }
    return this.idsByValue.get(value)!;
  }
}
