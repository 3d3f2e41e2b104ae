// The names that a classic build gives its bundles.
import { posix } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { bundleNamesOf } from '../ember-cli/output-paths.js';
import type { AppModel } from '../ember-cli/types.js';
import type { Shared } from '../plugin/configure.js';
import { refusesFingerprints } from './settings.js';

type Output = Rolldown.OutputAsset | Rolldown.OutputChunk;

export function byClassicName(bundle: Rolldown.OutputBundle, app: AppModel): Map<string, Output> {
  const paths = new Map([...bundleNamesOf(app)].filter(([, name]) => !name.startsWith('test')).map(([path, name]) => [name, path]));
  return new Map(Object.values(bundle).flatMap((output) => {
    const path = paths.get((output.type === 'asset' ? output.names[0] : output.isEntry && `${output.name}.js`) || '');
    return path ? [[path, output] as const] : [];
  }));
}

/** A plain script that starts a module, with the stylesheets that it and its imports need. */
function starterFor(entry: Rolldown.OutputChunk, bundle: Rolldown.OutputBundle, name: string): string {
  const urlOf = (file: string) => `new URL(${JSON.stringify(posix.relative(posix.dirname(name), file))}, document.currentScript.src).href`;
  const chunks = new Set([entry]);
  for (const chunk of chunks) for (const file of chunk.imports) if (bundle[file]?.type === 'chunk') chunks.add(bundle[file]);
  const sheets = [...chunks].toReversed().flatMap((chunk) => [...(chunk.viteMetadata?.importedCss ?? [])]);
  const links = sheets.map((sheet) => `document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href: ${urlOf(sheet)} }));\n`);
  return `${links.join('')}import(${urlOf(entry.fileName)});\n`;
}

export function classicNamesPlugin(shared: Shared): Plugin {
  return {
    name: 'bellows:classic-names',
    applyToEnvironment: ({ config }) => config.command === 'build' && !shared.hot && refusesFingerprints(shared.project.config),
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const { app } = shared.project.config.setup;
        const outputs = byClassicName(bundle, app);
        const sheets = [...bundleNamesOf(app)].filter(([, name]) => name === 'app.css' || name === 'vendor.css').map(([path]) => path);
        for (const fileName of new Set([...outputs.keys(), ...sheets])) {
          const output = outputs.get(fileName);
          this.emitFile({ type: 'asset', fileName, source: output?.type === 'chunk' ? starterFor(output, bundle, fileName) : (output?.source ?? '') });
        }
      },
    },
  };
}
