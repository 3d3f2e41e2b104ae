// The plugins that Bellows stands in for are real Rollup plugins, so that they work beside any other.
// Each also says what it does, so that a config with no other plugin needs no bundler.
import type { Plugin } from 'rolldown';
import type { FilePatterns } from '../protocol/types.g.js';

/** The options of addon-dev's `Addon`. */
export interface Folders {
  srcDir: string;
  destDir: string;
}

export interface Choices {
  publicEntrypoints?: FilePatterns;
  appReexports?: FilePatterns;
  keptAssets?: string[];
  bareTemplates?: string[];
  cleans?: boolean;
}

export interface NativeWork {
  /** Missing if only the bundler can do the plugin's work. */
  choices?: Choices;
  /** Runs before anything is written, and fails if the work would lose a file. */
  check?(): void;
  /** Runs once the modules are written. */
  finish?(): void;
}

const works = new WeakMap<object, NativeWork>();

/** A copy of the plugin, which a config may have changed, counts as a plugin of the config's own. */
export function withWork(plugin: Plugin, work: NativeWork): Plugin {
  const whole = work.finish ? { ...plugin, writeBundle: work.finish } : plugin;
  works.set(whole, work);
  return whole;
}

export const workOf = (plugin: object): NativeWork | undefined => works.get(plugin);

export const hasOnly = (options: object, ...known: string[]): boolean =>
  Object.entries(options).every(([key, value]) => value === undefined || known.includes(key));
