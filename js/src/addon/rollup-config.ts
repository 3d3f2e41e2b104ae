// Runs an addon's Rollup config.
import type { Plugin } from 'rolldown';
import { decodeConfigFiles } from '../config-encodings.js';
import { errorIn, ProjectError } from '../messages.js';
import { importConfig } from '../project-modules.js';

export type Options = Record<string, unknown>;

/** One member of what the config exports. */
export interface Entry {
  /** All but `plugins` and `output`. */
  options: Options;
  plugins: Plugin[];
  outputs: Options[];
}

async function flatten(option: unknown): Promise<Plugin[]> {
  const value = await option;
  return Array.isArray(value) ? (await Promise.all(value.map(flatten))).flat() : value ? [value as Plugin] : [];
}

async function entryOf(config: unknown): Promise<Entry> {
  if (typeof config !== 'object' || !config) throw new Error('It must export an object of options, or a list of them');
  const { plugins, output, ...options } = config as Options;
  const outputs = [output ?? {}].flat() as Options[];
  if (!outputs.every(({ dir, file }) => dir || file)) throw new Error('Each `output` needs a `dir` or a `file`');
  return { options, plugins: await flatten(plugins), outputs };
}

export async function runRollupConfig(root: string, file: string): Promise<Entry[]> {
  decodeConfigFiles(root);
  try {
    const exported = await importConfig(`${root}/${file}`);
    const configs = [await (typeof exported === 'function' ? exported({ config: true }) : exported)].flat();
    if (configs.length === 0) throw new ProjectError(`${file} exports an empty list`);
    return await Promise.all(configs.map(entryOf));
  } catch (error) {
    throw errorIn(file, error);
  }
}
