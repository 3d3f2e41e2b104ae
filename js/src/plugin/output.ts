// Writes the build beside the output folder and then swaps the two, so that a failed or killed build leaves the old one whole.
import { cpSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { blameAddon } from '../ember-cli/addon-errors.js';
import { callAddonHook } from '../ember-cli/app-setup.js';
import { wrapOutput } from '../ember-cli/output-hooks.js';
import { postprocessOutput } from '../ember-cli/tree-hooks.js';
import { copyFolder } from '../folders.js';
import { checkOutput, mapPathsFor, publishOutput, stagingFolderFor, writeStaged } from '../output-folder.js';
import type { OutputRequest } from '../protocol/types.g.js';
import type { Shared } from './configure.js';
import { buildsTests, type Project } from './project.js';
import { joinedContentOf, publicFilesOf } from './public-files.js';

function copyStaticFiles(project: Project, staging: string, copiesPublic: boolean): void {
  for (const [url, files] of publicFilesOf(project)) {
    const target = join(staging, url);
    mkdirSync(dirname(target), { recursive: true });
    if (files.length > 1) writeStaged(staging, url, joinedContentOf(url, files));
    else if (files[0] && existsSync(files[0])) cpSync(files[0], target, { dereference: true, recursive: true });
  }

  // Testem serves its own script here; this one is for opening the tests without it.
  if (buildsTests(project.vite.mode)) writeStaged(staging, 'testem.js', '');
  const { publicDir } = project.vite;
  if (copiesPublic && publicDir && existsSync(publicDir)) copyFolder(publicDir, staging);
}

export function outputPlugin(shared: Shared): Plugin {
  let wanted: { emptyOutDir?: boolean | null; copyPublicDir?: boolean };
  let output: OutputRequest;
  let target: string;
  let staging: string | undefined;
  const discard = () => staging && rmSync(staging, { recursive: true, force: true });
  const runHook = async (hook: 'postBuild' | 'outputReady', directory: string) => {
    const { root, setup, packages } = shared.project.config;
    await callAddonHook(setup.app, hook, { directory }).catch((error: unknown) => Promise.reject(blameAddon(error, root, packages) ?? error));
  };
  return {
    name: 'bellows:output',
    apply: 'build',
    enforce: 'post',
    config({ build = {} }) {
      wanted = { emptyOutDir: build.emptyOutDir, copyPublicDir: build.copyPublicDir };
      return { build: { emptyOutDir: false, copyPublicDir: false } };
    },
    outputOptions(options) {
      const { vite, config, files } = shared.project;
      if (!vite.build.write) return undefined;
      const folder = resolve(vite.root, options.dir ?? vite.build.outDir);
      const sources = [files.appFolder, vite.publicDir].filter(Boolean);
      output = { root: config.root, folder, sources, empties: wanted.emptyOutDir ?? undefined };
      target = checkOutput(output);
      discard();
      process.once('exit', discard);
      staging = stagingFolderFor(target);
      const sourcemapPathTransform = mapPathsFor(target, staging, options.sourcemapPathTransform);
      return { ...options, dir: staging, sourcemapPathTransform };
    },
    renderStart() {
      if (staging) copyStaticFiles(shared.project, staging, wanted.copyPublicDir ?? true);
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler(_options, bundle) {
        const { setup } = shared.project.config;
        const bundled = Object.keys(bundle).filter((name) => !name.endsWith('.html'));
        if (setup.isClassic && !setup.embroider) await postprocessOutput(setup.app, staging!, bundled);
        if (setup.wrapper) await wrapOutput(setup.app, staging!, setup.wrapper);
        await runHook('postBuild', staging!);
        publishOutput({ ...output, staging: staging!, inputs: [...this.getModuleIds(), ...setup.treeSources] });
        await runHook('outputReady', target);
      },
    },
    buildEnd: (error) => error && callAddonHook(shared.project.config.setup.app, 'buildError', error),
    renderError: (error) => callAddonHook(shared.project.config.setup.app, 'buildError', error),
    closeBundle() {
      discard();
      process.off('exit', discard);
    },
    watchChange: () => shared.project.reopen(),
  };
}
