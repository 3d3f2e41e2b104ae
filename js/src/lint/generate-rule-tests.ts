import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Lines } from '../ast/lines.js';
import { parse } from '../ast/parse.js';
import { callNative } from '../native.js';
import { loadPlugins, type Plugin } from './plugins.js';
import type { Result } from './rule.js';
import { runRule, type Job } from './run-rules.js';
import { decode, encode } from './values.js';

type Declare = (title: string, body: () => void | Promise<void>) => unknown;

interface Meta {
  filePath?: string;
  workingDir?: string;
  editorConfig?: Record<string, unknown>;
}

interface Case {
  template: string;
  name?: string;
  config?: unknown;
  meta?: Meta;
  focus?: boolean;
  skipDisabledTests?: boolean;
  fixedTemplate?: string;
  result?: Result;
  results?: Result[];
  verifyResults?(results: Result[]): void;
}

interface Suite {
  name: string;
  plugins: (string | Plugin)[];
  config?: unknown;
  meta?: Meta;
  good?: (string | Case)[];
  bad?: Case[];
  error?: Case[];
  skipDisabledTests?: boolean;
  groupingMethod: Declare;
  groupMethodBefore?: unknown;
  testMethod: Declare;
  focusMethod?: Declare;
}

const maxFixRounds = 10;

async function lint(suite: Suite, item: Case, source: string, shouldFix = false): Promise<{ results: Result[]; output: string }> {
  const { filePath = 'layout.hbs', workingDir = '.', editorConfig = {} } = item.meta ?? suite.meta ?? {};
  const Class = (await loadPlugins(suite.plugins ?? [], join(process.cwd(), 'package.json'))).findLast((plugin) => plugin.rules?.[suite.name])?.rules![suite.name];
  assert.ok(Class, `None of the plugins has a rule \`${suite.name}\``);
  const setting = item.config ?? suite.config ?? true;
  const jobs = callNative('planPluginRule', filePath, source, suite.name, encode(setting))!.map((json) => decode<Job>(json!));
  if (jobs.length === 0 && filePath.endsWith('.hbs')) parse(source);

  const [results, lines] = [[] as Result[], new Lines(source)];
  let output = source;
  for (const job of jobs.toReversed()) {
    const outcome = await runRule(Class, { ...job, workingDir, editorConfig }, job.rules[0]!, shouldFix);
    const origin = lines.positionOf(job.start);
    const place = (line: number, column: number) => [line + origin.line - 1, column + (line === 1 ? origin.column : 0)];
    for (const result of outcome.results.filter(({ fatal }) => !fatal)) {
      [result.line, result.column] = place(result.line!, result.column!);
      [result.endLine, result.endColumn] = place(result.endLine!, result.endColumn!);
    }
    results.unshift(...outcome.results);
    output = output.slice(0, job.start) + (outcome.output ?? job.source) + output.slice(job.start + job.source.length);
  }
  return { results, output };
}

async function fix(suite: Suite, item: Case, source: string, rounds = maxFixRounds): Promise<string> {
  if (rounds === 0 || !(await lint(suite, item, source)).results.some((result) => result.isFixable)) return source;
  return fix(suite, item, (await lint(suite, item, source, true)).output, rounds - 1);
}

function assertResults(suite: Suite, item: Case, actual: Result[]): void {
  if (item.verifyResults) return item.verifyResults(actual);
  const expected = item.results ?? (item.result && [item.result]);
  assert.ok(expected || item.fixedTemplate, 'The case needs `result`, `results`, `verifyResults` or `fixedTemplate`');
  const completed = expected?.map((result, index) => {
    const { fatal, message, filePath, endLine, endColumn } = actual[index] ?? {};
    if (fatal) return { severity: 2, filePath, ...result, message: message!.includes(result.message) ? message : result.message };
    return { rule: suite.name, severity: 2, filePath, endLine, endColumn, ...result };
  });
  if (completed) assert.deepEqual(actual, completed);
}

/** Declares the tests of a plugin's rule, in any test framework. */
export function generateRuleTests(suite: Suite): void {
  const declare = (item: Case, claim: string, body: () => Promise<void>) =>
    ((item.focus && suite.focusMethod) || suite.testMethod)(`${item.name ?? item.template}: ${claim}`, body);
  const passes = (item: Case, claim: string, source = item.template) => declare(item, claim, async () => assert.deepEqual((await lint(suite, item, source)).results, []));

  suite.groupingMethod(suite.name, () => {
    for (const item of suite.good ?? []) passes(typeof item === 'string' ? { template: item } : item, 'passes');
    for (const item of suite.error ?? []) declare(item, 'rejects the config', async () => assertResults(suite, item, (await lint(suite, item, item.template)).results));
    for (const item of suite.bad ?? []) {
      declare(item, 'logs errors', async () => {
        const { results } = await lint(suite, item, item.template);
        assert.notEqual(results.length, 0, 'A bad case must be reported');
        assert.equal(item.fixedTemplate !== undefined, results.some((result) => result.isFixable), 'A case has a `fixedTemplate` exactly when it is fixable');
        assertResults(suite, item, results);
      });
      if (item.fixedTemplate !== undefined) {
        declare(item, 'is fixed', async () => assert.equal(await fix(suite, item, item.template), item.fixedTemplate));
        declare(item, 'stays fixed', async () => assert.equal(await fix(suite, item, item.fixedTemplate!), item.fixedTemplate));
      }
      if (item.skipDisabledTests ?? suite.skipDisabledTests) continue;
      passes({ ...item, config: false }, 'passes when the rule is off');
      if (/\.g?[jt]s$/.test((item.meta ?? suite.meta)?.filePath ?? '')) continue;
      for (const comment of [`{{! template-lint-disable ${suite.name} }}`, '{{!-- template-lint-disable --}}']) passes(item, `passes after ${comment}`, `${comment}\n${item.template}`);
    }
  });
}
