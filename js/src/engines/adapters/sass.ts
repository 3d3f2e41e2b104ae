// ember-cli-sass runs itself. It is only given one more place to look: the dependencies of the importing package.
import { realpathSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { call } from '../../protocol/call.js';
import type { GraphNode } from '../broccoli/graph.js';

interface SassOptions {
  importers?: object[];
}

interface SassCompiler {
  /** Set for a Sass that has only the old API, and missing before version 4.1, which always uses that. */
  useRender?: boolean;
  renderSass?(file: string, options: SassOptions): Promise<unknown>;
}

function findFileUrl(url: string, { containingUrl }: { containingUrl: URL | null }): URL | null {
  if (containingUrl?.protocol !== 'file:') return null;
  const { file } = call('resolvePackageSass', { url, importer: realpathSync(fileURLToPath(containingUrl)) });
  return file ? pathToFileURL(file) : null;
}

/** Its class is made anew for each use, so it is known by its name and members. */
export function adaptSass({ plugin, info }: GraphNode): void {
  const compiler = plugin as SassCompiler;
  const render = compiler.renderSass;
  if (info.name !== 'SassCompiler' || compiler.useRender !== false || !render) return;

  // An importer would be asked before the load paths, so it gets its turn only where the official build fails.
  compiler.renderSass = (file, options) =>
    render(file, options).catch((error: unknown) => {
      if (!String(error).includes("Can't find stylesheet")) throw error;
      return render(file, { ...options, importers: [...(options.importers ?? []), { findFileUrl }] });
    });
}
