import { join } from 'node:path';
import { ProjectError } from './messages.js';
import { checkStyleOptions, styleOptionNames, type StyleOptions } from './styles/settings.js';
import { readText } from './text-files.js';

/** Given to the plugin, or under `"bellows"` in package.json. The plugin's win. */
export interface BellowsOptions extends StyleOptions {
  /** Routes that load on entry, with their children: names or patterns. */
  splitAtRoutes?: (string | RegExp)[];
  /** Lets `{{name}}` mean `this.name` in loose templates, as depending on ember-this-fallback does. */
  propertyFallback?: boolean | { enableLogging?: boolean };
}

const known = new Set<string>(['splitAtRoutes', 'propertyFallback', ...styleOptionNames]);

const isObject = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isRoute = (value: unknown) => typeof value === 'string' || value instanceof RegExp;

function check(name: string, value: unknown, isRight: boolean, wanted: string): void {
  if (value === undefined || value === null || isRight) return;
  throw new ProjectError(`The option \`${name}\` cannot be ${JSON.stringify(value)}`, `it takes ${wanted}`);
}

export function optionsOf(root: string, given: BellowsOptions): BellowsOptions {
  const { bellows } = JSON.parse(readText(join(root, 'package.json'))) as { bellows?: BellowsOptions };
  check('bellows', bellows, isObject(bellows), 'an object');
  const options = { ...bellows, ...given };

  // `addon` is for the build of a v2 addon, whose test app is built here.
  const unknown = Object.keys(options).find((name) => !known.has(name) && name !== 'addon');
  if (unknown) throw new ProjectError(`Bellows has no option \`${unknown}\``, `its options are ${[...known].join(', ')}`);

  const { splitAtRoutes: routes, propertyFallback: fallback } = options;
  check('splitAtRoutes', routes, Array.isArray(routes) && routes.every(isRoute), 'a list of names or patterns');
  check('propertyFallback', fallback, typeof fallback === 'boolean' || isObject(fallback), 'true, false or an object');
  const logs = (fallback as { enableLogging?: unknown } | undefined)?.enableLogging;
  check('propertyFallback.enableLogging', logs, typeof logs === 'boolean', 'true or false');
  checkStyleOptions(options);
  return options;
}
