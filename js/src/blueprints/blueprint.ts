// The object that an Ember CLI blueprint extends. Its members have the names that blueprints call and override.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { errorIn, ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import { camelize, classify, dasherize, pluralize } from './names.js';
import type { OptionSpec } from './options.js';
import { type BlueprintProject, projectModel, ui } from './project.js';
import { render } from './render.js';

export interface RunOptions extends Record<string, unknown> {
  entity: { name?: string; options: Record<string, string> };
  dryRun?: boolean;
  force?: boolean;
  pod?: boolean;
  typescript?: boolean;
}

interface TokenOptions {
  blueprintName: string;
  dasherizedModuleName: string;
  pod?: boolean;
  podPath: string;
  hasPathToken: boolean;
}

type Tokens = Record<string, (options: TokenOptions) => string>;
type Wanted = string | { name: string; target?: string };

/** What a blueprint needs from the command that runs it. */
export interface Host {
  project: BlueprintProject;
  find(name: string): Blueprint | undefined;
  install(names: string[]): Promise<void>;
}

const nameOf = (wanted: Wanted) => (typeof wanted === 'string' ? wanted : wanted.name);
const specifierOf = (wanted: Wanted) => (typeof wanted !== 'string' && wanted.target ? `${wanted.name}@${wanted.target}` : nameOf(wanted));
const isUtf8Text = (bytes: Buffer) => !bytes.includes(0) && Buffer.from(bytes.toString()).equals(bytes);

export class Blueprint {
  declare availableOptions?: OptionSpec[];
  declare shouldTransformTypeScript?: boolean;
  declare options: RunOptions;
  declare dryRun?: boolean;
  declare pod?: boolean;
  declare _super: object;
  name: string;
  path: string;
  project: ReturnType<typeof projectModel>;
  ui = ui;
  #host: Host;

  constructor(path: string, host: Host) {
    [this.name, this.path, this.#host, this.project] = [basename(path), path, host, projectModel(host.project)];
  }

  /** Adds a blueprint's own members. Each method can reach the one that it replaces through `_super`. */
  extendWith(members: object): this {
    for (const [key, value] of Object.entries(members) as [string, unknown][]) {
      const replaced = (Reflect.get(this, key) as unknown) ?? (() => {});
      const method = (...args: unknown[]) => {
        const outer = this['_super'];
        this['_super'] = Object.assign((...given: unknown[]) => Reflect.apply(replaced as () => unknown, this, given) as unknown, { [key]: replaced });
        try {
          return Reflect.apply(value as () => unknown, this, args) as unknown;
        } finally {
          this['_super'] = outer;
        }
      };
      Reflect.set(this, key, typeof value === 'function' ? method : value);
    }
    this.init();
    return this;
  }

  init(): void {}
  beforeInstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  afterInstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  beforeUninstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  afterUninstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  locals(_options: RunOptions): object | Promise<object> { return {}; }
  fileMapTokens(_options: object): Tokens { return {}; }
  filesPath(_options: RunOptions): string { return join(this.path, 'files'); }
  lookupBlueprint(name: string): Blueprint | undefined { return this.#host.find(name); }
  install(options: RunOptions): Promise<void> { return this.#run(options, false); }
  uninstall(options: RunOptions): Promise<void> { return this.#run(options, true); }
  addPackageToProject(name: string, target?: string): Promise<void> { return this.addPackagesToProject([{ name, target }]); }
  removePackageFromProject(name: string): Promise<void> { return this.removePackagesFromProject([name]); }
  addAddonToProject(addon: Wanted): Promise<void> { return this.addAddonsToProject({ packages: [addon] }); }

  normalizeEntityName(name?: string): string | undefined {
    if (!name) throw new ProjectError(`The ${this.name} needs a name`, `bellows generate ${this.name} NAME`);
    return name;
  }

  files(options = this.options): string[] {
    const folder = this.filesPath(options);
    return existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => statSync(join(folder, file)).isFile()).toSorted() : [];
  }

  mapFile(file: string, { fileMap }: { fileMap: Record<string, string> }): string {
    return Object.entries(fileMap).reduce((path, [token, value]) => path.replaceAll(token, () => value), file === 'gitignore' ? '.gitignore' : file);
  }

  async addPackagesToProject(packages: Wanted[]): Promise<void> {
    callNative('changePackages', this.project.root, JSON.stringify({ add: packages.map(specifierOf) }));
  }

  async removePackagesFromProject(packages: Wanted[]): Promise<void> {
    callNative('changePackages', this.project.root, JSON.stringify({ remove: packages.map(nameOf).filter((name) => name in this.project.dependencies()) }));
  }

  async addAddonsToProject({ packages }: { packages: Wanted[] }): Promise<void> {
    await this.addPackagesToProject(packages);
    await this.#host.install(packages.map((wanted) => nameOf(wanted).replace(/(?<=.)@.*/, '')));
  }

  async insertIntoFile(path: string, text: string, { before, after, force }: { before?: string | RegExp; after?: string | RegExp; force?: boolean } = {}): Promise<object> {
    const file = join(this.project.root, path);
    const originalContents = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const marker = before ?? after ?? '';
    const found = typeof marker === 'string' ? marker : marker.exec(originalContents)?.[0];
    const index = found === undefined ? -1 : originalContents.indexOf(found);
    const at = before ? index : after ? index + (found?.length ?? 0) : originalContents.length;
    const inserted = index >= 0 && (force === true || !originalContents.includes(text));
    const lineEnd = before || after ? (originalContents.includes('\r\n') ? '\r\n' : '\n') : '';
    const contents = inserted ? originalContents.slice(0, at) + text + lineEnd + originalContents.slice(at) : originalContents;
    if (inserted) this.#change({ [path]: Buffer.from(contents).toString('base64') }, { force: true, dryRun: this.dryRun });
    return { path: file, originalContents, contents, inserted };
  }

  #change(files: Record<string, string>, how: object): void {
    process.stdout.write(callNative('changeFiles', this.project.root, JSON.stringify({ files, ...how }))![0]!);
  }

  async #locals(options: RunOptions): Promise<{ fileMap: Record<string, string> }> {
    const { project } = this.#host;
    const [packageName, moduleName] = [this.project.name(), options.entity.name ?? this.project.name()];
    const [dashed, joined] = [dasherize(moduleName), moduleName.replaceAll('/', '-')];
    const own = (await this.locals(options)) ?? {};
    const hasPathToken = this.files(options).some((file) => file.includes('__path__'));
    const isPod = options.pod && hasPathToken;
    const facts = {
      pod: options.pod, podPath: project.podFolder, hasPathToken, inAddon: this.project.isEmberCLIAddon(), inDummy: false, inRepoAddon: null,
      blueprintName: this.name, originBlueprintName: options.originBlueprintName ?? this.name, dasherizedModuleName: dashed, locals: own,
    };
    const tokens: Tokens = {
      ['__name__']: () => (isPod ? this.name : dashed),
      ['__path__']: () => (isPod ? join(project.podFolder, dashed) : pluralize(this.name.replace(/-test$/, ''))),
      ['__root__']: () => project.sourceFolder,
      ['__test__']: () => (isPod ? this.name : `${dashed}-test`),
      ...this.fileMapTokens(facts),
    };
    return {
      dasherizedPackageName: dasherize(packageName), classifiedPackageName: classify(packageName), dasherizedModuleName: dashed,
      classifiedModuleName: classify(joined), camelizedModuleName: camelize(joined), decamelizedModuleName: joined.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase(),
      hasPathToken, targetFiles: undefined, rawArgs: options.rawArgs,
      fileMap: Object.fromEntries(Object.entries(tokens).map(([token, value]) => [token, value(facts)])),
      ...own,
    } as { fileMap: Record<string, string> };
  }

  #contents(options: RunOptions, locals: { fileMap: Record<string, string> }): Record<string, string> {
    const wantsTypes = options.typescript ?? this.#host.project.isTypeScript;
    const files: Record<string, string> = {};
    for (const file of this.files(options)) {
      const source = join(this.filesPath(options), file);
      if (!statSync(source).isFile()) continue;
      let [path, bytes] = [this.mapFile(file, locals), readFileSync(source)];
      try {
        if (isUtf8Text(bytes)) bytes = Buffer.from(render(source, bytes.toString(), locals));
      } catch (error) {
        throw errorIn(relative(this.project.root, source), error);
      }
      if (this.shouldTransformTypeScript && !wantsTypes && /(?<!\.d)\.g?ts$/.test(path)) {
        [path, bytes] = [path.replace(/ts$/, 'js'), Buffer.from(callNative('removeTypes', path, bytes.toString())![0]!)];
      }
      files[join(dirname(path), basename(path))] = bytes.toString('base64');
    }
    return files;
  }

  async #run(options: RunOptions, isDestroying: boolean): Promise<void> {
    const { dryRun, force, pod } = options;
    Object.assign(this, { options, dryRun, pod });
    options.entity.name = this.normalizeEntityName(options.entity.name);
    const locals = await this.#locals(options);

    // Hooks may change anything, and few of them look at `dryRun`.
    if (!dryRun) await this[isDestroying ? 'beforeUninstall' : 'beforeInstall'](options, locals);
    this.#change(this.#contents(options, locals), { isDestroying, dryRun, force });
    if (!dryRun) await this[isDestroying ? 'afterUninstall' : 'afterInstall'](options, locals);
  }
}
