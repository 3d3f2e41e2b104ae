// The steps of a comparison, in order.
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ProjectError } from '../messages.js';
import { chromePath, Viewer } from './browser.js';
import { type Build, earlierBuild, runBuild } from './builds.js';
import { type Both, type Difference, mapBoth, onlyOn, sideNames, sideTitles } from './differences.js';
import { compareFiles } from './files.js';
import { checkOptions, type CompareOptions } from './options.js';
import { type Output, readOutputs } from './output.js';
import { findProject, officialCommand, type Project, testModeOf, testVariablesOf } from './project.js';
import type { Report } from './report.js';
import { makeResultsFolder } from './results-folder.js';
import { compareRoute } from './routes.js';
import { startServer } from './server.js';
import { runSuite } from './suite.js';
import { testPagesOf } from './test-pages.js';
import { compareSuites, countTests } from './tests.js';

interface Run {
  project: Project;
  options: CompareOptions;
  report: Report;
  viewer: Viewer;
  scratch: string;
  /** In milliseconds. */
  timeout: number;
}

const progress = (text: string) => process.stderr.write(`${text}\n`);

/** Gives nothing if either build fails. */
async function buildBoth(run: Run, mode: string, earlier: string | null, suffix: string) {
  const { project, options, report, scratch } = run;
  const folders = { official: join(scratch, `official${suffix}`), bellows: join(scratch, `bellows${suffix}`) };
  const isForTests = options.tests && mode === testModeOf(project);
  const place = { root: project.root, variables: isForTests ? testVariablesOf(project) : {} };

  let official: Build;
  if (earlier) {
    official = earlierBuild(earlier);
  } else {
    progress(`Building for ${mode} with the official tools`);
    const words = officialCommand(project)(mode, folders.official);
    official = await runBuild(process.execPath, words, place, folders.official);
  }
  progress(`Building for ${mode} with Bellows`);
  const words = ['build', '--mode', mode, '--out-dir', folders.bellows];
  const builds = { official, bellows: await runBuild(options.bellows, words, place, folders.bellows) };

  report.builds.push({ mode, seconds: mapBoth(builds, ({ seconds }) => seconds) });
  for (const side of sideNames) {
    const { failure } = builds[side];
    const what = `${sideTitles[side]} failed`;
    if (failure) report.differences.push({ kind: 'build', where: mode, what, ...onlyOn(side, failure) });
  }
  if (builds.official.failure || builds.bellows.failure) return undefined;
  return readOutputs(mapBoth(builds, ({ folder }) => folder), project);
}

/** Copies the builds only at the end: in the project's folder, one could become input to the next. */
function keepBuilds({ report, scratch }: Run): void {
  for (const name of ['official', 'bellows', 'official-tests', 'bellows-tests']) {
    const folder = join(scratch, name);
    if (existsSync(folder)) cpSync(folder, join(report.folder!, name), { recursive: true });
  }
}

async function compareRoutes({ project, options, report, viewer, timeout }: Run, outputs: Both<Output>) {
  // A whole minute, so that the two sides are unlikely to show different ones.
  const settings = { viewer, timeout, clockStart: Math.floor(Date.now() / 60_000) * 60_000 };
  for (const route of new Set(options.routes.length > 0 ? options.routes : ['/'])) {
    progress(`Opening route ${report.routes.length + 1}`);
    const { differences, notes, pictures } = await compareRoute(route, outputs, project.kind === 'classic', settings);
    const name = `${report.routes.length + 1}-${route.match(/[a-z\d]+/gi)?.join('-').slice(0, 60) ?? 'root'}`;
    const files = mapBoth(pictures, (picture, side) => {
      if (!picture || differences.length === 0) return null;
      report.folder ??= makeResultsFolder(null);
      const file = join(report.folder, `${name}-${side}.png`);
      writeFileSync(file, picture);
      return file;
    });
    report.routes.push({ route, pictures: files });
    report.notes.push(...notes);
    report.differences = report.differences.concat(differences);
  }
}

async function compareTests({ project, report, viewer, timeout }: Run, outputs: Both<Output>, pages: string[]) {
  progress('Running the tests of the official build');
  const official = await runSuite(outputs.official, { viewer, pages, timeout });
  progress("Running the tests of Bellows' build");
  const suites = { official, bellows: await runSuite(outputs.bellows, { viewer, pages, timeout }) };
  report.tests = mapBoth(suites, countTests);
  report.differences = report.differences.concat(compareSuites(suites, project.kind === 'classic'));
}

async function runSteps(run: Run, testPages: string[]): Promise<void> {
  const { project, options, report } = run;
  const outputs = await buildBoth(run, options.mode, options.officialDir, '');
  if (!outputs) return;
  report.files = outputs.official.paths.size;
  report.differences = compareFiles(outputs);
  await compareRoutes(run, outputs);
  if (!options.tests) return;

  const testOutputs = needsTestBuild(project, options)
    ? await buildBoth(run, testModeOf(project), options.officialTestsDir, '-tests')
    : outputs;
  if (testOutputs) await compareTests(run, testOutputs, testPages);
}

function needsTestBuild(project: Project, options: CompareOptions): boolean {
  return options.tests && (options.mode !== testModeOf(project) || options.officialTestsDir !== null);
}

/** A module that a bundle lacks is also missing on every route. It is told once, with its file. */
function withoutRepeats(differences: Difference[]): Difference[] {
  const seen = new Set<string>();
  return differences.filter((difference) => {
    const isInBrowser = difference.where === 'tests' || difference.where.startsWith('route ');
    const anywhere = JSON.stringify({ ...difference, where: '' });
    const key = difference.kind === 'module' && isInBrowser ? anywhere : JSON.stringify(difference);
    const isNew = !seen.has(key);
    seen.add(key).add(anywhere);
    return isNew;
  });
}

export async function runComparison(root: string, options: CompareOptions): Promise<Report> {
  // Builds take minutes, so whatever can be refused is refused before them.
  checkOptions(options);
  const project = findProject(root);
  if (!options.officialDir || (needsTestBuild(project, options) && !options.officialTestsDir)) officialCommand(project);
  if (options.tests && !options.officialTestsDir && !existsSync(join(root, 'tests/index.html'))) {
    throw new ProjectError('There are no tests: tests/index.html is missing');
  }
  const testPages = options.tests ? await testPagesOf(root, options.filter) : [];
  chromePath();

  const folder = options.outDir && makeResultsFolder(options.outDir);
  const report: Report = {
    same: false,
    builds: [],
    files: null,
    routes: [],
    tests: null,
    folder,
    notes: [],
    differences: [],
  };
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'bellows-compare-')));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  const viewer = new Viewer(await startServer(), options.allowedHosts);
  const run = { project, options, report, viewer, scratch, timeout: Number(options.timeout) * 1000 };
  try {
    await runSteps(run, testPages);
  } finally {
    await viewer.close();
    if (options.outDir) keepBuilds(run);
  }
  report.differences = withoutRepeats(report.differences);
  report.same = report.differences.length === 0;
  return report;
}
