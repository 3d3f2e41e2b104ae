// The class that an Ember CLI blueprint extends. Its members have the names that blueprints call and override.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { decodeConfigFiles } from '../config-encodings.js';
import { filesUnder } from '../folders.js';
import { errorIn, ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import { relativePath } from '../paths.js';
import { findFile, requireFrom } from '../project-modules.js';
import { encodeLike, readText } from '../text-files.js';
import { extend } from './extend.js';
import { camelize, classify, dasherize, pluralize } from './names.js';
import type { OptionSpec } from './options.js';
import { type BlueprintProject, type ProjectModel, ui } from './project.js';
import { render } from './render.js';
import type { Task } from './tasks.js';

export interface RunOptions extends Record<string, unknown> {
  entity: { name?: string; options: Record<string, string> };
  target?: string;
  dryRun?: boolean;
  force?: boolean;
  pod?: boolean;
  typescript?: boolean;
  dummy?: boolean;
  in?: string | null;
  inRepoAddon?: string | null;
}

interface TokenOptions extends Pick<RunOptions, 'pod' | 'in' | 'inRepoAddon'> {
  blueprintName: string;
  dasherizedModuleName: string;
  podPath: string;
  hasPathToken?: boolean;
  inDummy?: boolean;
}

type Tokens = Record<string, (options: TokenOptions) => string>;
type Locals = { fileMap: Record<string, string> };
type Wanted = string | { name: string; target?: string };

/** What a blueprint needs from the command that runs it. */
export interface Host {
  project: BlueprintProject;
  model: ProjectModel;
  folderOf(name: string): string | undefined;
  taskFor(name: string): Task;
}

// The steps by which Ember CLI writes files. A blueprint that calls or replaces one depends on all of them.
const internals = /\b(processFiles(ForUninstall)?|buildFileInfo|_getFileInfos|_getFilesForInstall|_process|_commit|_actions|_writeFile|(shouldC|c)onvertToJS)\b/;

const nameOf = (wanted: Wanted) => (typeof wanted === 'string' ? wanted : wanted.name);
const specifierOf = (wanted: Wanted) => (typeof wanted !== 'string' && wanted.target ? `${wanted.name}@${wanted.target}` : nameOf(wanted));
const isUtf8Text = (bytes: Buffer) => !bytes.includes(0) && Buffer.from(bytes.toString()).equals(bytes);

export const mainOf = (folder: string) => findFile(folder, 'index', ['.js', '.cjs', '.mjs']);

export function addonInRepo(project: ProjectModel, name: string): { name: string; root: string } {
  const addon = project.findAddonByName(name) ?? project.addons.find(({ root }) => basename(root) === name);
  if (!addon) throw new ProjectError(`There is no in-repo addon \`${name}\``, 'list its folder under ember-addon.paths in package.json');
  return addon;
}

/** Thrown when a blueprint that another one runs turns out to need Ember CLI. */
export class NeedsEmberCli extends Error {}

export class Blueprint {
  static host: Host;
  static renamedFiles: Record<string, string> = { gitignore: '.gitignore' };
  static ignoredFiles = ['.DS_Store'];
  static ignoredUpdateFiles = ['.gitkeep', 'app.css', 'LICENSE.md'];

  // Only declared, since a field would hide what `extend` puts on the prototype.
  declare availableOptions?: OptionSpec[];
  declare shouldTransformTypeScript?: boolean;
  declare filesToRemove?: string[];
  declare options: RunOptions;
  declare hasPathToken?: boolean;
  declare dryRun?: boolean;
  declare pod?: boolean;
  name: string;
  path: string;
  project: ProjectModel = Blueprint.host.model;
  ui = ui;
  #host = Blueprint.host;

  constructor(path: string, options: Partial<RunOptions> = {}) {
    [this.name, this.path] = [basename(path), path];
    this['_processOptions'](options as RunOptions);
    this.init(path, options);
  }

  static extend(members: object): typeof Blueprint { return extend(this, members); }

  static load(folder: string, options?: Partial<RunOptions>): Blueprint {
    const main = mainOf(folder);
    if (main) decodeConfigFiles(folder);
    const loaded = ((main && requireFrom(folder)(main)) ?? {}) as { default?: object };
    const exported = loaded.default ?? loaded;
    return new (typeof exported === 'function' ? (exported as typeof Blueprint) : Blueprint.extend(exported))(folder, options);
  }

  static lookup(name: string, { paths = [], ignoreMissing, blueprintOptions }: { paths?: string[]; ignoreMissing?: boolean; blueprintOptions?: RunOptions } = {}): Blueprint | undefined {
    const folder = paths.map((path) => resolve(path, name)).find((path) => existsSync(path)) ?? Blueprint.host.folderOf(name);
    if (!folder && !ignoreMissing) throw new ProjectError(`There is no blueprint \`${name}\``);
    return folder ? Blueprint.load(folder, blueprintOptions) : undefined;
  }

  init(_path: string, _options: object): void {}
  beforeInstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  afterInstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  beforeUninstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  afterUninstall(_options: RunOptions, _locals: object): unknown { return undefined; }
  locals(_options: RunOptions): object | Promise<object> { return {}; }
  fileMapTokens(_options: object): Tokens { return {}; }
  filesPath(_options: RunOptions): string { return join(this.path, 'files'); }
  srcPath(file: string): string { return resolve(this.filesPath(this.options), file); }
  supportsAddon(): boolean { return this.files(this.options).some((file) => file.includes('__root__')); }
  isUpdate(): boolean { return true; }
  lookupBlueprint(name: string): Blueprint | undefined { return Blueprint.lookup(name); }
  taskFor(name: string): Task { return this.#host.taskFor(name); }
  install(options: RunOptions): Promise<void> { return this.#run(options, false); }
  uninstall(options: RunOptions): Promise<void> { return this.#run(options, true); }
  addPackageToProject(name: string, target?: string): Promise<unknown> { return this.addPackagesToProject([{ name, target }]); }
  removePackageFromProject(name: string): Promise<unknown> { return this.removePackagesFromProject([name]); }
  addAddonToProject(addon: Wanted): Promise<unknown> { return this.addAddonsToProject({ ...(typeof addon === 'object' && addon), packages: [addon] }); }
  addAddonsToProject(options: { packages: Wanted[] }): Promise<unknown> { return this.taskFor('addon-install').run({ ...options, packages: options.packages.map(specifierOf) }); }
  async removeTypes(extension: string, code: string): Promise<string> { return callNative('removeTypes', `blueprint${extension}`, code)![0]!; }
  ['_processOptions'](options: RunOptions): void { Object.assign(this, { options, dryRun: options.dryRun, pod: options.pod }); }
  ['_writeStatusToUI'](_color: unknown, verb: string, message: string): void { ui.writeLine(`  ${verb.padEnd(9)} ${message}`); }

  /** Whether only the real Ember CLI can run it. */
  usesInternals(): boolean {
    const membersOf = (owner: object): string[] => (owner === Blueprint.prototype ? [] : [...Object.getOwnPropertyNames(owner), ...membersOf(Object.getPrototypeOf(owner) as object)]);
    const main = mainOf(this.path);

    // The instance's own members do not count: the TypeScript polyfill puts some there, for work that we do anyway.
    return internals.test(membersOf(Object.getPrototypeOf(this) as object).join()) || (main !== undefined && new RegExp(`\\.${internals.source}`).test(readFileSync(main, 'utf8')));
  }

  normalizeEntityName(name?: string): string | undefined {
    if (!name) throw new ProjectError(`The ${this.name} needs a name`, `bellows generate ${this.name} NAME`);
    return name;
  }

  files(options = this.options): string[] {
    const folder = this.filesPath(options);
    return existsSync(folder) ? filesUnder(folder).map(([file]) => file).toSorted() : [];
  }

  mapFile(file: string, { fileMap }: Locals): string {
    return Object.entries(fileMap).reduce((path, [token, value]) => path.replace(new RegExp(token, 'g'), () => value), Blueprint.renamedFiles[file] ?? file);
  }

  async addPackagesToProject(packages: Wanted[]): Promise<unknown> {
    return packages.length > 0 && this.taskFor('npm-install').run({ 'save-dev': true, packages: packages.map(specifierOf) });
  }

  removePackagesFromProject(packages: Wanted[]): Promise<unknown> {
    return this.taskFor('npm-uninstall').run({ packages: packages.map(nameOf).filter((name) => name in this.project.dependencies()) });
  }

  async insertIntoFile(path: string, text: string, { before, after, force }: { before?: string | RegExp; after?: string | RegExp; force?: boolean } = {}): Promise<object> {
    const file = join(this.project.root, path);
    const originalContents = existsSync(file) ? readText(file) : '';
    const marker = before ?? after ?? '';
    const found = typeof marker === 'string' ? marker : marker.exec(originalContents)?.[0];
    const index = found === undefined ? -1 : originalContents.indexOf(found);
    const at = before ? index : after ? index + (found?.length ?? 0) : originalContents.length;
    const inserted = index >= 0 && (force === true || !originalContents.includes(text));
    const lineEnd = before || after ? (originalContents.includes('\r\n') ? '\r\n' : '\n') : '';
    const contents = inserted ? originalContents.slice(0, at) + text + lineEnd + originalContents.slice(at) : originalContents;
    if (inserted) this.changeFiles({ [file]: encodeLike(file, contents) }, { force: true, dryRun: this.dryRun });
    return { path: file, originalContents, contents, inserted };
  }

  generateFileMap(facts: TokenOptions): Record<string, string> {
    const isPod = facts.pod && facts.hasPathToken;
    const addon = facts.inRepoAddon ? addonInRepo(this.project, facts.inRepoAddon).root : facts.in;
    const tokens: Tokens = {
      ['__name__']: () => (isPod ? facts.blueprintName : facts.dasherizedModuleName),
      ['__path__']: () => (isPod ? join(facts.podPath, facts.dasherizedModuleName) : pluralize(facts.blueprintName.replace(/-test$/, ''))),
      ['__root__']: () => (addon ? relativePath(this.project.root, join(addon, 'addon')) : facts.inDummy ? 'tests/dummy/app' : this.#host.project.sourceFolder),
      ['__test__']: () => (isPod ? facts.blueprintName : `${facts.dasherizedModuleName}-test`),
      ...this.fileMapTokens(facts),
    };
    return Object.fromEntries(Object.entries(tokens).map(([token, value]) => [token, value(facts)]));
  }

  ['_generateFileMapVariables'](moduleName: string, locals: object, options: RunOptions): TokenOptions {
    const isAddon = this.project.isEmberCLIAddon();
    const places = { inAddon: isAddon || Boolean(options.inRepoAddon), inDummy: isAddon && options.dummy === true, inRepoAddon: options.inRepoAddon, in: options.in };
    const names = { blueprintName: this.name, originBlueprintName: options.originBlueprintName ?? this.name, dasherizedModuleName: dasherize(moduleName), locals };
    return { pod: this.pod, podPath: this.#host.project.podFolder, hasPathToken: this.hasPathToken, ...places, ...names };
  }

  async ['_locals'](options: RunOptions): Promise<Locals> {
    const [packageName, moduleName] = [this.project.name(), options.entity?.name || this.project.name()];
    const joined = moduleName.replaceAll('/', '-');
    const own = (await this.locals(options)) ?? {};
    return {
      dasherizedPackageName: dasherize(packageName), classifiedPackageName: classify(packageName), dasherizedModuleName: dasherize(moduleName),
      classifiedModuleName: classify(joined), camelizedModuleName: camelize(joined), decamelizedModuleName: joined.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase(),
      hasPathToken: this.hasPathToken, targetFiles: undefined, rawArgs: options.rawArgs,
      fileMap: this.generateFileMap(this['_generateFileMapVariables'](moduleName, own, options)),
      ...own,
    } as Locals;
  }

  /** The paths are absolute. */
  protected changeFiles(contents: Record<string, Buffer>, how: object): void {
    const files = Object.fromEntries(Object.entries(contents).map(([path, bytes]) => [relativePath(this.project.root, path), bytes.toString('base64')]));
    process.stdout.write(callNative('changeFiles', this.project.root, JSON.stringify({ files, ...how }))![0]!);
  }

  async #contents(options: RunOptions, locals: Locals, isDestroying: boolean): Promise<Record<string, Buffer>> {
    const wantsTypes = options.typescript ?? this.#host.project.isTypeScript;
    const ignored = [...Blueprint.ignoredFiles, ...Blueprint.ignoredUpdateFiles];
    const files: Record<string, Buffer> = {};
    for (const file of this.files(options)) {
      const source = this.srcPath(file);
      if (ignored.includes(basename(file)) || !statSync(source).isFile()) continue;
      let [path, bytes] = [this.#pathOf(file, locals), readFileSync(source)];
      try {
        if (isUtf8Text(bytes)) bytes = Buffer.from(render(source, bytes.toString(), locals));
      } catch (error) {
        throw errorIn(relativePath(this.project.root, source), error);
      }
      const typed = this.shouldTransformTypeScript ? /(?<!\.d)\.g?ts$/.exec(path)?.[0] : undefined;

      // The language that it was generated in need not be given again.
      const takesBoth = isDestroying && options.typescript === undefined;
      if (!typed || wantsTypes || takesBoth) files[path] = bytes;
      if (typed && (!wantsTypes || takesBoth)) files[path.replace(/ts$/, 'js')] = Buffer.from(await this.removeTypes(typed, bytes.toString()));
    }
    return files;
  }

  #pathOf(file: string, locals: Locals): string {
    return join(resolve(this.project.root, this.options.target ?? '.'), this.mapFile(file, locals));
  }

  async #run(options: RunOptions, isDestroying: boolean): Promise<void> {
    if (this.usesInternals()) throw new NeedsEmberCli(`The blueprint ${this.name} needs Ember CLI`);
    const { dryRun, force } = options;
    this['_processOptions'](options);
    this.hasPathToken = this.files(options).some((file) => file.includes('__path__'));
    if (options.entity) options.entity.name = this.normalizeEntityName(options.entity.name);
    const locals = await this['_locals'](options);

    // Hooks may change anything, and few of them look at `dryRun`.
    if (!dryRun) await this[isDestroying ? 'beforeUninstall' : 'beforeInstall'](options, locals);
    const obsolete = isDestroying ? [] : (this.filesToRemove ?? []).map((file) => relativePath(this.project.root, this.#pathOf(file, locals)));
    this.changeFiles(await this.#contents(options, locals, isDestroying), { obsolete, isDestroying, dryRun, force });
    if (!dryRun) await this[isDestroying ? 'afterUninstall' : 'afterInstall'](options, locals);
  }
}

export default Blueprint;
