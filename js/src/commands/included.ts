// Runs a command that an addon adds with `includedCommands`.
import { Blueprints } from '../blueprints/blueprints.js';
import { Command } from '../blueprints/command.js';
import { runEmberCli } from '../blueprints/ember-cli.js';
import { parseOptions } from '../blueprints/options.js';
import { askAddon, describeProject } from '../blueprints/project.js';
import { isClassic } from '../hosts/classic/kind.js';
import { errorIn, ProjectError } from '../messages.js';

export async function runIncludedCommand({ words: [name, ...words], closest }: { words: [string, ...string[]]; closest: string | null }): Promise<void> {
  if (isClassic(process.cwd())) {
    const { runAddonCommand } = await import('../hosts/classic/addon-command.js');
    const others = await runAddonCommand(name, words);
    if (others) throw noSuchCommand(name, closest, others);
    return;
  }

  const project = describeProject();
  const blueprints = await Blueprints.open(project, {});
  const known = [];
  for (const addon of project.addons.filter(({ hasCommands }) => hasCommands)) {
    for (const [key, exported] of Object.entries((await askAddon<Record<string, object>>(project, addon, 'includedCommands')) ?? {})) {
      try {
        const Class = typeof exported === 'function' ? (exported as typeof Command) : Command.extend(exported);
        const create = () => new Class({ project: blueprints.model, settings: project.settings, taskFor: (task) => blueprints.taskFor(task) });

        // One that extends a command of Ember CLI's, such as `test`, cannot even be made without it.
        const isOurs = Class.prototype instanceof Command;
        const described = isOurs && !Class.prototype.name ? create() : Class.prototype;
        known.push(described.name ?? key);
        if (known.at(-1) !== name && !described.aliases?.includes(name)) continue;
        return isOurs ? await run(create(), name, words) : runEmberCli(project.root, [name, ...words], `The command ${name}`);
      } catch (error) {
        throw errorIn(addon.main!, error);
      }
    }
  }
  throw noSuchCommand(name, closest, known);
}

function noSuchCommand(name: string, closest: string | null, known: string[]): Error {
  const guess = closest ? `did you mean \`${closest}\`? ` : '';
  const others = known.length > 0 ? `, and the addons have ${known.join(', ')}` : '';
  return new ProjectError(`There is no command \`${name}\``, `${guess}bellows --help  lists ours${others}`);
}

async function run(command: Command, name: string, words: string[]): Promise<void> {
  if (words.includes('--help')) return console.log([`${name}  ${command.description ?? ''}`, ...(command.availableOptions ?? []).map((spec) => `  --${spec.name}`)].join('\n'));
  await command.beforeRun(words);
  const { options, positional } = parseOptions(words, command.availableOptions, command.settings);
  const code = await command.run(options, positional);
  if (typeof code === 'number') process.exitCode = code;
}
