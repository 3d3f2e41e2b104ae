import { resolve } from 'node:path';
import { callNative } from '../native.js';
import type { Result } from './rule.js';
import { encode } from './values.js';

interface LinterOptions {
  workingDir?: string;
  config?: object;
  configPath?: string | false;
  rule?: string;
  allowInlineConfig?: boolean;
  checkHbsTemplateLiterals?: boolean;
  reportUnusedDisableDirectives?: boolean;
}

interface Input {
  source: string;
  filePath?: string;
}

/** Lints texts, as the class of that name in ember-template-lint does. It writes no file. */
export class Linter {
  static readonly TODO_SEVERITY = -1;
  static readonly WARNING_SEVERITY = 1;
  static readonly ERROR_SEVERITY = 2;

  readonly workingDir: string;
  readonly #options: LinterOptions;
  readonly #config: string | undefined;
  /** Replies about the config, which hold for every text. */
  readonly #lasting: Record<string, string> = {};
  #respond?: Promise<(question: string) => Promise<string>>;

  constructor(options: LinterOptions = {}) {
    [this.#options, this.workingDir, this.#config] = [options, resolve(options.workingDir ?? '.'), options.config && encode(options.config)];
  }

  async verify(input: Input): Promise<Result[]> {
    return (await this.#lint(input, false)).messages;
  }

  async verifyAndFix(input: Input): Promise<{ isFixed: boolean; output: string; messages: Result[] }> {
    const { output, messages } = await this.#lint(input, true);
    return { isFixed: output !== input.source, output, messages };
  }

  async #lint({ source, filePath = '' }: Input, fixes: boolean): Promise<{ output: string; messages: Result[] }> {
    if (typeof source !== 'string') throw new TypeError('`source` must be a string');
    const { configPath, rule, allowInlineConfig, checkHbsTemplateLiterals, reportUnusedDisableDirectives } = this.#options;
    if (checkHbsTemplateLiterals === false && /\.[cm]?[jt]s$/.test(filePath)) return { output: source, messages: [] };

    const options = JSON.stringify({ workingDir: this.workingDir, config: this.#config, configPath, rule, allowInlineConfig, reportUnusedDisableDirectives, fixes });
    const [mark, replies] = [source.startsWith('\uFEFF') ? '\uFEFF' : '', { ...this.#lasting }];
    for (;;) {
      const [question, output, messages] = callNative('lintText', options, filePath, source.slice(mark.length), JSON.stringify(replies))!;
      if (!question) return { output: mark + output!, messages: JSON.parse(messages!) as Result[] };

      // Loading it redirects imports of ember-template-lint, so that waits until there is code of the project's to run.
      this.#respond ??= import('./responder.js').then(({ responderFor }) => responderFor(this.workingDir));
      replies[question] = await (await this.#respond)(question);
      if (['evaluate', 'plugins'].includes((JSON.parse(question) as { question: string }).question)) this.#lasting[question] = replies[question];
    }
  }
}
