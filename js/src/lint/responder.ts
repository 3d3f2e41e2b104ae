// Answers the native linter's questions, by running the project's JavaScript. LintHost.cs asks them.
import { dirname, join } from 'node:path';
import { decodeConfigFiles } from '../config-encodings.js';
import { load, loadPlugins, type Plugin } from './plugins.js';
import type { Job, RuleClass } from './run-rules.js';
import { decode, encode } from './values.js';

await import('./register.js');

interface Formatter {
  defaultFileExtension?: string;
  format?(results: unknown, todoInfo: unknown): unknown;
  print(results: unknown, todoInfo: unknown): unknown;
}

async function explaining<Answer>(what: string, work: Promise<Answer>): Promise<Answer> {
  try {
    return await work;
  } catch (error) {
    throw new Error(`${what}: ${error instanceof Error ? error.message : String(error)}`, { cause: error });
  }
}

/** A function from a question to its reply, both in JSON. */
export function responderFor(workingDir: string): (question: string) => Promise<string> {
  const inProject = join(workingDir, 'package.json');
  const rules = new Map<string, RuleClass>();

  async function run(job: Job, rule: Job['rules'][number], shouldFix: boolean) {
    const { runRule } = await import('./run-rules.js');
    return runRule(rules.get(rule.name)!, job, rule, shouldFix);
  }

  const answers = {
    evaluate({ path }: { path: string }) {
      decodeConfigFiles(dirname(path));
      return explaining(path, load(path, path));
    },

    async plugins({ path, plugins }: { path: string | null; plugins: (string | Plugin)[] }) {
      const configurations: Record<string, unknown> = {};
      for (const plugin of await explaining('A plugin could not be loaded', loadPlugins([plugins].flat(), path ?? inProject))) {
        for (const [name, rule] of Object.entries(plugin.rules ?? {})) rules.set(name, rule);
        for (const [name, preset] of Object.entries(plugin.configurations ?? {})) configurations[`${plugin.name}:${name}`] = preset;
      }
      return { rules: [...rules.keys()], configurations };
    },

    async check(job: Job) {
      const outcomes = [];
      for (const rule of job.rules) outcomes.push(await run(job, rule, false));
      return outcomes;
    },

    fix: async (job: Job) => (await run(job, job.rules[0]!, true)).output,

    async format({ name, options, results, todoInfo }: { name: string; options: object; results: unknown; todoInfo: unknown }) {
      const what = `The format \`${name}\` is not pretty, json, sarif, github, kakoune or multi, and could not be loaded as a module`;
      const Class = (await explaining(what, load(name, inProject))) as new (options: object) => Formatter;
      const formatter = new Class({ ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null)), console });
      if (formatter.format) return { text: String((await formatter.format(results, todoInfo)) ?? ''), extension: formatter.defaultFileExtension ?? 'txt' };
      await formatter.print(results, todoInfo);
      return null;
    },
  };

  return async (question) => {
    try {
      const details = decode<{ question: keyof typeof answers }>(question);
      return encode({ answer: await answers[details.question](details as never) });
    } catch (error) {
      return encode({ error: error instanceof Error ? error.message : String(error) });
    }
  };
}
