// Runs the plugins and template transforms that the compiler has no counterpart for, through the project's own Babel.
import { basename, dirname, resolve } from 'node:path';
import type { ResolvedConfig, Rolldown } from 'vite';
import { usesCaches } from '../caches.js';
import { compiledMark } from '../ember-cli/amd-modules.js';
import { messageOf, notice, ProjectError, seconds } from '../messages.js';
import { slashed } from '../paths.js';
import type { ProjectConfig } from '../plugin/project.js';
import { resolveFrom } from '../project-modules.js';
import type { ForeignConfig } from './babel-config.js';
import { areUnchanged } from './file-reads.js';
import { withModuleName } from './module-names.js';
import { type BabelJob, type BabelResult, runBabel } from './run-babel.js';

type Work = Pick<ForeignConfig, 'plugins' | 'presets' | 'transforms'>;

const holdsTemplates = /@ember\/template-compil|htmlbars|<template>/;

/** What a template must have for an addon's transform to change it, by the name that the addon registers. */
const transformSigns = new Map([['ref-transform', /-ref\b|\bref-to\b/]]);
const templatePlugin = 'babel-plugin-ember-template-compilation';

function matches(patterns: unknown, file: string, root: string): boolean {
  return [patterns].flat().some((pattern) => {
    if (pattern instanceof RegExp) return pattern.test(file);
    if (typeof pattern === 'function') return pattern(file, { dirname: root });
    const source = slashed(resolve(root, String(pattern))).replace(/[.+^${}()|[\]]/g, '\\$&').replace(/\*\*\/?|\*/g, (stars) => (stars === '*' ? '[^/]*' : '.*'));
    return new RegExp(`^${source}(/|$)`).test(file);
  });
}

export function nameOf(entry: unknown): string {
  const plugin: unknown = Array.isArray(entry) ? entry[0] : entry;
  if (typeof plugin !== 'string') return (plugin as { name?: string }).name || 'an inline plugin';
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(plugin)?.[1] ?? (plugin.startsWith('/') ? basename(plugin) : plugin);
}

export class ForeignBabel {
  readonly isNeeded: boolean;
  private readonly claimed = new Map<string, Work>();
  private readonly used = new Set<string>();
  /** Each module's last result, with the text that it was made from. */
  private readonly kept = new Map<string, BabelResult & { code: string }>();
  private reported = 0;
  private cost = 0;
  private queue: Promise<unknown> = Promise.resolve();

  /** @param keepsResults For the server, which bundles the same files again and again. */
  constructor(
    private readonly project: ProjectConfig,
    private readonly keepsResults = false,
  ) {
    const hasWork = (config: ForeignConfig): boolean => config.plugins.length + config.presets.length + config.transforms.length > 0 || config.overrides.some(hasWork);
    this.isNeeded = hasWork(project.babel.foreign);
  }

  /** Decides whether anything applies to this file. */
  claim(id: string, code: string): boolean {
    const work: Work = { plugins: [], presets: [], transforms: [] };
    const file = id.split('?')[0]!;
    if (!code.startsWith(compiledMark)) this.gather(this.project.babel.foreign, file, work);
    const mayHaveTemplates = file.endsWith('.hbs') || holdsTemplates.test(code) || !file.includes('/node_modules/') || /\/components\//.test(file);
    if (!mayHaveTemplates) work.transforms = [];
    this.claimed.delete(id);
    if (work.plugins.length + work.presets.length + work.transforms.length > 0) this.claimed.set(id, work);
    return this.claimed.has(id);
  }

  /** Whether the config has anything for a file, whatever is in it. */
  appliesTo(file: string): boolean {
    const work: Work = { plugins: [], presets: [], transforms: [] };
    this.gather(this.project.babel.foreign, file, work);
    return work.plugins.length + work.presets.length + work.transforms.length > 0;
  }

  hasClaimed(id: string): boolean {
    return this.claimed.has(id);
  }

  transform(code: string, id: string, vite: ResolvedConfig): Promise<Rolldown.TransformResult> {
    return this.run(code, id, vite.command === 'serve' || Boolean(vite.build.sourcemap));
  }

  /** The other files that plugins read for a module, if its result is kept. */
  filesReadFor(id: string): string[] {
    return [...(this.kept.get(id)?.reads ?? [])].filter(([, { wasRead }]) => wasRead).map(([path]) => path);
  }

  reportCost(): void {
    // The server builds after every edit.
    if (this.used.size === this.reported) return;
    this.reported = this.used.size;
    notice(`Babel ran ${[...this.used].join(', ')}, which took ${seconds(this.cost)}. Remove them, or narrow them with \`overrides\`, to build without it.`);
  }

  private gather(config: ForeignConfig, file: string, work: Work): void {
    const { root } = this.project;
    const wanted = [config.test, config.include, config.only].filter(Boolean);
    const unwanted = [config.exclude, config.ignore].filter(Boolean);
    if (!wanted.every((patterns) => matches(patterns, file, root)) || unwanted.some((patterns) => matches(patterns, file, root))) return;
    for (const kind of ['plugins', 'presets', 'transforms'] as const) work[kind].push(...config[kind].filter((entry) => !work[kind].includes(entry)));
    for (const override of config.overrides) this.gather(override, file, work);
  }

  private async run(code: string, id: string, sourceMaps: boolean): Promise<Rolldown.TransformResult> {
    const { root } = this.project;
    const { plugins, presets, transforms: claimed } = this.claimed.get(id)!;
    const transforms = claimed.filter((transform) => transformSigns.get(nameOf(transform))?.test(code) ?? true);
    const hasTemplates = transforms.length > 0 && holdsTemplates.test(code);
    const running = [...plugins, ...presets, ...(hasTemplates ? transforms : [])].map(nameOf);
    if (running.length === 0) return undefined;
    const filename = id.split('?')[0]!;
    const templates = hasTemplates ? [[this.findTemplatePlugin(running[0]!), { targetFormat: 'hbs', transforms: withModuleName(transforms, filename, this.project) }]] : [];
    try {
      const job = { root, code, filename, sourceMaps, presets, plugins: [...templates, ...plugins], neededFor: running[0]! };
      const { output } = this.findKept(id, code) ?? (await this.runAndKeep(id, job));
      for (const name of running) this.used.add(name);
      return output && { ...output };
    } catch (error) {
      if (error instanceof ProjectError) throw error;
      throw new ProjectError(`Babel failed while running ${running.join(', ')}: ${messageOf(error)}`);
    }
  }

  private findKept(id: string, code: string): BabelResult | undefined {
    const kept = this.kept.get(id);
    return usesCaches() && kept?.code === code && areUnchanged(kept.reads) ? kept : undefined;
  }

  private async runAndKeep(id: string, job: BabelJob): Promise<BabelResult> {
    const result = (await this.project.babelThread?.run(job)) ?? (await this.runHere(job));
    this.cost += result.milliseconds;
    if (this.keepsResults) this.kept.set(id, { ...result, code: job.code });
    return result;
  }

  /** One at a time, so that the time that is reported is Babel's own. */
  private runHere(job: BabelJob): Promise<BabelResult> {
    const result = this.queue.then(() => runBabel(job));
    this.queue = result.catch(() => {});
    return result;
  }

  private findTemplatePlugin(transform: string): string {
    const { root } = this.project;
    const htmlbars = resolveFrom(root, 'ember-cli-htmlbars');
    const file = resolveFrom(root, templatePlugin) ?? (htmlbars && resolveFrom(dirname(htmlbars), templatePlugin));
    if (!file) throw new ProjectError(`The template transform ${transform} needs \`${templatePlugin}\`, which is not installed`, 'add it to the project');
    return file;
  }
}
