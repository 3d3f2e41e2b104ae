// The class that a command of an addon extends.
import { extend } from './extend.js';
import { dasherize } from './names.js';
import type { OptionSpec } from './options.js';
import { type ProjectModel, ui } from './project.js';
import type { Task } from './tasks.js';

interface Surroundings {
  project: ProjectModel;
  settings: object;
  taskFor(name: string): Task;
}

export class Command {
  declare name?: string;
  declare aliases?: string[];
  declare description?: string;
  declare availableOptions?: OptionSpec[];
  project: ProjectModel;
  settings: object;
  ui = ui;
  /** Task classes, by names such as `NpmInstall`. */
  tasks: Record<string, new () => Task>;

  constructor(surroundings: Surroundings) {
    [this.project, this.settings] = [surroundings.project, surroundings.settings];
    const classOf = (name: string) => class { run = (options: Record<string, unknown>) => surroundings.taskFor(dasherize(name)).run(options); };
    this.tasks = new Proxy({}, { get: (_all, name) => (typeof name === 'string' ? classOf(name) : undefined) });
    this.init(surroundings);
  }

  static extend(members: object): typeof Command { return extend(this, members); }

  init(_surroundings: object): void {}
  beforeRun(_words: string[]): unknown { return undefined; }
  run(_options: object, _positional: string[]): unknown { throw new Error(`The command ${this.name} has no \`run\``); }
  async runTask(name: string, options: Record<string, unknown>): Promise<unknown> { return new this.tasks[name]!().run(options); }
}

export default Command;
