// ember-cli-postcss runs again only when a stylesheet has changed, but Tailwind also reads templates and scripts.
import type { Session } from '../session.js';
import type { Adapter } from './adapter.js';

/** A plugin, what makes one, or the latter with its options. */
interface PluginEntry {
  postcssPlugin?: string;
  module?: unknown;
}

interface PostcssCompiler {
  plugins?: PluginEntry[];
  /** What its inputs held at the last build. */
  _lastKeys: unknown;
  _conditionalBuild(): unknown;
}

function isTailwind(entry: PluginEntry, { packages }: Session): boolean {
  const name = entry.postcssPlugin ?? packages.ofExport(entry.module ?? entry)?.name;
  return name === 'tailwindcss' || name === '@tailwindcss/postcss';
}

export const postcssAdapter: Adapter<PostcssCompiler> = {
  package: 'broccoli-postcss-single',
  type: 'PostcssCompiler',
  versions: ['4', '6'],
  adapt(compiler, { session }) {
    if (!session.project.isWatching || !compiler.plugins?.some((entry) => isTailwind(entry, session))) return undefined;
    const buildIfChanged = compiler['_conditionalBuild'];
    compiler['_conditionalBuild'] = () => {
      compiler['_lastKeys'] = null;
      return buildIfChanged.call(compiler);
    };
    return undefined;
  },
};
