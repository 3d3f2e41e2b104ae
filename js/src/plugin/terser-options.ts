// Embroider makes Terser Vite's minifier, so a project's `terserOptions` count though it never asked for Terser.
import type { BuildEnvironmentOptions, Rolldown } from 'vite';
import { findUnknownOption, translateTerserOptions } from '../engines/minify.js';
import { notice } from '../messages.js';

interface Minifier {
  minify?: 'terser';
  /** For Rolldown's own. */
  output?: Rolldown.MinifyOptions;
}

export function minifierFor({ minify = true, terserOptions }: BuildEnvironmentOptions, target: string[]): Minifier {
  if (!terserOptions || minify !== true) return {};
  const { module: _module, toplevel: _toplevel, maxWorkers: _workers, ...options } = terserOptions as Record<string, unknown>;
  const unknown = findUnknownOption(options);
  if (unknown) {
    notice(`Terser minifies the scripts, because of its option \`${unknown}\`.`);
    return { minify: 'terser' };
  }
  return { output: forBundler(options, target) };
}

/** A bundler's chunk has no globals of its own. */
export function forBundler(terser: Record<string, unknown>, target: string[]): Rolldown.MinifyOptions {
  const { compress, mangle } = translateTerserOptions(terser, target);
  return { compress, mangle: mangle && { ...(mangle as object), toplevel: true }, codegen: { removeWhitespace: true } };
}
