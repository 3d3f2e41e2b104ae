// One build of a classic app, by the project's own Ember CLI.
import { rmSync } from 'node:fs';
import { copyFolder } from '../../folders.js';
import { checkOutput, publishOutput, stagingFolderFor, writeStaged } from '../../output-folder.js';
import { renderReport, reportName } from '../../report/render.js';
import { type BuildModel, type EmberCli, startEmberCli } from './ember-cli.js';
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
  const output = { root, folder: options.outDir ?? 'dist', sources: ['public'] };
  const outDir = checkOutput(output);
  if (options.base === './') useRelativeUrls(cli);
  if (options.sourcemap) cli.defaultOptions.sourcemaps = { enabled: true, extensions: ['js'] };

  const builder: BuildModel = cli.createBuilder(outDir, (directory) => {
    const staging = stagingFolderFor(outDir);
    try {
      copyFolder(directory, staging);
      if (options.report) writeStaged(staging, reportName, renderReport(describeBundles(cli.session, staging)));
      const inputs = builder.builder?.nodes?.flatMap(({ info }) => info.sourceDirectory ?? []);
      publishOutput({ ...output, staging, inputs });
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
