// ember-cli-htmlbars turns templates into scripts for Babel. Our compiler takes the templates themselves, so a
// script's text is made only if another node asks for it.
import { posix } from 'node:path';
import { File, filesOf, folderOf, MadeFiles } from '../broccoli/tree.js';
import { joinColocated } from '../compile/colocated-text.js';
import type { Adapter } from './adapter.js';

const versions = ['4.3', '8'] as const;

/** The one package that a tree's files are in, if there is only one. */
function rootOf(paths: string[]): string | undefined {
  const first = paths.reduce((least, path) => (path < least ? path : least), paths[0] ?? '');
  const root = /^(@[^/]+\/)?[^/]+/.exec(first)?.[0] ?? '';
  return paths.every((path) => path.startsWith(root)) ? root : undefined;
}

function colocate(templateName: string, template: File, script?: File): File {
  const text = () => joinColocated(templateName, template.text, script?.text);
  if (!script) return new File(text, { template, templateName, isComponent: true });
  if (script.text.includes('export default') && !script.text.includes('export { default }')) {
    return new File(text, script.parts ? undefined : { script, template, templateName });
  }
  const message = `${templateName} needs the script beside it to export a class of its own by default`;
  return File.of(`${script.text}\nthrow new Error(${JSON.stringify(message)});`);
}

export const colocationAdapter: Adapter<object> = {
  package: 'ember-cli-htmlbars',
  type: 'ColocatedTemplateProcessor',
  versions,
  adapt() {
    const made = new MadeFiles();
    return ([input]) => {
      const files = filesOf(input!);
      const paths = [...files.keys()];
      if (paths.some((path) => path.endsWith('.coffee'))) return undefined;
      const components = `${rootOf(paths)}/components/`;
      for (const path of paths.filter((one) => one.startsWith(components) && one.endsWith('.hbs'))) {
        if (posix.basename(path) === 'template.hbs') continue;
        const stem = path.slice(0, -'.hbs'.length);
        const target = files.has(`${stem}.ts`) && !files.has(`${stem}.js`) ? `${stem}.ts` : `${stem}.js`;
        const [template, script] = [files.get(path)!, files.get(target)];
        files.delete(path);
        files.set(target, made.get(target, [template, script], () => colocate(path, template, script)));
      }

      // Of two scripts with one name, only the JavaScript goes on.
      for (const path of paths.filter((one) => one.startsWith(components) && one.endsWith('.js'))) {
        files.delete(`${path.slice(0, -'.js'.length)}.ts`);
      }
      return folderOf(files);
    };
  },
};

interface TemplateCompiler {
  options?: { dependencyInvalidation?: boolean };
  processString(text: string, path: string): string;
}

export const templateCompilerAdapter: Adapter<TemplateCompiler> = {
  package: 'ember-cli-htmlbars',
  type: 'TemplateCompiler',
  versions,
  adapt(compiler) {
    if (compiler.options?.dependencyInvalidation) return undefined;
    const made = new MadeFiles();
    const toScript = (path: string, template: File) =>
      new File(() => compiler.processString(template.text, path), { template, templateName: path });
    return ([input]) => {
      const files = filesOf(input!);
      for (const [path, file] of [...files].filter(([one]) => one.endsWith('.hbs'))) {
        const target = `${path.slice(0, -'.hbs'.length)}.js`;
        if (files.has(target)) return undefined;
        files.delete(path);
        files.set(target, made.get(path, [file], () => toScript(path, file)));
      }
      return [...files.keys()].some((path) => path.endsWith('.handlebars')) ? undefined : folderOf(files);
    };
  },
};
