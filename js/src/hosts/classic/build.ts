// One build of a classic app, by the project's own Ember CLI.
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { copyFolder } from '../../folders.js';
import { checkOutputFolder, replaceOutput, stagingFolderFor } from '../../output-folder.js';
import { renderReport, reportName } from '../../report/render.js';
import { type EmberCli, startEmberCli } from './ember-cli.js';
import { explainFailure } from './failures.js';
import { describeBundles } from './report.js';

export interface ClassicBuildOptions {
  mode: string;
  outDir?: string | null;
  sourcemap?: boolean;
  report?: boolean;
  /** `./` makes every URL relative. */
  base?: string;
}

/** For a page that is opened from a file. Ember CLI would make an absolute path of `./`. */
function useRelativeUrls({ project, defaultOptions }: EmberCli): void {
  const config = project.config.bind(project);
  project.config = (environment) => ({ ...config(environment), rootURL: '' });
  defaultOptions.autoImport = { publicAssetURL: 'assets/' };
}

/** Gives the output folder. The old one stays whole until the new one is. */
export async function buildClassic(options: ClassicBuildOptions, command = 'build'): Promise<{ outDir: string; cli: EmberCli }> {
  const words = [command, `--environment=${options.mode}`];
  const cli = startEmberCli(process.cwd(), words, options.mode, { wantsSourceMaps: options.sourcemap });
  const { root } = cli;
  const outDir = checkOutputFolder(resolve(root, options.outDir ?? 'dist'), root, [join(root, 'app'), join(root, 'addon')], join(root, 'public'));
  if (options.base === './') useRelativeUrls(cli);
  if (options.sourcemap) cli.defaultOptions.sourcemaps = { enabled: true, extensions: ['js'] };

  const builder = cli.createBuilder(outDir, (directory) => {
    const staging = stagingFolderFor(outDir);
    try {
      copyFolder(directory, staging);
      if (options.report) writeFileSync(join(staging, reportName), renderReport(describeBundles(cli.session, staging)));
      replaceOutput(outDir, staging, root);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
  try {
    await builder.build();
  } catch (error) {
    throw explainFailure(error, cli);
  }
  return { outDir, cli };
}
