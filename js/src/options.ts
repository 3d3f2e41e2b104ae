import { join } from 'node:path';
import { ProjectError } from './messages.js';
import { styleOptionNames, type StyleOptions } from './styles/settings.js';
import { readText } from './text-files.js';

/** Given to the plugin, or under `"bellows"` in package.json. The plugin's win. */
export interface BellowsOptions extends StyleOptions {
  /** Routes that load on entry, with their children: names or patterns. */
  splitAtRoutes?: (string | RegExp)[];
  /** Lets `{{name}}` mean `this.name` in loose templates, as depending on ember-this-fallback does. */
  propertyFallback?: boolean | { enableLogging?: boolean };
}

const known = new Set<string>(['splitAtRoutes', 'propertyFallback', ...styleOptionNames]);

export function optionsOf(root: string, given: BellowsOptions): BellowsOptions {
  const options = { ...(JSON.parse(readText(join(root, 'package.json'))) as { bellows?: BellowsOptions }).bellows, ...given };

  // `addon` is for the build of a v2 addon, whose test app is built here.
  const unknown = Object.keys(options).find((name) => !known.has(name) && name !== 'addon');
  if (unknown) throw new ProjectError(`Bellows has no option \`${unknown}\``, `its options are ${[...known].join(', ')}`);
  return options;
}
