// The half of the bellows command that needs Node. The native half has parsed the arguments.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import Module from 'node:module';
import { UsesEmbroider, usesEmbroiderVariable } from '../hosts/classic/kind.js';
import { describeFailure } from '../messages.js';
import type { BuildOptions } from './build.js';

const commands: Record<string, (options: never) => Promise<unknown>> = {
  async build(options: BuildOptions & { watch: boolean; electron: boolean }) {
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

/** This process has loaded the project as a classic app, so the other kind of build gets a new one. */
async function startAgainForEmbroider(): Promise<number> {
  const env = { ...environment, [usesEmbroiderVariable]: process.cwd() };
  const child = spawn(process.execPath, words, { env, stdio: 'inherit' });
  process.once('exit', () => child.kill());
  const [code] = (await once(child, 'exit')) as [number | null];
  return code ?? 1;
}

// The bundler's threads recurse over a script's tree. With their usual 2 MB, a chain of 5,000 links in a dependency kills the process without a word.
process.env['RUST_MIN_STACK'] ??= String(16 << 20);
Module.enableCompileCache?.();
try {
  await commands[process.argv[2]!]!(JSON.parse(process.argv[3]!) as never);
} catch (error) {
  if (!(error instanceof UsesEmbroider)) console.error(describeFailure(error));
  process.exitCode = error instanceof UsesEmbroider ? await startAgainForEmbroider() : 1;
}

// A plugin's open handles must not keep a finished command alive.
// Ember CLI wraps `process.exit`, and turns a call without a code into one that clears the code.
process.stdout.write('', () => process.stderr.write('', () => process.exit(process.exitCode)));
