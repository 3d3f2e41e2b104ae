// Runs an ember-template-recast transform for `bellows codemod run`. Work comes and goes in files, so a transform is free to print.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Plugin, transform } from '../ast/index.js';
import { decodeConfigFiles } from '../config-encodings.js';
import { errorIn, messageOf } from '../messages.js';

const [transformFile, jobFile, resultFile] = process.argv.slice(2) as [string, string, string];

async function load(): Promise<Plugin> {
  await import('../lint/register.js');
  decodeConfigFiles(dirname(transformFile));
  const { default: exported } = (await import(pathToFileURL(transformFile).href)) as { default?: { default?: unknown } };
  const plugin = typeof exported?.default === 'function' ? exported.default : exported;
  if (typeof plugin !== 'function') throw new Error('It must export a function that gives a visitor');
  return plugin as Plugin;
}

function runOn(plugin: Plugin, filePath: string, template: string): object {
  try {
    const { code } = transform({ template, filePath, plugin });
    return code === template ? {} : { code };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

const files = JSON.parse(readFileSync(jobFile, 'utf8')) as [path: string, text: string][];
const result = await load().then(
  (plugin) => files.map(([path, text]) => runOn(plugin, path, text)),
  (error: unknown) => errorIn(transformFile, error).message,
);
writeFileSync(resultFile, JSON.stringify(result));
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
