// ember-auto-import's analyzer reads the list of imports that the compiler leaves in each script.
import { posix } from 'node:path';
import { File, filesOf, MadeFiles } from '../broccoli/tree.js';
import type { Adapter } from './adapter.js';

interface Analyzer {
  supportsFastAnalyzer?: boolean;
  treeType?: string;
  pack: { fileExtensions: string[] };
  paths: Map<string, object[]>;
  /** All the imports; null makes it gather them again. */
  modules: object[] | null;
}

const marker = 'eaimeta@70e063a35619d71f';

/** Each import is a number, and then a specifier or the two lists of a pattern. Odd numbers are dynamic. */
function importsIn(list: string): object[] {
  const tokens = JSON.parse(`[${list}]`) as unknown[];
  const imports = [];
  while (tokens.length > 0) {
    const kind = tokens.shift() as number;
    const isDynamic = kind % 2 === 1;
    const first = tokens.shift();
    imports.push(kind < 2 ? { isDynamic, specifier: first } : { isDynamic, cookedQuasis: first, expressionNameHints: tokens.shift() });
  }
  return imports;
}

function listIn({ text }: File): string {
  const start = text.indexOf(marker);
  return start < 0 ? '' : text.slice(start + marker.length, text.indexOf(marker, start + 1));
}

export const importAnalyzerAdapter: Adapter<Analyzer> = {
  package: 'ember-auto-import',
  type: 'Analyzer',
  versions: ['2.2', '3'],
  adapt(analyzer) {
    if (!analyzer.supportsFastAnalyzer) return undefined;
    const lists = new MadeFiles<string>();
    let lastSummary: string | undefined;
    return ([input]) => {
      const isScript = (path: string) => path.endsWith('.js') || analyzer.pack.fileExtensions.includes(posix.extname(path).slice(1));
      const scripts = [...filesOf(input!)].filter(([path]) => /\.[cm]?[jt]s$/.test(path) && isScript(path));
      const found = scripts.map(([path, file]) => [path, lists.get(path, [file], () => listIn(file))] as const);
      found.sort(([a], [b]) => (a < b ? -1 : 1));

      // The bundler takes a new list for a change.
      const summary = found.join('\n');
      if (summary === lastSummary) return input;
      lastSummary = summary;
      const origin = { package: analyzer.pack, treeType: analyzer.treeType };
      analyzer.paths = new Map(found.map(([path, list]) => [path, importsIn(list).map((one) => ({ path, ...origin, ...one }))]));
      analyzer.modules = null;
      return input;
    };
  },
};
