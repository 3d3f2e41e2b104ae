// Minifies scripts with Oxc, by those options of Terser that have the same meaning there.
import remapping from '@jridgewell/remapping';
import type { MinifyOptions } from 'rolldown/utils';
import { ProjectError } from '../messages.js';
import { importOxc } from './rolldown.js';
import type { SourceMap } from './source-maps.js';

type Options = Record<string, unknown>;

/** For each group of Terser's options, those that are translated, or that only tune its own output. */
const understood: Record<string, string[]> = {
  '': ['compress', 'mangle', 'output', 'format', 'sourceMap', 'keep_classnames', 'keep_fnames', 'ecma', 'safari10'],
  compress: [
    ...'negate_iife sequences passes ecma inline reduce_funcs reduce_vars collapse_vars keep_fargs toplevel'.split(' '),
    ...'drop_console drop_debugger keep_classnames keep_fnames'.split(' '),
  ],
  mangle: ['safari10', 'keep_classnames', 'keep_fnames'],
  output: ['semicolons', 'ecma'],
  format: ['semicolons', 'ecma'],
  sourceMap: [],
};

const groupOf = (terser: Options, name: string): Options => {
  const group = name === '' ? terser : terser[name];
  return typeof group === 'object' && group !== null ? (group as Options) : {};
};

/** The name of the first option that Oxc cannot honour. */
export function findUnknownOption(terser: Options): string | undefined {
  for (const [name, known] of Object.entries(understood)) {
    for (const [key, value] of Object.entries(groupOf(terser, name))) {
      const isPattern = /^(keep|drop)_/.test(key) && typeof value === 'object';
      if (value !== undefined && (!known.includes(key) || isPattern)) return name ? `${name}.${key}` : key;
    }
  }
  return undefined;
}

export function translateTerserOptions(terser: Options, target: string[]): MinifyOptions {
  const keepNames = (name: string) => {
    const options = { ...terser, ...groupOf(terser, name) };
    return { function: Boolean(options.keep_fnames), class: Boolean(options.keep_classnames ?? options.keep_fnames) };
  };
  const { drop_console: dropConsole = false, drop_debugger: dropDebugger = true } = groupOf(terser, 'compress');
  const compress = { target, keepNames: keepNames('compress'), dropConsole: Boolean(dropConsole), dropDebugger: Boolean(dropDebugger) };
  return {
    module: false,
    compress: terser.compress === false ? false : compress,
    mangle: terser.mangle === false ? false : { toplevel: false, keepNames: keepNames('mangle') },
    codegen: { removeWhitespace: true, legalComments: 'inline' },
  };
}

/** It runs on another thread. With `sourcemap`, the map leads through `inputMap` to the sources. */
export async function minifyScript(path: string, code: string, options: MinifyOptions, inputMap?: SourceMap) {
  const { minify } = await importOxc();
  const asScript = await minify(`${path}.cjs`, code, options);

  // A file's name does not say whether it is a module.
  const result = asScript.errors.length > 0 ? await minify(`${path}.mjs`, code, { ...options, module: true }) : asScript;
  const [error] = result.errors;
  if (error) throw new ProjectError(`${path} could not be minified: ${error.message}`);
  const maps = [result.map, inputMap].filter((map) => map !== undefined) as SourceMap[];
  const map = inputMap && result.map ? (remapping(maps, () => null) as SourceMap) : maps[0] && { ...maps[0], sources: [path] };
  return { code: result.code, map };
}
