// Starts the project's own Ember CLI in this process, with our builder in the place of Broccoli's.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { keepFilterCachesToThisRun } from '../../caches.js';
import { installSeams } from '../../engines/adapters/seams.js';
import type { Builder } from '../../engines/broccoli/builder.js';
import { Session } from '../../engines/session.js';
import { ProjectError } from '../../messages.js';
import { slashed } from '../../paths.js';
import { emberCliProject, requireFrom, resolveFrom } from '../../project-modules.js';
import { type BuildSettings, describeProject } from './description.js';
import { explainFailure } from './failures.js';
import { reasonForOwnWebpack, UsesEmbroider } from './kind.js';

interface Registry {
  load(type: string): { name?: string; plugin?: unknown }[];
}

export interface Addon extends Record<string, unknown> {
  name: string;
  root: string;
  pkg: { name: string; version: string };
  addons: Addon[];
  app?: EmberApp;
  registry?: Registry;
}

export interface EmberApp {
  name: string;
  env: string;
  registry?: Registry;
  options: Record<string, unknown> & { outputPaths: { vendor: { css: string } } };
}

export interface Project {
  root: string;
  addons: Addon[];
  ui: Ui;
  targets: object;
  config(environment?: string): Record<string, unknown> & { rootURL?: string; modulePrefix: string };
  eachAddonCommand(visit: (addon: string, commands: Record<string, unknown>) => void): void;
}

interface Ui {
  startProgress(): void;
  stopProgress(): void;
}

/** Ember CLI's own model of a build. It runs the build file, and the addons' hooks around each build. */
export interface BuildModel {
  /** Ours once the first build has started, unless the graph has a node that only Broccoli can build. */
  builder?: Builder;
  build(): Promise<{ directory: string }>;
  copyToOutputPath(directory: string): string[];
}

export interface EmberCli {
  root: string;
  project: Project;
  /** Loads one of Ember CLI's files, such as `./lib/models/builder`, or a package that it brings. */
  load: NodeJS.Require;
  /** Options for `EmberApp`, which those of the build file are laid over. */
  defaultOptions: Record<string, unknown>;
  /** Set once a build has started. */
  session?: Session;
  /** @param publish Puts a finished build, whose files may be links, at `outputPath`. */
  createBuilder(outputPath: string, publish: (directory: string) => void): BuildModel;
}

export function findEmberCli(root: string): string {
  const manifest = resolveFrom(root, 'ember-cli/package.json');
  if (manifest) return dirname(manifest);
  throw new ProjectError('A classic app is built by its own Ember CLI, which is not installed', 'npm install --save-dev ember-cli');
}

/** Puts our engines in place, for a project that is loaded afterwards. `words` is the `ember` command line. */
export function prepareEmberCli(root: string, words: string[], startSession: (project: Project) => Session, defaultOptions = {}): NodeJS.Require {
  const home = findEmberCli(root);

  // Addons read the command from the process.
  process.argv = [process.execPath, join(home, 'bin/ember'), ...words];
  keepFilterCachesToThisRun();

  // Vite builds neither a dummy app nor the app of an addon's command.
  const canLeave = existsSync(join(root, 'app/index.html')) && ['build', 'serve', 'test'].includes(words[0]!);
  const webpackReason = reasonForOwnWebpack() ?? (canLeave ? undefined : 'what Ember CLI is asked to build');
  installSeams({
    defaultOptions,
    startSession,
    webpackReason,
    leaveToEmbroider() {
      throw new UsesEmbroider();
    },
  });
  return requireFrom(home);
}

/** `environment` counts unless `EMBER_ENV` is set, as the `--environment` of Ember CLI does. */
export function startEmberCli(folder: string, words: string[], environment: string, settings: BuildSettings): EmberCli {
  const root = slashed(realpathSync(folder));
  const defaultOptions = {};
  let session: Session | undefined;
  const load = prepareEmberCli(root, words, () => (session = new Session(describeProject(project, settings))), defaultOptions);
  (load('./lib/utilities/will-interrupt-process') as { capture(process: object): void }).capture(process);

  // Only an exit removes the builder's folders.
  process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143));
  const ConsoleUi = load('console-ui') as new (options: object) => Ui;
  const ui = new ConsoleUi({ inputStream: process.stdin, outputStream: process.stderr, errorStream: process.stderr, ci: true });
  Object.assign(ui, { startProgress() {}, stopProgress() {} });
  const Cli = load('./lib/cli/cli') as new (options: object) => object;
  const cli = new Cli({ ui, name: 'ember', root: findEmberCli(root), npmPackage: 'ember-cli' });
  const project = emberCliProject(root, 'A classic app', ui, cli) as unknown as Project;
  try {
    // Ember CLI starts the addons as it looks for their commands, before it knows the environment.
    project.eachAddonCommand(() => {});
  } catch (error) {
    throw explainFailure(error, { root });
  }
  process.env.EMBER_ENV ||= environment;

  function createBuilder(outputPath: string, publish: (directory: string) => void): BuildModel {
    const Model = load('./lib/models/builder') as new (options: object) => BuildModel;
    const copyToOutputPath = (directory: string) => (publish(directory), []);

    // Our builder clears its folders away itself.
    const onProcessInterrupt = { addHandler() {}, removeHandler() {} };
    return new Model({ ui, project, outputPath, environment: process.env.EMBER_ENV, copyToOutputPath, onProcessInterrupt });
  }

  return {
    root,
    project,
    load,
    createBuilder,
    defaultOptions,
    get session() {
      return session;
    },
  };
}
