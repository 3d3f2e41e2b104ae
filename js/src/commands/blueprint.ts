// Runs the Ember CLI blueprints of a project and its addons.
import { statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Blueprint, type Host } from '../blueprints/blueprint.js';
import { camelize } from '../blueprints/names.js';
import { parseOptions } from '../blueprints/options.js';
import { askAddon, type BlueprintProject, describeProject, ui } from '../blueprints/project.js';
import { errorIn, ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import { findFile, importConfig, requireFrom } from '../project-modules.js';

interface Request {
  type: string;
  words: string[];
  flags: Record<string, string | boolean | null>;
  isDestroying: boolean;
  project: BlueprintProject;
}

const mainOf = (folder: string) => findFile(folder, 'index', ['.js', '.cjs', '.mjs']);

class Blueprints implements Host {
  readonly project: BlueprintProject;
  readonly #flags: Request['flags'];
  readonly #folders: { folder: string; isEmbers: boolean }[] = [];

  constructor(project: BlueprintProject, flags: Request['flags']) {
    [this.project, this.#flags] = [project, flags];
  }

  async open(): Promise<this> {
    this.#folders.push({ folder: join(this.project.root, 'blueprints'), isEmbers: false });
    for (const addon of this.project.addons) {
      const computed = addon.computesPath ? await askAddon<string>(this.project, addon, 'blueprintsPath') : undefined;
      this.#folders.push({ folder: resolve(addon.root, computed ?? 'blueprints'), isEmbers: addon.isEmbers });
    }
    return this;
  }

  folderOf(name: string, skipsEmbers = this.project.builtIn.includes(name)): string | undefined {
    const candidates = name.split(/[\\/]/).includes('..') ? [] : this.#folders.filter(({ isEmbers }) => !(isEmbers && skipsEmbers));
    return candidates.map(({ folder }) => join(folder, name)).find((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  }

  find(name: string): Blueprint | undefined {
    const folder = this.folderOf(name, false);
    const main = folder && mainOf(folder);
    const exported = (main ? requireFrom(folder)(main) : {}) as { default?: object };
    return folder ? new Blueprint(folder, this).extendWith(exported.default ?? exported) : undefined;
  }

  async install(names: string[]): Promise<void> {
    await runDefaultBlueprints({ names, force: this.#flags['--force'] === true });
  }

  /** False when nobody has a blueprint of that name. */
  async run(type: string, words: string[], isDestroying: boolean, origin = type): Promise<boolean> {
    const flags = this.#flags;
    const common = { dryRun: flags['--dry-run'] === true, force: flags['--force'] === true };
    const folder = this.folderOf(type);
    if (!folder) {
      if (!this.project.builtIn.includes(type)) return false;
      ui.write(callNative('runGenerator', this.project.root, JSON.stringify({ type, name: words.find((word) => word[0] !== '-'), flags, isDestroying, ...common }))![0]!);
      return true;
    }

    const main = mainOf(folder);
    try {
      const members = main ? await importConfig(main) : {};
      if (typeof members !== 'object') throw new Error('A blueprint must export an object; one that exports a class needs Ember CLI');
      const blueprint = new Blueprint(folder, this).extendWith(members ?? {});
      const { options, positional } = parseOptions(words, blueprint.availableOptions);
      const [name, ...pairs] = positional;
      await blueprint[isDestroying ? 'uninstall' : 'install']({
        ...options,
        ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== null).map(([flag, value]) => [camelize(flag.slice(2)), value])),
        ...common,
        ...(flags['--javascript'] && { typescript: false }),
        pod: flags['--pod'] === true || (this.project.usesPods && !flags['--classic']),
        entity: { name, options: Object.fromEntries(pairs.map((pair) => [pair.split(':')[0]!, pair.split(':').slice(1).join(':')])) },
        args: [type, ...positional],
        rawArgs: words,
        target: this.project.root,
        project: blueprint.project,
        isTypeScriptProject: this.project.isTypeScript,
        originBlueprintName: origin,
        ui,
      });
    } catch (error) {
      throw errorIn(relative(this.project.root, main ?? folder), error);
    }
    return true;
  }
}

export async function runBlueprint({ type, words, flags, isDestroying, project }: Request): Promise<void> {
  const blueprints = await new Blueprints(project, flags).open();
  if (!(await blueprints.run(type, words, isDestroying))) throw new ProjectError(`There is no generator \`${type}\``, 'bellows generate --help  lists the built-in ones');
  await blueprints.run(`${type}-test`, words, isDestroying, type);
  if (flags['--dry-run']) console.log('This was a dry run.');
}

export async function runDefaultBlueprints({ names, force }: { names: string[]; force: boolean }): Promise<void> {
  const project = describeProject();
  const blueprints = await new Blueprints(project, { '--force': force }).open();
  for (const { name, defaultBlueprint } of project.addons.filter((addon) => names.includes(addon.name))) {
    if (blueprints.folderOf(defaultBlueprint)) await blueprints.run(defaultBlueprint, [name], false);
    console.log(`Installed ${name}.`);
  }
}
