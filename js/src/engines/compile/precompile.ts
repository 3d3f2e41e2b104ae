// Loads the project's own template compiler, with the transforms that its Babel plugin would give it.
import { createRequire } from 'node:module';
import { join } from 'node:path';

type Options = Record<string, unknown>;

export type Precompile = (text: string, options: Options) => string;

/** How an addon says where its code is, so that another thread can load it. */
export interface Loadable {
  requireFile: string;
  buildUsing: string;
  params?: Options;
}

/** The options of the Babel plugin that compiles templates, or what makes that plugin. */
export type CompilerRecipe = { root: string } & ({ options: Options } | { plugin: Loadable });

/** A transform that binds an import or a value needs Babel's own scopes. */
function refuse(): never {
  throw new Error('This transform needs Babel');
}

const jsutils = { bindExpression: refuse, emitExpression: refuse, bindImport: refuse, importForSideEffect: refuse };

function loadTransform(transform: unknown, load: NodeJS.Require): unknown {
  const [path, options] = [transform].flat() as [unknown, unknown];
  if (typeof path !== 'string') return transform;
  const exported = load(path) as { default?: unknown };
  const plugin = exported.default ?? exported;
  return Array.isArray(transform) ? (plugin as (given: unknown) => unknown)(options) : plugin;
}

function optionsOf({ requireFile, buildUsing, params }: Loadable, load: NodeJS.Require): Options {
  const makers = load(requireFile) as Record<string, (given?: Options) => [path: string, options: Options]>;
  return makers[buildUsing]!(params)[1];
}

export function loadPrecompile(recipe: CompilerRecipe): Precompile {
  const load = createRequire(join(recipe.root, 'package.json'));
  const options = 'options' in recipe ? recipe.options : optionsOf(recipe.plugin, load);

  // The older plugin gets a function that has the transforms in it.
  if (options.precompile) return (text, given) => (options.precompile as Precompile)(text, given);
  const compiler = (options.compiler ?? load(options.compilerPath as string)) as { precompile: Precompile };
  const ast = ((options.transforms ?? []) as unknown[]).map((transform) => loadTransform(transform, load));
  return (text, given) => compiler.precompile(text, { ...given, meta: { jsutils }, plugins: { ast } });
}
