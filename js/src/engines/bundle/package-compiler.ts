// Does for a package's file what ember-auto-import's Babel rules would.
import { dirname } from 'node:path';
import { slashed } from '../../paths.js';
import { requireFrom } from '../../project-modules.js';
import { call } from '../../protocol/call.js';
import { ModuleCompiler, type RunBabel } from '../compile/module-compiler.js';
import { plainSettings } from '../compile/plan.js';
import type { Session } from '../session.js';
import { type BabelRule, NeedsWebpack } from './webpack-config.js';

interface Babel {
  transformAsync(text: string, options: object): Promise<{ code: string }>;
}

/** A macro, a template or a decorator. In a comment, an at-sign mostly follows an asterisk. */
export const compilerSigns = /@embroider\/macros|@ember\/template-compil|htmlbars|(?:^|[{;}=(,]|export|default)[ \t]*@[A-Za-z_$(]/m;

/** An import or a require whose specifier is put together. */
export const computedImportSigns = /import\(\s*(?:\/\*.*?\*\/\s*)*`[^`]*\$\{|\((?:['"]\.\.?\/[^'"\n]*['"]\s*(?:\+|\.concat)|`\.\.?\/[^`\n]*\$\{)/;

/** webpack follows a computed import in every file, also in one that Babel has compiled or has skipped. */
export function expandComputedImports(file: string, text: string): string | undefined {
  if (!computedImportSigns.test(text)) return undefined;
  const settings = plainSettings('Bundled');
  const modules = [{ name: slashed(file), file: { path: file, text } }];
  const [result] = call('compileModules', { settings, modules }).modules;
  if (result!.code === undefined) throw new NeedsWebpack(`a computed import in ${file}`);
  return result!.code;
}

export class PackageCompiler {
  private readonly compilers = new Map<BabelRule, ModuleCompiler>();

  /** @param home A folder from which ember-auto-import's own Babel is found. */
  constructor(
    private readonly rules: BabelRule[],
    private readonly home: string,
    private readonly session: Session,
  ) {}

  /** Whether some plugin must see files that have none of the signs. */
  get needsEveryFile(): boolean {
    return this.compilerFor(this.rules[0]!).plan.plugins.some(({ sign }) => !sign);
  }

  /** Undefined for a file that stays as it is. */
  async compile(file: string, text: string): Promise<string | undefined> {
    const rule = file.endsWith('.svg') ? this.rules[0] : this.rules.find((one) => one.test(file));
    if (!rule) return expandComputedImports(file, text);
    const compiler = this.compilerFor(rule);
    const name = slashed(file.endsWith('.svg') ? `${file}?component` : file);
    const module = { name, file: { path: this.session.show(file), text } };
    const job = { module, path: name, textForBabel: () => text, realPaths: {}, needsUs: file.endsWith('.svg') };
    const [compiled] = await compiler.compile([job], { format: 'Bundled', makesSourceMaps: false });
    return (compiled!.isNative ? undefined : expandComputedImports(file, compiled!.code)) ?? compiled!.code;
  }

  private compilerFor(rule: BabelRule): ModuleCompiler {
    if (!this.compilers.has(rule)) {
      const runBabel: RunBabel = async (text, filename) => {
        const loader = requireFrom(this.home).resolve('babel-loader');
        const babel = requireFrom(dirname(loader))('@babel/core') as Babel;
        return (await babel.transformAsync(text, { ...rule.use.options, filename })).code;
      };
      this.compilers.set(rule, new ModuleCompiler(rule.use.options, runBabel, this.session));
    }
    return this.compilers.get(rule)!;
  }
}
