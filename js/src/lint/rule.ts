import { Lines } from '../ast/lines.js';
import type { Loc, Node } from '../ast/nodes.js';
import type { Visitor } from '../ast/traverse.js';
import { Scope } from './scope.js';

export interface Result {
  message: string;
  rule?: string;
  severity?: number;
  filePath?: string;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  source?: string;
  isFixable?: boolean;
  fatal?: boolean;
}

export interface RuleOptions {
  name: string;
  config: unknown;
  defaultSeverity: number;
  shouldFix: boolean;
  filePath: string;
  workingDir: string;
  rawSource: string;
  columnOffset: number;
  isStrictMode: boolean;
  isEmbedded: boolean;
  configResolver: { editorConfig(): Record<string, unknown> };
}

/** The base class of a plugin's rules, with the members that ember-template-lint's has. */
export class Rule {
  readonly ruleName: string;
  readonly mode: 'fix' | 'report';
  readonly workingDir: string;
  readonly columnOffset: number;
  readonly isStrictMode: boolean;
  readonly isEmbedded: boolean;
  readonly results: Result[] = [];
  readonly scope = new Scope();
  /** The template's lines with their ends, and then an empty one. */
  readonly source: string[];
  readonly _filePath: string;
  readonly _rawSource: string;
  readonly _console = console;
  filePath: string;
  severity: number;
  config: unknown;
  readonly #options: RuleOptions;
  #lines?: Lines;

  constructor(options: RuleOptions) {
    this.#options = options;
    this.ruleName = options.name;
    this.mode = options.shouldFix ? 'fix' : 'report';
    this.severity = options.defaultSeverity;
    this.filePath = this._filePath = options.filePath;
    this.workingDir = options.workingDir;
    this.columnOffset = options.columnOffset;
    this.isStrictMode = options.isStrictMode;
    this.isEmbedded = options.isEmbedded;
    this._rawSource = options.rawSource;
    this.source = [...(options.rawSource.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? []), ''];
    this.config = this.parseConfig(options.config);
  }

  get editorConfig(): Record<string, unknown> {
    return this.#options.configResolver.editorConfig();
  }

  parseConfig(config: unknown): unknown {
    return config;
  }

  visitor(): Visitor | null | Promise<Visitor | null> {
    return {};
  }

  /** Takes a `node`, or all four of `line`, `column`, `endLine` and `endColumn`. */
  log({ node, ...result }: Result & { node?: Node }): void {
    const hasRange = ['line', 'column', 'endLine', 'endColumn'].every((key) => key in result);
    if (!result.message || !(node || hasRange)) throw new Error('`log` needs a `message`, and a `node` or `line`, `column`, `endLine` and `endColumn`');
    const { start, end } = node?.loc ?? {};
    const place = hasRange ? {} : { line: start?.line, column: start?.column, endLine: end?.line, endColumn: end?.column, source: this.sourceForNode(node!) };
    this.results.push({ rule: this.ruleName, severity: this.severity, filePath: this.filePath, ...place, ...result });
  }

  sourceForNode(node: { loc?: Loc }): string | undefined {
    return node.loc && this.sourceForLoc(node.loc);
  }

  sourceForLoc({ start, end }: Loc): string {
    this.#lines ??= new Lines(this._rawSource);
    return this._rawSource.slice(this.#lines.offsetOf(start), this.#lines.offsetOf(end));
  }

  isLocal(node: Node): boolean {
    return this.scope.isLocal(node);
  }
}
