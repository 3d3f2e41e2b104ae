// Runs a config's plugins in Rolldown. What only Rollup has, an option or a hook, runs in the addon's own Rollup.
import { basename } from 'node:path';
import type { Plugin } from 'rolldown';
import { importRolldown } from '../engines/rolldown.js';
import { notice } from '../messages.js';
import { requirePackage } from '../project-modules.js';
import { resolveFiles } from './plugins/resolve-files.js';
import type { Entry, Options } from './rollup-config.js';

interface Bundle {
  write(output: Options): Promise<unknown>;
  close(): Promise<void>;
}

type Bundler = (options: Options) => Promise<Bundle>;

/** They change nothing of one build's output. */
export const idleOptions = [
  'onwarn',
  'onLog',
  'logLevel',
  'watch',
  'cache',
  'perf',
  'maxParallelFileOps',
  'strictDeprecations',
];

const sharedOptions = [
  'input',
  'external',
  'preserveEntrySignatures',
  'makeAbsoluteExternalsRelative',
  'shimMissingExports',
];

const sharedOutputOptions = [
  'dir',
  'file',
  'entryFileNames',
  'chunkFileNames',
  'assetFileNames',
  'banner',
  'footer',
  'intro',
  'outro',
  'paths',
  'sourcemap',
  'sourcemapPathTransform',
];

const rollupHooks = ['shouldTransformCachedModule', 'resolveImportMeta', 'resolveFileUrl', 'renderDynamicImport'];

/** With these values, Rollup does what Rolldown always does. */
const usualOutput: Record<string, unknown[]> = {
  format: ['es', 'esm', 'module'],
  hoistTransitiveImports: [false, true],
  experimentalMinChunkSize: [0, 1],
};

const keysOf = (options: Options) => Object.keys(options).filter((key) => options[key] !== undefined);

/** What the entry has that only Rollup can do. */
export function needForRollup({ options, outputs, plugins }: Entry): string | undefined {
  const isShared = (key: string) => [...idleOptions, ...sharedOptions].includes(key);
  const option = keysOf(options).find((key) => !isShared(key) && !(key === 'treeshake' && options[key] === false));
  if (option) return `The option \`${option}\``;
  for (const output of outputs) {
    const key = keysOf(output).find(
      (name) => !sharedOutputOptions.includes(name) && !usualOutput[name]?.includes(output[name]),
    );
    if (key) return `The option \`output.${key}\``;
  }
  const plugin = plugins.find((one) => rollupHooks.some((hook) => hook in one));
  return plugin && `The plugin ${plugin.name}`;
}

const pick = (options: Options, keys: string[]) =>
  Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key)));

// To Rollup, every module is JavaScript once the plugins are done with it.
const plainTypes = ['ts', 'mts', 'cts', 'tsx', 'jsx', 'json', 'css', 'txt'].map((extension) => [`.${extension}`, 'js']);

async function run(bundler: Bundler, options: Options, outputs: Options[]): Promise<void> {
  const bundle = await bundler(options);
  for (const output of outputs) await bundle.write(output);
  await bundle.close();
}

/**
 * Rolldown would move each public module that another imports into a chunk, and double the files.
 * So each module stays a file, and a private one gets a name that `exports` patterns do not lead anyone to.
 */
const fileForEachModule = {
  preserveModules: true,
  entryFileNames: ({ name }: { name: string }) => `${basename(name)}-[hash].js`,
};

export async function runRolldown({ options, outputs }: Entry, plugins: Plugin[]): Promise<void> {
  const { rolldown } = await importRolldown();
  const input = {
    input: [],
    ...pick(options, [...sharedOptions, 'treeshake', 'onwarn', 'onLog', 'logLevel']),
    plugins: [...plugins, resolveFiles()],
    platform: 'neutral',
    tsconfig: false,
    moduleTypes: Object.fromEntries(plainTypes),
    checks: { pluginTimings: false, eval: false, preferBuiltinFeature: false },
    optimization: { inlineConst: false },
    experimental: { attachDebugInfo: 'none' },
  };
  const isOfAddonDev = (output: Options) =>
    !options.input && output.entryFileNames === '[name]' && !output.chunkFileNames;
  const translated = outputs.map((output) => ({
    ...pick(output, sharedOutputOptions),
    ...(isOfAddonDev(output) && fileForEachModule),
    minify: false,
  }));
  await run(rolldown as Bundler, input, translated);
}

export async function runRollup({ options, outputs }: Entry, plugins: Plugin[], cause: string): Promise<void> {
  const { rollup } = requirePackage<{ rollup: Bundler }>(process.cwd(), 'rollup', cause);
  notice(`${cause} needs Rollup, so the addon's own does the bundling.`);
  await run(rollup, { ...options, plugins }, outputs);
}
