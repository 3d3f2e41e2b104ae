import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf, ProjectError, seconds } from './messages.js';
import { requireFrom, resolveFrom } from './project-modules.js';

/** From `DeferredTemplates.ToJson`. */
export interface DeferredTemplate {
  placeholder: string;
  text: string;
  isStrict: boolean;
  locals: string[];
  moduleName: string | null;
  place: string;
}

interface Compiler {
  precompile(text: string, options: object): string;
}

/** The project's own template compiler, for an Ember whose wire format Bellows does not write. */
export class OfficialCompiler {
  private readonly compiler: Promise<Compiler>;
  private cost = 0;

  constructor(root: string, mode: string) {
    const manifest = resolveFrom(root, 'ember-source/package.json');
    const folder = manifest ? dirname(manifest) : root;
    const modern = join(folder, `dist/${mode === 'production' ? 'prod' : 'dev'}/packages/ember-template-compiler/index.js`);
    const file = [modern, join(folder, 'dist/ember-template-compiler.js'), resolveFrom(root, 'ember-source/ember-template-compiler/index.js')].find((path) => path && existsSync(path));
    if (!file) throw new ProjectError("This version of Ember needs ember-source's own template compiler, which cannot be found", 'install ember-source again');
    this.compiler = file.endsWith('index.js') ? (import(pathToFileURL(file).href) as Promise<Compiler>) : Promise.resolve(requireFrom(root)(file) as Compiler);
  }

  /** The object that `createTemplateFactory` takes, as code. */
  async precompile({ text, isStrict, locals, moduleName }: DeferredTemplate): Promise<string> {
    const compiler = await this.compiler;
    const start = performance.now();
    const imports = new Map<string, string>();
    const bindImport = (module: string, name: string) => {
      imports.set(`__keyword__${name}`, `(require(${JSON.stringify(module)}).${name})`);
      locals.push(`__keyword__${name}`);
      return `__keyword__${name}`;
    };
    const code = compiler.precompile(text, { strictMode: isStrict, locals, meta: { jsutils: { bindImport } }, ...(moduleName && { moduleName }) });
    this.cost += performance.now() - start;
    return imports.size === 0 ? code : `((${[...imports.keys()].join()}) => (${code}))(${[...imports.values()].join()})`;
  }

  async fillIn(code: string, templates: DeferredTemplate[]): Promise<string> {
    for (const template of templates) {
      const compiled = await this.precompile(template).catch((error: unknown) => Promise.reject(new ProjectError(`${template.place}  error  ${messageOf(error)}`)));
      code = code.replace(template.placeholder, () => compiled);
    }
    return code;
  }

  describeCost(version: string): string {
    return `Bellows does not write the wire format of Ember ${version}, so Ember's own compiler was used, which took ${seconds(this.cost)}. docs/compatibility.md lists the versions that need none.`;
  }
}
