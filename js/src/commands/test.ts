// Builds the tests, and runs them with the project's own Testem.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';
import { isClassic } from '../hosts/classic/kind.js';
import { errorIn, ProjectError } from '../messages.js';
import type { Shared } from '../plugin/configure.js';
import type { ProjectConfig } from '../plugin/project.js';
import { findFile, importConfig, requirePackage, resolveFrom } from '../project-modules.js';
import { importVite } from '../vite-package.js';
import type { BuildOptions } from './build.js';
import { chromeOptions, type TestemConfig } from './testem-chrome.js';
import { type TestedApp, testemMiddlewareOf } from './testem-middleware.js';
import { buildOnChange } from './watch.js';

export interface TestOptions {
  filter?: string | null;
  server?: boolean;
  reporter?: string | null;
}

interface Testem {
  startCI(options: object, done: (code: number, error?: Error) => void): void;
  startDev(options: object, done: (code: number, error?: Error) => void): void;
  restart(): void;
}

async function buildOnce(options: BuildOptions): Promise<TestedApp> {
  if (isClassic(process.cwd())) {
    const { cli } = await (await import('../hosts/classic/build.js')).buildClassic(options, 'test');
    return { rootURL: cli.project.config(process.env.EMBER_ENV).rootURL, addons: cli.project.addons };
  }
  let shared: Shared | undefined;
  const findShared: Plugin = {
    name: 'bellows:test',
    configResolved: ({ plugins }) => void (shared = plugins.find(({ name }) => name === 'bellows:configure')!.api as Shared),
  };
  await (await import('./vite-build.js')).buildWithVite(options, [findShared]);
  return testedAppOf(shared!.project.config);
}

function testedAppOf({ setup }: ProjectConfig): TestedApp {
  return { rootURL: setup.testPage.config.rootURL, addons: setup.app.project.addons };
}

/** For when other processes do the builds. */
async function describeApp(root: string, mode: string): Promise<TestedApp> {
  if (!isClassic(root)) {
    const vite = await importVite(root);
    const { plugins } = await (await import('./vite-config.js')).loadViteConfig(vite, root, { command: 'build', mode });
    const { isMarkedV2Only } = await import('../ember-cli/v2-only.js');
    const { runProjectConfig } = await import('../plugin/project.js');
    return testedAppOf(await runProjectConfig(root, mode, {}, {}, false, isMarkedV2Only(plugins)));
  }
  const { project } = (await import('../hosts/classic/ember-cli.js')).startEmberCli(root, ['test', '--server'], mode, {});
  return { rootURL: project.config(process.env.EMBER_ENV).rootURL, addons: project.addons };
}

export async function test({ filter, server, reporter }: TestOptions): Promise<void> {
  const root = process.cwd();
  const file = findFile(root, 'testem', ['.cjs', '.js', '.json', '.mjs']);
  if (!existsSync('tests/index.html')) throw new ProjectError('There are no tests: tests/index.html is missing');
  if (!file) throw new ProjectError('The tests need a Testem config, and there is no testem.cjs, testem.js or testem.json');
  const emberCli = resolveFrom(root, 'ember-cli/package.json');
  const Api = requirePackage<new () => Testem>(resolveFrom(root, 'testem') || !emberCli ? root : dirname(emberCli), 'testem', 'Running the tests');
  const config = (await Promise.resolve(importConfig(file)).then((given) => (typeof given === 'function' ? (given() as unknown) : given)).catch((error: unknown) => Promise.reject(errorIn(file, error)))) as TestemConfig;

  const scratch = mkdtempSync(join(tmpdir(), 'bellows-test-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const buildOptions = { mode: existsSync('index.html') ? 'development' : 'test', outDir: join(scratch, 'dist') };
  Object.assign(process.env, { EMBER_CLI_TEST_COMMAND: 'true', EMBER_CLI_TEST_OUTPUT: buildOptions.outDir });
  const options = {
    ...chromeOptions(config, server ? 'dev' : 'ci'),
    ...(reporter && { reporter }),
    ...(filter && { query_params: { ...config.query_params, filter } }),
    ...(!server && { port: 0 }),
    file,
    cwd: buildOptions.outDir,
    config_dir: root,
    fail_on_zero_tests: true,
  };

  const testem = new Api();
  process.exitCode = await new Promise<number>((resolve, reject) => {
    const done = (code: number, error?: Error) => (error ? reject(new ProjectError(error.message)) : resolve(code));
    const optionsFor = (project: TestedApp) => ({ ...options, middleware: testemMiddlewareOf(project, { ...options, server, outputPath: buildOptions.outDir }) });
    let starting: Promise<void> | undefined;
    const start = () => describeApp(root, buildOptions.mode).then((project) => testem.startDev(optionsFor(project), done), reject);
    const showInServer = () => void (starting = starting?.then(() => testem.restart()) ?? start());
    (server ? buildOnChange(buildOptions, showInServer) : buildOnce(buildOptions).then((project) => testem.startCI(optionsFor(project), done))).catch(reject);
  });
}
