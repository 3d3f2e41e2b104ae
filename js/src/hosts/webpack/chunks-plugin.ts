// Makes the bundle's chunks plain scripts, as webpack's are, and then writes the pages that link them.
import { posix } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { asScript, chunksFor, tableOf } from '../../engines/bundle/chunk-format.js';
import type { Shared } from '../../plugin/configure.js';
import type { Project } from '../../plugin/project.js';
import { NeedsOwnWebpack } from '../classic/kind.js';
import { type AppSheet, buildAppSheet } from './app-sheet.js';

type Chunks = Record<string, Rolldown.OutputChunk>;

const tableNameOf = ({ config }: Project) => `__chunks_${config.setup.app.name}`;
const sheetsOf = (chunks: Rolldown.OutputChunk[]) => [...new Set(chunks.flatMap((chunk) => [...(chunk.viteMetadata?.importedCss ?? [])]))];

const chunksIn = (bundle: Rolldown.OutputBundle) => Object.fromEntries(Object.entries(bundle).filter(([, { type }]) => type === 'chunk')) as Chunks;

function render(code: string, chunk: Rolldown.RenderedChunk, all: Record<string, Rolldown.RenderedChunk>, project: Project): string {
  const needs = chunksFor(all[chunk.fileName]!, all).slice(0, -1).map(({ fileName }) => posix.basename(fileName));
  const description = { fileName: posix.basename(chunk.fileName), needs, isEntry: chunk.isEntry };
  const { retry } = project.config.setup.webpack!;
  const retryCode = retry && `{ ${Object.entries(retry).map(([name, value]) => `${name}: ${value}`).join(', ')} }`;
  return asScript(code, description, tableNameOf(project), `${project.vite.base}assets/`, retryCode);
}

/** The sheets have their names only once the chunks have theirs. Nothing moves, so the source map still fits. */
function addSheets(chunk: Rolldown.OutputChunk, chunks: Chunks, project: Project): void {
  const sheets = sheetsOf(chunksFor(chunk, chunks)).map((name) => JSON.stringify(`./${posix.basename(name)}`));
  if (sheets.length === 0) return;
  const needs = `${tableOf(tableNameOf(project))}[${JSON.stringify(`./${posix.basename(chunk.fileName)}`)}][0]`;
  chunk.code = chunk.code.replace(/(\n\/\/# sourceMappingURL=.*)?\s*$/, (end) => `\n;${needs}.push(${sheets.join()});${end}`);
}

export function chunksPlugins(shared: Shared): Plugin[] {
  const applyToEnvironment = () => shared.project.config.setup.webpack !== undefined && !shared.hot;
  let appSheet: Promise<AppSheet>;
  let chunks: Chunks;
  return [
    {
      name: 'bellows:webpack-start',
      apply: 'build',
      enforce: 'pre',
      applyToEnvironment,
      buildStart() {
        appSheet = buildAppSheet(shared.project);

        // Its failure is reported when the pages are written.
        appSheet.catch(() => {});
      },
      generateBundle: {
        order: 'pre',
        handler: (_options, bundle) => void (chunks = chunksIn(bundle)),
      },
      buildEnd(error) {
        if (/top-level await/i.test(error?.message ?? '')) throw new NeedsOwnWebpack('a top-level `await`');
      },
    },
    {
      name: 'bellows:webpack-chunks',
      apply: 'build',
      enforce: 'post',
      applyToEnvironment,
      renderChunk: {
        order: 'post',
        handler: (code, chunk, _options, meta) => ({ code: render(code, chunk, meta.chunks, shared.project), map: null }),
      },
      generateBundle: {
        order: 'post',
        handler(_options, bundle) {
          chunks = { ...chunks, ...chunksIn(bundle) };
          for (const chunk of Object.values(chunks)) {
            if (chunk.isDynamicEntry) addSheets(chunk, chunks, shared.project);

            // Vite drops a chunk that has only CSS, but the others still ask for it.
            if (!bundle[chunk.fileName]) this.emitFile({ type: 'asset', fileName: chunk.fileName, source: chunk.code });
          }
        },
      },
      writeBundle: {
        sequential: true,
        async handler({ dir }) {
          const entries = Object.values(chunks).filter(({ isEntry }) => isEntry).map((entry): [string, string[]] => {
            const needed = chunksFor(entry, chunks);
            return [entry.name, [...needed.map(({ fileName }) => fileName), ...sheetsOf(needed)]];
          });

          // Other kinds of app need no HTML parser.
          const { writePages } = await import('./pages.js');
          await writePages(shared.project, dir!, new Map(entries), await appSheet);
        },
      },
    },
  ];
}
