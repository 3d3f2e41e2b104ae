// Builds a folder that Electron can start: the app in app/, and the main process beside it.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Vite from 'vite';
import { build, type BuildOptions } from '../commands/build.js';
import { ProjectError, seconds } from '../messages.js';
import { callNative } from '../native.js';
import { checkOutput, publishOutput, stagingFolderFor, writeStaged } from '../output-folder.js';
import { relativePath } from '../paths.js';
import { findFile } from '../project-modules.js';
import { readText } from '../text-files.js';
import { importVite } from '../vite-package.js';

const linkedName = 'ember-bellows/electron';

async function bundleMainProcess(root: string, main: string, mode: string, external: string[]): Promise<Vite.Rolldown.RolldownOutput['output']> {
  const [linked] = callNative('linkElectronInitializers', root, fileURLToPath(new URL('../runtime/electron.js', import.meta.url)))!;
  const vite = await importVite(root);
  const result = await vite.build({
    root,
    mode,
    configFile: false,
    publicDir: false,
    logLevel: 'silent',
    ssr: { noExternal: true, external },
    plugins: [{ name: 'bellows:electron', enforce: 'pre', resolveId: (id) => (id === linkedName ? `\0${id}` : null), load: (id) => (id === `\0${linkedName}` ? linked : null) }],
    build: { ssr: main, write: false, minify: false, rolldownOptions: { external: /^electron($|\/)/, output: { entryFileNames: 'main.mjs', chunkFileNames: 'main-[hash].mjs' } } },
  });
  return (result as Vite.Rolldown.RolldownOutput).output;
}

export async function buildForElectron(options: BuildOptions): Promise<void> {
  const root = process.cwd();
  const main = findFile(root, 'ember-electron/main', ['.js', '.mjs', '.ts']);
  if (!main) throw new ProjectError('There is no ember-electron/main.js', 'bellows generate electron');
  const output = { root, folder: options.outDir ?? 'dist/electron', sources: ['ember-electron'], empties: false };
  const outDir = checkOutput(output);
  process.env.EMBER_ELECTRON = 'true';

  // The main process goes first, so that a fault in it leaves the last build whole.
  const { name, version, productName, dependencies = {} } = JSON.parse(readText(join(root, 'package.json'))) as Record<string, object | undefined>;
  const outer = process.env.NODE_ENV;
  const chunks = await bundleMainProcess(root, main, options.mode, Object.keys(dependencies).filter((dependency) => dependency !== 'ember-bellows'));
  if (outer === undefined) delete process.env.NODE_ENV;

  const staging = stagingFolderFor(outDir);
  try {
    for (const chunk of chunks) {
      writeStaged(staging, chunk.fileName, chunk.type === 'chunk' ? chunk.code : chunk.source);
    }
    const manifest = { name, version, productName, main: 'main.mjs', dependencies };
    writeStaged(staging, 'package.json', `${JSON.stringify(manifest, null, 2)}\n`);
    checkOutput({ ...output, staging });
    await build({ ...options, outDir: join(outDir, 'app'), base: './' }, true);
    publishOutput({ ...output, staging });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  console.log(`Built for Electron in ${seconds(performance.now())}. Start it with  npx electron ${relativePath(root, outDir)}`);
}
