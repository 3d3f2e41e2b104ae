// The half of the bellows command that needs Node. The native half has parsed the arguments.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddonBuildOptions } from '../addon/build.js';
import { setUpCaches } from '../caches.js';
import { useHoistedPackages } from '../hoisted-packages.js';
import { findOtherKind, type OtherKindOfBuild } from '../hosts/classic/kind.js';
import { describeFailure } from '../messages.js';
import type { BuildOptions } from './build.js';

const commands: Record<string, (options: never) => Promise<unknown>> = {
  async build(options: BuildOptions & AddonBuildOptions & { watch: boolean; electron: boolean }) {
    if (options.rollupConfig && !options.watch) return (await import('../addon/build.js')).buildAddon(options);
    if (options.electron && !options.watch) return (await import('../electron/build.js')).buildForElectron(options);
    return options.watch ? (await import('./watch.js')).buildOnChange(options) : (await import('./build.js')).build(options);
  },
  serve: async (options) => (await import('./serve.js')).serve(options),
  test: async (options) => (await import('./test.js')).test(options),
  blueprint: async (options) => (await import('./blueprint.js')).runBlueprint(options),
  defaultBlueprints: async (options) => (await import('./blueprint.js')).runDefaultBlueprints(options),
  included: async (options) => (await import('./included.js')).runIncludedCommand(options),
  check: async (options) => (await import('./check.js')).check(options),
  compare: async (options) => (await import('./compare.js')).compare(options),
};

// Ember CLI and the addons change both.
const words = process.argv.slice(1);
const environment = { ...process.env };

/** This process has loaded the project for one kind of build, so the other kind gets a new one. */
async function startAgain({ variables }: OtherKindOfBuild): Promise<number> {
  const env = { ...environment, ...variables };
  const child = spawn(process.execPath, words, { env, stdio: 'inherit' });
  process.once('exit', () => child.kill());
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [code] = (await once(child, 'exit')) as [number | null];
  return code ?? 1;
}

// The bundler's threads recurse over a script's tree. With their usual 2 MB, a chain of 5,000 links in a dependency kills the process without a word.
process.env['RUST_MIN_STACK'] ??= String(16 << 20);
const options = JSON.parse(process.argv[3]!) as { noCache?: boolean };
setUpCaches(options.noCache);
try {
  useHoistedPackages(process.cwd());
  await commands[process.argv[2]!]!(options as never);
} catch (error) {
  const otherKind = findOtherKind(error);
  if (!otherKind) console.error(describeFailure(error));
  process.exitCode = otherKind ? await startAgain(otherKind) : 1;
}

// A plugin's open handles must not keep a finished command alive.
// Ember CLI wraps `process.exit`, and turns a call without a code into one that clears the code.
process.stdout.write('', () => process.stderr.write('', () => process.exit(process.exitCode)));
