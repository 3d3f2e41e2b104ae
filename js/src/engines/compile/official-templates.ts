// Compiles deferred templates with the project's own compiler, on all cores where it can be loaded there.
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { DeferredText } from '../../protocol/types.g.js';
import { isPlainData, WorkerClient } from '../worker-client.js';
import type { ForeignCache } from './foreign-cache.js';
import type { PrecompileRequest } from './precompile-worker.js';
import { type CompilerRecipe, loadPrecompile, type Precompile } from './precompile.js';

type Client = WorkerClient<PrecompileRequest, string>;

/** A thread first spends as long on loading the compiler as on this many templates. */
const templatesPerThread = 100;

/** A thread with several requests need not wait while this one compiles. */
const requestsPerThread = 8;

export interface DeferredModule {
  code: string;
  templates: DeferredText[];
  /** The path that Babel would give the transforms. */
  filename: string;
}

export class OfficialTemplates {
  private precompile: Precompile | undefined;
  private readonly clients: Client[] = [];

  constructor(
    private readonly recipe: CompilerRecipe,
    private readonly cache: ForeignCache,
  ) {}

  /** Gives each module's code. Undefined where a template fails: Babel then compiles the file, or says what is wrong. */
  async fillIn(modules: DeferredModule[]): Promise<(string | undefined)[]> {
    const results: (string | undefined)[] = [];
    const queue = modules.entries();
    const work = async (client?: Client) => {
      for (const [index, module] of queue) {
        results[index] = await this.fillInOne(module, client).catch(() => undefined);

        // The other threads' answers arrive in between.
        if (!client && this.clients.length > 0) await setImmediate();
      }
    };
    const uncached = modules.filter((module) => !this.cache.has(JSON.stringify(optionsFor(module.templates[0]!, module))));
    const clients = this.startThreads(uncached.length);
    await Promise.all([...clients.flatMap((client) => Array.from({ length: requestsPerThread }, () => work(client))), work()]);
    return results;
  }

  private startThreads(count: number): Client[] {
    const wanted = isPlainData(this.recipe) ? Math.min(availableParallelism(), count / templatesPerThread) - 1 : 0;
    while (this.clients.length < wanted) this.clients.push(new WorkerClient(new URL('precompile-worker.js', import.meta.url)));
    return this.clients;
  }

  private async fillInOne(module: DeferredModule, client?: Client): Promise<string> {
    let { code } = module;
    for (const template of module.templates) {
      const options = optionsFor(template, module);
      const compile = async () =>
        (await client?.ask({ recipe: JSON.stringify(this.recipe), text: template.text, options })) ??
        (this.precompile ??= loadPrecompile(this.recipe))(template.text, options);
      const compiled = await this.cache.get(JSON.stringify(options), compile);
      code = code.replace(template.placeholder, () => compiled);
    }
    return code;
  }
}

function optionsFor({ text, isStrict, locals, moduleName }: DeferredText, { filename }: DeferredModule) {
  return {
    contents: text,
    filename,
    moduleName: moduleName ?? filename,
    ...(moduleName && { parseOptions: { srcName: moduleName } }),
    ...(isStrict && { strictMode: true }),
    locals: [...locals],
  };
}
