// Does the work of one Babel config: natively where the plan allows, and else with the project's own packages.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf, notice, ProjectError } from '../../messages.js';
import { call } from '../../protocol/call.js';
import type { CompileSettings, ModuleResult, SourceModule } from '../../protocol/types.g.js';
import type { Session } from '../session.js';
import { inlineMapComment, type SourceMap } from '../source-maps.js';
import { ForeignCache } from './foreign-cache.js';
import { OfficialTemplates } from './official-templates.js';
import { type BabelOptions, type Foreign, type Plan, plainSettings, planBabel } from './plan.js';

export interface Job {
  /** Undefined when only Babel can read the text. */
  module?: SourceModule;
  /** The path that Babel is told. */
  path: string;
  /** The text that Babel would get. */
  textForBabel(): string;
  /** The file on disk behind each path of `module`, if there is one. */
  realPaths: Record<string, string | undefined>;
  /** Whether it uses something that only our compiler knows. */
  needsUs?: boolean;
  /** Whether Babel's result depends on other files too. */
  isImpure?: boolean;
}

export interface Compiled extends Pick<ModuleResult, 'imports' | 'sheets'> {
  code: string;
  map?: SourceMap;
  isNative: boolean;
}

/** Runs the project's Babel. The key stands for its options, if anything can. */
export type RunBabel = (text: string, path: string, key?: string) => Promise<string>;

const textOf = ({ file, template }: SourceModule) => (template ? file.text + template.text : file.text);

function findForeign(all: Foreign[], module: SourceModule): Foreign | undefined {
  const text = textOf(module);
  return all.find(({ sign, path }) => (path ? path.test(module.name) : !sign || sign.test(text)));
}

export class ModuleCompiler {
  readonly plan: Plan;
  private official: OfficialTemplates | undefined;
  private running = 0;
  private busySince = 0;
  private knownCache: ForeignCache | undefined;

  constructor(
    private readonly babel: BabelOptions,
    private readonly runBabel: RunBabel,
    private readonly session: Session,
  ) {
    this.plan = planBabel(babel, session);
  }

  private get cache(): ForeignCache {
    return (this.knownCache ??= new ForeignCache(this.babel, this.session));
  }

  /** Throws the errors of all files at once. */
  async compile(jobs: Job[], overrides: Partial<CompileSettings> = {}): Promise<Compiled[]> {
    const settings = { ...this.plan.settings, ...overrides };
    const reasons = new Map(jobs.map((job) => [job, this.reasonForBabel(job)]));
    const native = jobs.filter((job) => reasons.get(job) === undefined);
    const results = new Map((await this.compileNatively(native, settings)).map((result, index) => [native[index]!, result]));

    const errors: string[] = [];
    const outputs = await Promise.all(
      jobs.map(async (job) => {
        const result = results.get(job);
        if (result?.warnings) process.stderr.write(this.withRealPaths(result.warnings, job));
        if (result?.code !== undefined) return { ...result, code: result.code, map: this.mapOf(result, job), isNative: true };
        try {
          if (process.env.BELLOWS_DEBUG && result?.errors) console.error(result.errors);

          // Babel has the last word on a file that we refuse.
          if (result?.errors && job.needsUs) throw new ProjectError(result.errors);
          return await this.compileWithBabel(job, settings, reasons.get(job) ?? 'code that only it understands');
        } catch (error) {
          errors.push(this.withRealPaths(result?.errors ?? this.explain(error, job, settings), job));
          return undefined;
        }
      }),
    );
    if (errors.length > 0) throw new AggregateError(errors.map((text) => new ProjectError(text.trimEnd())));
    return outputs as Compiled[];
  }

  private reasonForBabel({ module }: Job): string | undefined {
    return module ? findForeign(this.plan.plugins, module)?.name : 'a kind of file that only it reads';
  }

  private async compileNatively(jobs: Job[], settings: CompileSettings): Promise<ModuleResult[]> {
    if (jobs.length === 0) return [];
    const transforms = jobs.map(({ module }) => findForeign(this.plan.transforms, module!));
    const modules = jobs.map(({ module }, index) => ({ ...module!, defersTemplates: transforms[index] !== undefined }));
    const results = call('compileModules', { settings, modules }).modules;

    const deferred = [...results.keys()].filter((index) => results[index]!.deferred);
    if (deferred.length === 0) return results;

    const startedAt = performance.now();
    const texts = await (this.official ??= new OfficialTemplates(this.plan.compiler!, this.cache)).fillIn(
      deferred.map((index) => {
        const { code, deferred: templates } = results[index]!;
        return { code: code!, templates: templates!, filename: resolve(this.session.project.root, jobs[index]!.path) };
      }),
    );
    const timeForEach = (performance.now() - startedAt) / deferred.length;
    const filled = deferred.map((index, at) => ({ name: modules[index]!.name, file: { path: modules[index]!.file.path, text: texts[at] ?? '' } }));
    const finished = call('finishModules', { settings, modules: filled }).modules;
    for (const [at, index] of deferred.entries()) {
      results[index] = texts[at] === undefined ? {} : { ...results[index], code: undefined, ...finished[at] };
      const reason = transforms[index]?.name ?? `Ember ${settings.templates!.emberVersion}`;
      this.session.noteCost(`Ember's own template compiler ran, for ${reason}`, 1, timeForEach);
    }
    return results;
  }

  private async compileWithBabel(job: Job, settings: CompileSettings, reason: string): Promise<Compiled> {
    const lowered = job.needsUs ? this.lowerForBabel(job, settings) : undefined;
    const text = lowered?.code ?? job.textForBabel();
    const run = () => this.timed(reason, () => this.runBabel(text, job.path, this.cache.key));
    const code = await (job.isImpure ? run() : this.cache.get(`${job.path}\0${text}`, run));
    const imports = [...code.matchAll(/"([^"]*(?:\/-bellows-[\w-]+|\.svg\?component|\.(?:s?css|sass|less)))"/g)].map(([, name]) => name!);
    return { code, imports, sheets: lowered?.sheets, isNative: false };
  }

  /** Files overlap, so only the time in which any runs is counted. */
  private async timed(reason: string, run: () => Promise<string>): Promise<string> {
    if (this.running++ === 0) this.busySince = performance.now();
    try {
      return await run();
    } finally {
      const milliseconds = --this.running === 0 ? performance.now() - this.busySince : 0;
      this.session.noteCost(`Babel ran, for ${reason}`, 1, milliseconds);
    }
  }

  private lowerForBabel(job: Job, { templates }: CompileSettings): ModuleResult {
    const settings = { ...plainSettings('ForBabel'), templates };
    const [result] = call('compileModules', { settings, modules: [job.module!] }).modules;
    if (result!.errors) throw new ProjectError(result!.errors);
    return result!;
  }

  /** Our compiler names the place in the user's own file, where Babel names one in a text between. */
  private explain(error: unknown, job: Job, settings: CompileSettings): string {
    const modules = job.module ? [{ ...job.module, defersTemplates: false }] : [];
    const templates = settings.templates && { ...settings.templates, emberVersion: '5.12' };
    const ours = error instanceof ProjectError ? error.message : call('compileModules', { settings: { ...settings, templates }, modules }).modules[0]?.errors;
    const message = messageOf(error).replace(`${this.session.project.root}/${job.path}: `, '');
    if (process.env.BELLOWS_DEBUG) notice(String((error as Error).stack));
    return ours ?? `${job.module?.file.path ?? job.path}: Babel failed: ${message.replace(/\s+at .*(\n +at .*)+$/, '')}`;
  }

  private withRealPaths(text: string, { realPaths }: Job): string {
    for (const [path, real] of Object.entries(realPaths)) {
      if (real) text = text.replaceAll(`${path}:`, `${this.session.show(realpathSync(real))}:`);
    }
    return text;
  }

  private mapOf({ map }: ModuleResult, { module }: Job): SourceMap | undefined {
    return map ? { ...(JSON.parse(map) as SourceMap), sourcesContent: [module!.file.text] } : undefined;
  }
}

export function withInlineMap({ code, map }: Pick<Compiled, 'code' | 'map'>): string {
  return map ? `${code}\n${inlineMapComment(map)}\n` : code;
}
