// Runs a command that an addon adds with `includedCommands`.
import { type OptionSpec, parseOptions } from '../blueprints/options.js';
import { askAddon, describeProject, projectModel, ui } from '../blueprints/project.js';
import { errorIn, ProjectError } from '../messages.js';

interface Command {
  name?: string;
  aliases?: string[];
  description?: string;
  availableOptions?: OptionSpec[];
  init?(): void;
  beforeRun?(words: string[]): unknown;
  run(options: object, positional: string[]): unknown;
}

export async function runIncludedCommand({ words: [name, ...words] }: { words: [string, ...string[]] }): Promise<void> {
  const project = describeProject();
  const known = [];
  for (const addon of project.addons.filter(({ hasCommands }) => hasCommands)) {
    for (const [key, exported] of Object.entries((await askAddon<Record<string, Command | { prototype: Command }>>(project, addon, 'includedCommands')) ?? {})) {
      const members = 'prototype' in exported ? exported.prototype : exported;
      known.push(members.name ?? key);
      if (known.at(-1) !== name && !members.aliases?.includes(name)) continue;
      if (words.includes('--help')) return console.log([`${name}  ${members.description ?? ''}`, ...(members.availableOptions ?? []).map((spec) => `  --${spec.name}`)].join('\n'));

      const inherited = Object.assign(() => {}, { init() {} });
      const command = Object.assign(Object.create(members) as Command, { project: projectModel(project), ui, settings: {}, ['_super']: inherited });
      try {
        command.init?.();
        await command.beforeRun?.(words);
        const { options, positional } = parseOptions(words, command.availableOptions);
        const code = await command.run(options, positional);
        if (typeof code === 'number') process.exitCode = code;
        return;
      } catch (error) {
        throw errorIn(addon.main!, error);
      }
    }
  }
  throw new ProjectError(`There is no command \`${name}\``, `bellows --help  lists ours${known.length > 0 ? `, and the addons have ${known.join(', ')}` : ''}`);
}
