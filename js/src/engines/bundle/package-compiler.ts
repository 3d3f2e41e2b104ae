// Does for a package's file what ember-auto-import's Babel rules would.
import { dirname } from 'node:path';
import { slashed } from '../../paths.js';
import { requireFrom } from '../../project-modules.js';
import { ModuleCompiler, type RunBabel } from '../compile/module-compiler.js';
import type { Session } from '../session.js';
import type { BabelRule } from './webpack-config.js';

interface Babel {
  transformAsync(text: string, options: object): Promise<{ code: string }>;
}

/** A macro, a template or a decorator. In a comment, an at-sign mostly follows an asterisk. */
export const compilerSigns = /@embroider\/macros|@ember\/template-compil|htmlbars|(?:^|[{;}=(,]|export|default)[ \t]*@[A-Za-z_$(]/m;

/** An import or a require whose specifier is put together. */
export const computedImportSigns = /import\(\s*(?:\/\*.*?\*\/\s*)*`[^`]*\$\{|\((?:['"]\.\.?\/[^'"\n]*['"]\s*(?:\+|\.concat)|`\.\.?\/[^`\n]*\$\{)/;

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

  /** Undefined for a file that the rules leave alone. */
  async compile(file: string, text: string): Promise<string | undefined> {
    const rule = file.endsWith('.svg') ? this.rules[0] : this.rules.find((one) => one.test(file));
    if (!rule) return undefined;
    const compiler = this.compilerFor(rule);
    const name = slashed(file.endsWith('.svg') ? `${file}?component` : file);
    const module = { name, file: { path: this.session.show(file), text } };
    const job = { module, path: name, textForBabel: () => text, realPaths: {}, needsUs: file.endsWith('.svg') };
    const [compiled] = await compiler.compile([job], { format: 'Bundled', makesSourceMaps: false });
    return compiled!.code;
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
