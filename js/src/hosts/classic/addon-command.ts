// Runs an addon's command, such as `deploy`, in the project's own Ember CLI. Any build that it starts has our engines.
import { realpathSync } from 'node:fs';
import { Session } from '../../engines/session.js';
import { slashed } from '../../paths.js';
import { describeProject } from './description.js';
import { prepareEmberCli, type Project } from './ember-cli.js';

interface Command {
  name?: string;
  aliases?: string[];
}

/** The names that the addons' commands answer to. */
function listCommands(project: Project): string[] {
  const names: string[] = [];
  project.eachAddonCommand((_addon, commands) => {
    for (const [key, exported] of Object.entries(commands)) {
      const command = (typeof exported === 'function' ? exported.prototype : exported) as Command;
      names.push(command.name ?? key, ...(command.aliases ?? []));
    }
  });
  return names;
}

class NoSuchCommand extends Error {
  constructor(readonly others: string[]) {
    super();
  }
}

interface Cli {
  run(environment: { project: Project }): Promise<unknown>;
}

/** If no addon has the command, gives the names of those that they have. */
export async function runAddonCommand(name: string, words: string[]): Promise<string[] | undefined> {
  const root = slashed(realpathSync(process.cwd()));
  const load = prepareEmberCli(root, [name, ...words], (project) => new Session(describeProject(project, {})));

  // Ember CLI would also run its own commands, and word its own error.
  const { prototype } = load('./lib/cli/cli') as { prototype: Cli };
  const { run } = prototype;
  prototype.run = async function (environment) {
    const names = listCommands(environment.project);
    if (!names.includes(name)) throw new NoSuchCommand(names);
    return run.call(this, environment);
  };

  const start = load('./lib/cli/index') as (options: object) => Promise<number | { exitCode?: number } | undefined>;
  try {
    const result = await start({ cliArgs: [name, ...words], inputStream: process.stdin, outputStream: process.stdout, errorStream: process.stderr });
    process.exitCode = (typeof result === 'object' ? result?.exitCode : result) ?? process.exitCode;
    return undefined;
  } catch (error) {
    if (error instanceof NoSuchCommand) return error.others;
    throw error;
  }
}
