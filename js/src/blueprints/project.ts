// The project, addons and terminal as blueprints and included commands see them.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { decodeConfigFiles } from '../config-encodings.js';
import { errorIn, ProjectError } from '../messages.js';
import { callNativeForJson } from '../native.js';
import { findFile, importConfig, requireFrom } from '../project-modules.js';
import { readText } from '../text-files.js';

export interface AddonInfo {
  name: string;
  root: string;
  main: string | null;
  defaultBlueprint: string;
  /** The built-in generators stand in for this addon's blueprints. */
  isEmbers: boolean;
  computesPath: boolean;
  hasCommands: boolean;
}

export interface BlueprintProject {
  root: string;
  modulePrefix: string;
  sourceFolder: string;
  podFolder: string;
  usesPods: boolean;
  isTypeScript: boolean;
  builtIn: string[];
  /** What `.ember-cli` holds. */
  settings: object;
  /** The folder of Ember CLI's own blueprints, if it is installed. */
  emberCliBlueprints: string | null;
  /** The one whose blueprints win comes first. */
  addons: AddonInfo[];
}

interface Manifest {
  name: string;
  keywords?: string[];
  dependencies?: object;
  devDependencies?: object;
  'ember-addon'?: { configPath?: string };
}

export interface Question {
  name: string;
  message: string;
  type?: string;
  default?: unknown;
}

export const describeProject = (root = process.cwd()) => callNativeForJson<BlueprintProject>('describeBlueprints', root);

const readManifest = (root: string) => JSON.parse(readText(join(root, 'package.json'))) as Manifest;

async function ask({ name, message, type, default: usual }: Question): Promise<[string, unknown]> {
  if (!process.stdin.isTTY && usual === undefined) throw new ProjectError(`There is no terminal to answer this: ${message}`);
  if (!process.stdin.isTTY) return [name, usual];
  const terminal = createInterface(process.stdin, process.stderr);
  const answer = await terminal.question(`${message} `).finally(() => terminal.close());
  return [name, answer === '' ? usual : type === 'confirm' ? /^y/i.test(answer) : answer];
}

export const ui = {
  write: (text: string) => void process.stdout.write(text),
  writeLine: (text = '') => console.log(text),
  writeInfoLine: (text: string) => console.log(text),
  writeWarnLine: (text: string) => console.error(`warning  ${text}`),
  writeDeprecateLine: (text: string) => console.error(`warning  ${text}`),
  writeError: (error: unknown) => console.error(String(error)),
  startProgress: (text: string) => console.log(text),
  stopProgress: () => {},
  async prompt(questions: Question | Question[]): Promise<object> {
    const answers = [];
    for (const question of [questions].flat()) answers.push(await ask(question));
    return Object.fromEntries(answers);
  },
};

export type ProjectModel = ReturnType<typeof projectModel>;

export function projectModel({ root, modulePrefix, addons }: BlueprintProject, blueprintLookupPaths = (): string[] => []) {
  const pkg = readManifest(root);
  const models = addons.toReversed().map((addon) => ({ name: addon.name, root: addon.root, pkg: readManifest(addon.root), addons: [] }));
  const configPath = join(root, pkg['ember-addon']?.configPath ?? 'config', 'environment');
  const configFile = findFile(dirname(configPath), 'environment', ['.js', '.cjs']);
  return {
    root,
    pkg,
    ui,
    addons: models,
    addonPackages: Object.fromEntries(models.map((addon) => [addon.name, { ...addon, path: addon.root }])),
    name: () => pkg.name,
    isEmberCLIProject: () => true,
    isEmberCLIAddon: () => pkg.keywords?.includes('ember-addon') ?? false,
    isViteProject: () => existsSync(join(root, 'index.html')),
    dependencies: (of = readManifest(root), excludesDevelopment = false) => ({ ...(!excludesDevelopment && of.devDependencies), ...of.dependencies }),
    findAddonByName: (name: string) => models.find((addon) => addon.name === name),
    has: (file: string) => existsSync(join(root, file)) || existsSync(join(root, `${file}.js`)),
    require: (module: string) => requireFrom(root)(module) as unknown,
    resolveSync: (module: string) => requireFrom(root).resolve(module),
    configPath: () => configPath,
    config(environment = 'development'): object {
      decodeConfigFiles(root);
      const exported = configFile ? (requireFrom(root)(configFile) as { default?: unknown }) : () => ({ modulePrefix });
      return (('default' in exported ? exported.default : exported) as (name: string) => object)(environment);
    },
    blueprintLookupPaths,
    initializeAddons() {},
    reloadPkg: () => Object.assign(pkg, readManifest(root)),
    generateTestFile: () => '',
  };
}

/** Calls one hook of an addon's main module, without the rest of its set-up. */
export async function askAddon<Result>(project: BlueprintProject, addon: AddonInfo, hook: string): Promise<Result | undefined> {
  try {
    const exported = await importConfig(addon.main!);
    const members = (typeof exported === 'function' ? exported.prototype : exported) as Record<string, (() => Result) | undefined>;
    const model = projectModel(project);
    return members[hook]?.call(Object.assign(Object.create(members) as object, { root: addon.root, project: model, parent: model, ui, pkg: readManifest(addon.root) }));
  } catch (error) {
    throw errorIn(addon.main!, error);
  }
}
