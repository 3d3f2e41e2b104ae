import { ProjectError } from '../messages.js';
import { camelize } from './names.js';

export interface OptionSpec {
  name: string;
  type?: unknown;
  default?: unknown;
  required?: boolean;
  aliases?: (string | Record<string, unknown>)[];
}

/** Reads command-line words by the `availableOptions` of a blueprint or a command. They win over `.ember-cli`, and that over the defaults. */
export function parseOptions(words: string[], specs: OptionSpec[] = [], settings: object = {}): { options: Record<string, unknown>; positional: string[] } {
  const options = Object.fromEntries(specs.filter((spec) => 'default' in spec).map((spec) => [camelize(spec.name), spec.default]));
  Object.assign(options, Object.fromEntries(Object.entries(settings).map(([key, value]) => [camelize(key), value])));
  const positional = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, flag, inline] = /^--?([a-z][^=]*)(?:=(.*))?$/is.exec(word) ?? [];
    if (!flag) {
      positional.push(word);
      continue;
    }
    const aliasOf = ({ aliases = [] }: OptionSpec) => aliases.find((alias) => (typeof alias === 'string' ? alias === flag : flag in alias));
    const spec = specs.find((candidate) => candidate.name === flag) ?? specs.find(aliasOf);
    const alias = spec?.name === flag ? undefined : spec && aliasOf(spec);
    const key = camelize(spec?.name ?? flag.replace(/^no-/, ''));
    if (typeof alias === 'object') options[key] = alias[flag];
    else if (!spec) options[key] = inline ?? !flag.startsWith('no-');
    else if (spec.type === Boolean) options[key] = (inline ?? (/^(true|false)$/.test(rest[0] ?? '') ? rest.shift() : 'true')) !== 'false';
    else {
      const value = inline ?? rest.shift();
      if (value === undefined) throw new ProjectError(`--${spec.name} needs a value`);
      options[key] = spec.type === Number ? Number(value) : spec.type === Array ? [...((options[key] as unknown[] | undefined) ?? []), value] : value;
    }
  }
  const missing = specs.find((spec) => spec.required && options[camelize(spec.name)] === undefined);
  if (missing) throw new ProjectError(`--${missing.name} is required`);
  return { options, positional };
}
