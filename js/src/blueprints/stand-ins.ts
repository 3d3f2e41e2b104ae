// Gives our base classes to blueprints and commands that import Ember CLI's, whether or not it is installed.
import Module from 'node:module';
import { Blueprint } from './blueprint.js';
import { Command } from './command.js';

const [blueprint, command] = [{ file: './blueprint.js', exports: Blueprint }, { file: './command.js', exports: Command }];
const standIns = new Map<string, { file: string; exports: object }>([
  ['ember-cli/lib/models/blueprint', blueprint],
  ['@ember-tooling/blueprint-model', blueprint],
  ['ember-cli/lib/models/command', command],
]);

/** Ember CLI itself keeps the real ones. */
function standInFor(specifier: string, importer = '') {
  return /[\\/]node_modules[\\/](ember-cli[\\/]lib|@ember-tooling)[\\/]/.test(importer) ? undefined : standIns.get(specifier.replace(/\.js$/, ''));
}

type Load = (specifier: string, importer: { filename?: string } | undefined, ...rest: unknown[]) => unknown;
const loader = Module as unknown as Record<'_load', Load>;
const load = loader['_load'];
loader['_load'] = (specifier, importer, ...rest) => standInFor(specifier, importer?.filename)?.exports ?? load.call(Module, specifier, importer, ...rest);

Module.registerHooks?.({
  resolve(specifier, context, next) {
    const standIn = standInFor(specifier, context.parentURL);
    return standIn ? { url: new URL(standIn.file, import.meta.url).href, shortCircuit: true } : next(specifier, context);
  },
});
