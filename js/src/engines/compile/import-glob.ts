// `import.meta.glob` in a module of a classic app, where no bundler would see it.
import { posix } from 'node:path';
import { ProjectError } from '../../messages.js';
import { compileGlob } from '../broccoli/globs.js';

const calls = /^((?![ \t]*(?:\/\/|\*)).*?)\bimport\.meta\.glob(?:<[^>]*>)?\(\s*(['"])(.*?)\2\s*(?:,\s*\{([^}]*)\}\s*)?,?\s*\)/gm;

function optionsIn(text = ''): Record<string, string | undefined> {
  return Object.fromEntries([...text.matchAll(/(\w+)\s*:\s*['"]?([^'",\s]*)/g)].map(([, name, value]) => [name, value]));
}

/** No line moves. `paths` are those of the module's tree. */
export function expandImportGlobs(text: string, path: string, paths: string[]): string {
  const imports: string[] = [];
  const folder = posix.dirname(path);
  const expanded = text.replace(calls, (call: string, before: string, _quote, pattern: string, options?: string) => {
    const { eager, query = '', import: name, ...others } = optionsIn(options);
    const glob = pattern.startsWith('.') ? compileGlob(posix.join(folder, pattern)) : undefined;
    if (!glob || Object.keys(others).length > 0 || !['', '?component'].includes(query)) {
      const help = "give it one relative pattern, and only the options eager, import and query: '?component'";
      throw new ProjectError(`${path}: A classic app cannot have this import.meta.glob`, help);
    }

    const member = name ? `[${JSON.stringify(name)}]` : '';
    const entries = paths.filter((one) => one !== path && glob.matches(one)).toSorted().map((file) => {
      const key = posix.relative(folder, file).replace(/^(?!\.\.\/)/, './');
      const local = `__glob${imports.length}`;
      imports.push(`\nimport * as ${local} from ${JSON.stringify(query ? key + query : key.replace(/\.\w+$/, ''))};`);
      return `${JSON.stringify(key)}: ${eager === 'true' ? '' : 'async () => '}${local}${member}`;
    });
    return `${before}({ ${entries.join(', ')} })${call.replace(/[^\n]/g, '')}`;
  });
  return expanded + imports.join('');
}
