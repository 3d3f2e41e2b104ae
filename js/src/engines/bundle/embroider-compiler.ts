// Does for one file what the Babel config that Embroider wrote would.
import { existsSync, readFileSync } from 'node:fs';
import { slashed } from '../../paths.js';
import { requireFrom } from '../../project-modules.js';
import { lower } from '../compile/lower.js';
import { type Compiled, type Job, ModuleCompiler, type RunBabel } from '../compile/module-compiler.js';
import type { BabelOptions } from '../compile/plan.js';
import { packageOfFile } from '../packages.js';
import type { Session } from '../session.js';
import type { SourceMap } from '../source-maps.js';
import { readMovedPackages } from './moved-packages.js';
import { compilerSigns } from './package-compiler.js';

export interface Output {
  code: string;
  map?: SourceMap;
  /** The template beside the file, which was read too. */
  template?: string;
}

/** How Embroider writes an addon's template as a module, when no transform has added to its scope. */
const plainTemplateModule = /^import \{ precompileTemplate \} from "[^"]+";\s*export default precompileTemplate\(("(?:[^"\\]|\\.)*")(?:,\s*\{\s*moduleName: "[^"]*"\s*\})?\);?\s*$/;

function templateIn(module: string): string | undefined {
  try {
    return JSON.parse(plainTemplateModule.exec(module)![1]!.replace(/\\(.)/g, (escape, sign) => (sign === "'" ? sign : escape))) as string;
  } catch {
    return undefined;
  }
}

export class EmbroiderCompiler {
  private readonly compiler: ModuleCompiler;
  private readonly signs: RegExp;
  private waiting: { job: Job; settle(result: Promise<Compiled>): void }[] = [];

  constructor(
    babel: BabelOptions,
    runBabel: RunBabel,
    private readonly session: Session,
    makesSourceMaps: boolean,
  ) {
    this.compiler = new ModuleCompiler(babel, runBabel, session);
    const { settings } = this.compiler.plan;
    Object.assign(settings, { format: 'ForWebpack', makesSourceMaps });
    if (settings.macros) settings.macros.movedPackages = readMovedPackages(settings.macros.appRoot);
    const modules = [...settings.flags, ...settings.debugCalls, ...settings.movedImports, ...settings.filteredImports].map(({ module }) => module);
    const named = [...modules, ...Object.keys(settings.globals ?? {}), 'ember-concurrency', 'ember-compatibility-helpers'];
    this.signs = new RegExp([compilerSigns.source, ...named.map((name) => `['"]${name}['"]`)].join('|'), 'm');
  }

  /** Why Babel must see every file, if it must. */
  get reasonForBabel(): string | undefined {
    return this.compiler.plan.plugins.find(({ sign, path }) => !sign && !path)?.name;
  }

  async compile(file: string, text: string): Promise<Output> {
    const isRewritten = slashed(file).includes('/.embroider/');
    const template = isRewritten ? this.templateBeside(file) : undefined;
    let output: Output = { code: text };
    if (isRewritten || file.endsWith('.ts') || this.signs.test(text) || this.mayUseLoader(file, text)) {
      const { code, map } = await this.compileWithOthers(this.jobFor(file, text, template));
      output = { code, map, template };
    }
    const { needLowering, oxcTarget } = this.session.browsers;
    return { ...output, ...(needLowering && (await lower(file, output, oxcTarget, false))) };
  }

  /** In an Ember package `require` is the AMD loader's, and must be hidden from webpack. */
  private mayUseLoader(file: string, text: string): boolean {
    if (!text.includes('require')) return false;
    const root = packageOfFile(file)?.root;
    return !root || JSON.stringify((requireFrom(root)('./package.json') as { keywords?: unknown }).keywords ?? []).includes('"ember-addon"');
  }

  private templateBeside(file: string): string | undefined {
    if (!/(?<!\.hbs)\.[jt]s$/.test(file)) return undefined;
    return ['hbs', 'hbs.js'].map((extension) => file.slice(0, -2) + extension).find((path) => existsSync(path));
  }

  private jobFor(file: string, text: string, templateFile: string | undefined): Job {
    const name = slashed(file);

    // Embroider's plugins read its package rules, and look for the file's template.
    const job = { path: file, textForBabel: () => text, realPaths: {}, isImpure: true };

    // Embroider's own loader has made a script of a template.
    const module = { name, file: { path: /\.m?[jt]s$/.test(name) ? name : `${name}.js`, text } };
    if (!templateFile) return { ...job, module };
    const written = readFileSync(templateFile, 'utf8');
    const template = templateFile.endsWith('.js') ? templateIn(written) : written;
    if (template === undefined) return job;
    return { ...job, module: { ...module, template: { path: slashed(templateFile).replace(/\.js$/, ''), text: template } } };
  }

  /** webpack asks for many files at once, and one call compiles them on all cores. */
  private compileWithOthers(job: Job): Promise<Compiled> {
    if (this.waiting.length === 0) setImmediate(() => this.compileWaiting());
    return new Promise((settle) => this.waiting.push({ job, settle }));
  }

  private compileWaiting(): void {
    const batch = this.waiting.splice(0);
    const all = this.compiler.compile(batch.map(({ job }) => job));

    // After a failure, each file gets its own error.
    const alone = async (job: Job) => (await this.compiler.compile([job]))[0]!;
    for (const [index, { job, settle }] of batch.entries()) settle(all.then((results) => results[index]!, () => alone(job)));
  }
}
