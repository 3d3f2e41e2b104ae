import type { Node } from '../ast/nodes.js';
import { originOf } from '../ast/origins.js';
import { parse } from '../ast/parse.js';
import { print } from '../ast/print.js';
import { handlerFor, phasesOf, traverse, type KeyStep, type NodeStep, type Visitor } from '../ast/traverse.js';
import type { Result, Rule, RuleOptions } from './rule.js';

/** How a rule is set from an offset on. The native side works these out from the config and the comments. */
interface Stretch {
  from: number;
  config: unknown;
  severity: number;
  disabledBy: number | null;
}

export interface Job extends Pick<RuleOptions, 'filePath' | 'workingDir' | 'columnOffset' | 'isStrictMode' | 'isEmbedded'> {
  start: number;
  source: string;
  tracksUse: boolean;
  editorConfig: Record<string, unknown>;
  rules: { name: string; stretches: Stretch[] }[];
}

export type RuleClass = new (options: RuleOptions) => Rule;

/** In EditorConfig, a tab is as wide as an indent unless it says otherwise. */
function withTabWidth(settings: Job['editorConfig']): Job['editorConfig'] {
  return settings.indent_size === undefined || settings.indent_size === 'tab' ? settings : { tab_width: settings.indent_size, ...settings };
}

/** Runs one of a job's rules. A rule that throws gives one fatal result, and changes nothing. */
export async function runRule(Class: RuleClass, job: Job, { name, stretches }: Job['rules'][number], shouldFix: boolean) {
  const usedComments = new Set<number>();
  try {
    const { filePath, workingDir, columnOffset, isStrictMode, isEmbedded } = job;
    const [{ config, severity }] = stretches as [Stretch];
    const place = { filePath, workingDir, columnOffset, isStrictMode, isEmbedded, rawSource: job.source };
    const rule = new Class({ ...place, name, config, defaultSeverity: severity, shouldFix, configResolver: { editorConfig: () => withTabWidth(job.editorConfig) } });
    const template = parse(job.source);
    traverse(template, supervise(rule, (await rule.visitor()) ?? {}, stretches, job.tracksUse && !shouldFix, usedComments));
    return { results: rule.results, usedComments: [...usedComments], output: shouldFix ? print(template) : undefined };
  } catch (error) {
    const message = `The rule \`${name}\` failed: ${error instanceof Error ? error.message : String(error)}`;
    return { results: [{ fatal: true, severity: 2, filePath: job.filePath, message }] as Result[], usedComments: [], output: undefined };
  }
}

/** Wraps a rule's visitor, to keep its scope and obey the comments. */
function supervise(rule: Rule, visitor: Visitor, stretches: Stretch[], runsDisabled: boolean, usedComments: Set<number>): Visitor {
  let stretch = stretches[0]!;
  const configs = new Map([[JSON.stringify(stretch.config), rule.config]]);

  function moveTo(offset: number | undefined): void {
    const next = offset === undefined ? stretch : stretches.findLast(({ from }) => from <= offset)!;
    if (next === stretch) return;
    configs.set(JSON.stringify(stretch.config), rule.config);
    const key = JSON.stringify((stretch = next).config);
    rule.config = configs.has(key) ? configs.get(key) : rule.parseConfig(stretch.config);
    rule.severity = stretch.severity;
  }

  function run<Rest>(step: ((node: Node, rest: Rest) => unknown) | undefined, node: Node, rest: Rest, isLeaving: boolean) {
    if (!step) return undefined;
    moveTo(originOf(node)?.span[isLeaving && 'body' in node ? 1 : 0]);
    if (!rule.config || (stretch.disabledBy !== null && !runsDisabled)) return undefined;
    const count = rule.results.length;
    const outcome = step.call(rule, node, rest);
    if (stretch.disabledBy !== null && rule.results.splice(count).length > 0) usedComments.add(stretch.disabledBy);
    return rule.mode === 'fix' ? (outcome as ReturnType<NodeStep>) : undefined;
  }

  const onNode = (node: Node) => phasesOf<NodeStep>(handlerFor(visitor, node));
  const onKey = (node: Node, key: string) => phasesOf<KeyStep>(handlerFor(visitor, node)?.keys?.[key]);
  const opensScope = (node: Node, key: string) => key === 'children' && node.type === 'ElementNode';
  return {
    All: {
      enter(node, path) {
        if ('body' in node) rule.scope.pushFrame(node);
        if (node.type === 'PathExpression' || node.type === 'ElementNode') rule.scope.useLocal(node);
        return run(onNode(node).enter, node, path, false);
      },
      exit(node, path) {
        const outcome = run(onNode(node).exit, node, path, true);
        if ('body' in node) rule.scope.popFrame();
        return outcome;
      },
      keys: {
        All: {
          enter(node, key) {
            if (opensScope(node, key) && 'children' in node) rule.scope.pushFrame(node);
            run(onKey(node, key).enter, node, key, false);
          },
          exit(node, key) {
            run(onKey(node, key).exit, node, key, true);
            if (opensScope(node, key)) rule.scope.popFrame();
          },
        },
      },
    },
  };
}
