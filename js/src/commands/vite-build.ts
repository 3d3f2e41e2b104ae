import { resolve } from 'node:path';
import type * as Vite from 'vite';
import { seconds } from '../messages.js';
import { inAnyEncoding } from '../plugin/encodings.js';
import { reportPlugin } from '../report/report-plugin.js';
import { importVite } from '../vite-package.js';
import { quietLogger } from '../vite-logger.js';
import type { BuildOptions } from './build.js';
import { loadViteConfig } from './vite-config.js';

/** One line that counts modules, from the moment that a build proves slow enough to wait for. */
function progressPlugin(): Vite.Plugin {
  let [modules, step] = [0, 'compiling'];
  let timer: NodeJS.Timeout;
  const draw = () => performance.now() > 700 && process.stderr.write(`\r\u001B[K${step}: ${modules} modules, ${seconds(performance.now())}\r`);
  const stop = () => {
    clearInterval(timer);
    process.stderr.write('\r\u001B[K');
  };
  return {
    name: 'bellows:progress',
    buildStart: () => void (timer = setInterval(draw, 100).unref()),
    load: { order: 'pre', handler: () => void modules++ },
    renderStart: () => void (step = 'bundling'),
    buildEnd: (error) => error && stop(),
    generateBundle: stop,
  };
}

export async function buildWithVite(options: BuildOptions, plugins: Vite.Plugin[] = []): Promise<{ outDir: string }> {
  const root = process.cwd();

  // The bundler's allocator would give memory back between its steps, only to fault it in again.
  process.env.MIMALLOC_PURGE_DELAY ??= '-1';
  const vite = await importVite(root);
  const config = await loadViteConfig(vite, root, { command: 'build', mode: options.mode });
  const overrides: Vite.InlineConfig = {
    base: options.base,
    logLevel: config.logLevel ?? 'warn',
    plugins: [...plugins, process.stderr.isTTY && progressPlugin(), options.report && reportPlugin(root)],
    build: { reportCompressedSize: false, chunkSizeWarningLimit: config.build?.chunkSizeWarningLimit ?? 1e6, outDir: options.outDir ?? undefined, sourcemap: options.sourcemap || undefined },
  };
  const customLogger = config.customLogger ?? quietLogger(vite, overrides.logLevel);
  await inAnyEncoding(async () => {
    // As the vite command does it, so that plugins' `buildApp` hooks run.
    const builder = await vite.createBuilder({ ...vite.mergeConfig(config, overrides), customLogger }, null);
    await builder.buildApp();
  });
  return { outDir: resolve(config.root!, options.outDir ?? config.build?.outDir ?? 'dist') };
}
