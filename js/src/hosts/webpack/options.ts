// Helps to read webpack's options, of which only listed ones count as understood.
import { NeedsOwnWebpack } from '../classic/kind.js';

export type Options = Record<string, unknown>;

/** Gives the options, unless one of them is not known. `group` is what comes before their names. */
export function knownOptions(group: string, options: unknown, known: string[]): Options {
  if (options === undefined || options === null || options === false) return {};
  if (typeof options !== 'object' || Array.isArray(options)) throw unknownOption(group);
  const unknown = Object.entries(options).find(([key, value]) => value !== undefined && !known.includes(key));
  if (unknown) throw unknownOption(group ? `${group}.${unknown[0]}` : unknown[0]);
  return options as Options;
}

export const unknownOption = (name: string): Error => new NeedsOwnWebpack(`the option \`${name}\``);
