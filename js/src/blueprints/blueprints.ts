// Finds and runs the blueprints of a project and its addons.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { errorIn, ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import { relativePath } from '../paths.js';
import { Blueprint, type Host, mainOf, NeedsEmberCli, type RunOptions } from './blueprint.js';
import { runEmberCli } from './ember-cli.js';
import { camelize } from './names.js';
import { parseOptions } from './options.js';
import { askAddon, type BlueprintProject, describeProject, type ProjectModel, projectModel, ui } from './project.js';
import { ReexportBlueprint } from './reexport.js';
import { type Task, taskFor } from './tasks.js';

await import('./stand-ins.js');

/** The flags of the command line, by their full names. */
export type Flags = Record<string, string | boolean | null>;

export class Blueprints implements Host {
  readonly project: BlueprintProject;
  readonly model: ProjectModel;
  readonly #flags: Flags;
  readonly #folders: { folder: string; isEmbers: boolean }[] = [];

  private constructor(project: BlueprintProject, flags: Flags) {
    [this.project, this.#flags] = [project, flags];
    this.model = projectModel(project, () => this.#folders.map(({ folder }) => folder));
  }

  static async open(project: BlueprintProject, flags: Flags): Promise<Blueprints> {
    const blueprints = new Blueprints(project, flags);
    blueprints.#folders.push({ folder: join(project.root, 'blueprints'), isEmbers: false });
    for (const addon of project.addons) {
      const computed = addon.computesPath ? await askAddon<string>(project, addon, 'blueprintsPath') : undefined;
      blueprints.#folders.push({ folder: resolve(addon.root, computed ?? 'blueprints'), isEmbers: addon.isEmbers });
    }
    if (project.emberCliBlueprints) blueprints.#folders.push({ folder: project.emberCliBlueprints, isEmbers: true });
    return (Blueprint.host = blueprints);
  }

  /** The same for the addons that are installed by now. */
  reopen(): Promise<Blueprints> {
    return Blueprints.open(describeProject(this.project.root), { '--force': this.#flags['--force'] ?? null });
  }

  taskFor(name: string): Task {
    return taskFor(name, this);
  }

  folderOf(name: string, skipsEmbers = false): string | undefined {
    const candidates = name.split(/[\\/]/).includes('..') ? [] : this.#folders.filter(({ isEmbers }) => !(isEmbers && skipsEmbers));
    return candidates.map(({ folder }) => join(folder, name)).find((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  }

  async runDefaults(names: string[], words: string[], given: object): Promise<void> {
    for (const { name, defaultBlueprint } of this.project.addons.filter((addon) => names.includes(addon.name))) {
      if (this.#ownFolderOf(defaultBlueprint)) await this.generate(defaultBlueprint, words.length > 0 ? words : [name], false, given);
      console.log(`Installed ${name}.`);
    }
  }

  /** Runs a blueprint, the one for its test, and in a v1 addon the one for its re-export. */
  async generate(type: string, words: string[], isDestroying: boolean, given: object = {}): Promise<void> {
    if (!this.#ownFolderOf(type) && !this.project.builtIn.includes(type)) throw new ProjectError(`There is no generator \`${type}\``, 'bellows generate --help  lists the built-in ones');
    const parts = [type, `${type}-test`, `${type}-addon`].map((name, index) => {
      const folder = index === 2 && !this.#ownFolderOf(type) ? undefined : this.#ownFolderOf(name);
      return folder === undefined ? undefined : blaming(this.project.root, folder, () => Blueprint.load(folder, { project: this.model, ui }));
    });
    try {
      if (parts.every((part) => !part || (part instanceof Blueprint && !part.usesInternals()))) return await this.#runParts(type, parts, words, isDestroying, given);
    } catch (error) {
      if (!(error instanceof NeedsEmberCli)) throw error;
    }
    return this.#handOver(type, words, isDestroying);
  }

  async #runParts(type: string, [main, test, reexport]: (Blueprint | undefined)[], words: string[], isDestroying: boolean, given: object): Promise<void> {
    const optionsFor = (extra: object = {}) => ({ ...this.#options(type, words, [main, test].flatMap((part) => part?.availableOptions ?? []), given), ...extra });
    const { dummy, inRepoAddon, in: within, entity } = optionsFor();
    const run = async (name: string, blueprint: Blueprint | undefined, options: RunOptions) => {
      if (!blueprint) return this.#runBuiltIn(name, options, isDestroying);
      if (main && blueprint !== main && blueprint.locals === Blueprint.prototype.locals) blueprint.locals = (own) => main.locals(own);
      try {
        await blueprint[isDestroying ? 'uninstall' : 'install'](options);
      } catch (error) {
        throw error instanceof NeedsEmberCli ? error : errorIn(relativePath(this.project.root, mainOf(blueprint.path) ?? blueprint.path), error);
      }
    };

    await run(type, main, optionsFor());
    if (dummy) return;
    await run(`${type}-test`, test, optionsFor({ installingTest: true }));
    if (!main || within || type.includes('-addon') || !(inRepoAddon || this.project.sourceFolder === 'addon')) return;
    const wrapper = reexport ?? (type !== 'mixin' && entity.name && main.supportsAddon() ? new ReexportBlueprint(main.path) : undefined);
    if (wrapper) await run(`${type}-addon`, wrapper, optionsFor({ installingAddon: true }));
  }

  #ownFolderOf(name: string): string | undefined {
    return this.folderOf(name, this.project.builtIn.includes(name));
  }

  #options(type: string, words: string[], specs: Blueprint['availableOptions'], given: object): RunOptions {
    const { project, model } = this;
    const flags = this.#flags;
    const { options, positional } = parseOptions(words, specs, project.settings);
    const [name, ...pairs] = positional;
    const taskOptions = {
      ...options,
      dryRun: false,
      inRepoAddon: null,
      ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== null).map(([flag, value]) => [camelize(flag.slice(2)), value])),
      ...(flags['--javascript'] && { typescript: false }),
      in: typeof flags['--in'] === 'string' ? resolve(project.root, flags['--in']) : null,
      pod: flags['--pod'] === true || (project.usesPods && !flags['--classic']),
      args: [type, ...positional],
      isTypeScriptProject: project.isTypeScript,
      ...given,
    };
    const entity = { name, options: Object.fromEntries(pairs.map((pair) => [pair.split(':')[0]!, pair.split(':').slice(1).join(':')])) };
    return { entity, rawArgs: words, target: project.root, project: model, settings: project.settings, originBlueprintName: type, ui, taskOptions, ...taskOptions };
  }

  #runBuiltIn(type: string, options: RunOptions, isDestroying: boolean): void {
    if (!this.project.builtIn.includes(type)) return;
    const { dryRun, force, pod, typescript, dummy, inRepoAddon } = options;
    const flags = { ...this.#flags, '--pod': pod, '--classic': !pod, '--typescript': typescript, '--dummy': dummy, '--in': options.in, '--in-repo-addon': inRepoAddon };
    ui.write(callNative('runGenerator', this.project.root, JSON.stringify({ type, name: options.entity.name, flags, isDestroying, dryRun, force }))![0]!);
  }

  async #handOver(type: string, words: string[], isDestroying: boolean): Promise<void> {
    const { '--force': force, ...flags } = this.#flags;
    const message = `Only Ember CLI can destroy a ${type}, and it deletes changed files without asking.`;
    if (isDestroying && !force && !flags['--dry-run']) {
      const question = { name: 'goes', type: 'confirm', message: `${message} Go on? [y/N]`, default: false };
      if (!((await ui.prompt(question)) as { goes: boolean }).goes) throw new ProjectError(`Nothing was changed. ${message}`, 'pass --force to do it anyway');
    }
    const spellings: Record<string, string> = { '--javascript': '--no-typescript', '--class': '-gc', '--nested': '-ns' };
    const passed = Object.entries(flags).flatMap(([flag, value]) => (typeof value === 'string' ? [`${flag}=${value}`] : value ? [spellings[flag] ?? flag] : []));
    runEmberCli(this.project.root, [isDestroying ? 'destroy' : 'generate', type, ...words, ...passed, ...(isDestroying ? [] : ['--no-lint-fix'])], `The blueprint ${type}`);
  }
}

function blaming<Result>(root: string, folder: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw errorIn(relativePath(root, mainOf(folder) ?? folder), error);
  }
}
