// Puts the new names of public files, and the `prepend` host, into a classic app's bundles and pages.
import type { Plugin, RenderBuiltAssetUrl, Rolldown } from 'vite';
import type { AppModel } from '../ember-cli/types.js';
import { notice } from '../messages.js';
import type { Shared } from '../plugin/configure.js';
import type { ProjectConfig } from '../plugin/project.js';
import { byClassicName } from './classic-names.js';
import { Fingerprints } from './fingerprints.js';
import { rewriteReferences, withPrefix } from './references.js';
import { fingerprintSettingsOf } from './settings.js';

/** `first` has the first say. */
export function fingerprintedUrls(shared: Shared, config: ProjectConfig, first?: RenderBuiltAssetUrl): RenderBuiltAssetUrl | undefined {
  const prepend = fingerprintSettingsOf(config)?.prepend;
  if (prepend === undefined) return first;
  return (file, place) => {
    const url = shared.project.vite.base + file;
    if (place.type !== 'public') return first?.(file, place) ?? (prepend && shared.fingerprints ? withPrefix(url, prepend) : undefined);
    const renamed = shared.fingerprints ? rewriteReferences(url, 'index.html', shared.fingerprints.renamed, prepend) : url;
    return renamed === url ? first?.(file, place) : place.hostType === 'css' && !prepend ? renamed.replace(/^\.\//, '../') : renamed;
  };
}

function assetMapOf(fingerprints: Fingerprints, bundle: Rolldown.OutputBundle, app: AppModel): Rolldown.EmittedAsset {
  const { assetMapPath, fingerprintAssetMap, prepend } = fingerprints.settings;
  const bundles = [...byClassicName(bundle, app)].map(([name, { fileName }]) => [name, fileName] as const);
  const assets = Object.fromEntries([...fingerprints.renamed, ...bundles].toSorted(([a], [b]) => (a < b ? -1 : 1)));
  const source = JSON.stringify({ assets, prepend }, null, 2);
  return { type: 'asset', source, fileName: assetMapPath || `assets/assetMap${fingerprintAssetMap ? `-${fingerprints.hashOf(Buffer.from(source), '')}` : ''}.json` };
}

export function fingerprintPlugin(shared: Shared): Plugin {
  const nameOfApp = () => shared.project.config.setup.app.name;
  const rewrite = (code: string, extension: string) => {
    const rewritten = shared.fingerprints!.rewrite(code, `assets/${nameOfApp()}.${extension}`);
    return rewritten === code ? undefined : { code: rewritten, map: null };
  };
  return {
    name: 'bellows:fingerprints',
    applyToEnvironment: ({ config }) => config.command === 'build' && !shared.hot && fingerprintSettingsOf(shared.project.config) !== undefined,
    options() {
      shared.fingerprints = new Fingerprints(shared.project, fingerprintSettingsOf(shared.project.config)!);
      if (shared.fingerprints.settings.generateRailsManifest) notice('Bellows does not write a Rails manifest. `generateAssetMap` lists the same names.');
    },
    transform: { filter: { id: { include: /\.(s?css|sass|less)(\?|$)/, exclude: /[?&](raw|url)(&|$)/ } }, handler: (css) => rewrite(css, 'css') },
    renderChunk: (code) => rewrite(code, 'js'),
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const fingerprints = shared.fingerprints!;
        for (const page of Object.values(bundle)) if (page.type === 'asset' && page.fileName.endsWith('.html')) page.source = fingerprints.rewrite(String(page.source), page.fileName);
        if (fingerprints.settings.generateAssetMap) this.emitFile(assetMapOf(fingerprints, bundle, shared.project.config.setup.app));
      },
    },
  };
}
