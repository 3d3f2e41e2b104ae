import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fixtures, requireOracle, requireStock } from './paths.mjs';

const babel = requireStock('@babel/core');
const preprocessor = new (requireOracle('content-tag').Preprocessor)();
const { default: templatePlugin } = await import(pathToFileURL(requireStock.resolve('babel-plugin-ember-template-compilation')));

/** Runs code that prints deprecations. */
export function quietly(work) {
  const { log, warn } = console;
  console.log = console.warn = () => {};
  try {
    return work();
  } finally {
    Object.assign(console, { log, warn });
  }
}

export async function officialCompiler(version, mode = 'production') {
  const folder = join(fixtures, version === '4.12' ? 'classic' : 'oracles', 'node_modules', `ember-${version}`, 'dist');
  if (Number.parseInt(version, 10) < 7) return quietly(() => requireOracle(join(folder, 'ember-template-compiler.js')));
  return import(pathToFileURL(join(folder, mode === 'production' ? 'prod' : 'dev', 'packages/ember-template-compiler/index.js')));
}

const blockOf = (compiled) => JSON.parse(/"block":("(?:[^"\\]|\\.)*")/.exec(compiled)[1]);

/** Gives a function from a file's name and text to its templates' blocks, or to null when the official tools refuse it. */
export async function officialBlocks(version, mode) {
  const compiler = await officialCompiler(version, mode);
  let blocks;
  const precompile = (text, options) => {
    const compiled = quietly(() => compiler.precompile(text, options));
    blocks.push(blockOf(compiled));
    return compiled;
  };
  const enableLegacyModules = ['ember-cli-htmlbars', 'ember-cli-htmlbars-inline-precompile', 'htmlbars-inline-precompile'];
  const plugins = [[templatePlugin, { compiler: { ...compiler, precompile }, enableLegacyModules }]];
  return async (file, text) => {
    blocks = [];
    try {
      if (file.endsWith('.hbs')) precompile(text, {});
      else {
        const code = /\.g[jt]s$/.test(file) ? preprocessor.process(text, { filename: file }).code : text;
        const parserOpts = { plugins: ['decorators-legacy', ...(file.endsWith('ts') ? ['typescript'] : [])] };
        await babel.transformAsync(code, { filename: file, configFile: false, babelrc: false, code: false, parserOpts, plugins });
      }
      return blocks;
    } catch {
      return null;
    }
  };
}
