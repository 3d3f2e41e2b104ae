import type { AppConfig, AppModel } from './types.js';

/** The app's config for one page, and what goes in the page's `{{content-for}}` slots. */
export interface PageContent {
  config: AppConfig;
  slots: Record<string, string>;
}

const usualSlots = ['head', 'head-footer', 'body', 'body-footer'];
const testSlots = usualSlots.map((slot) => `test-${slot}`);

/** Ember CLI's own bundles have these, and Embroider's do not. */
const bundleSlots = ['vendor', 'app', 'test-support', 'tests'].flatMap((name) => [`${name}-prefix`, `${name}-suffix`]);
export const slotPattern = /\{\{\s*content-for\s+(['"])(.+?)\1\s*\}\}/g;

// ember-asset-loader fills this in with a hook that Embroider does not run. Engines are bundled, so it lists nothing.
const manifestPlaceholder = '%GENERATED_ASSET_MANIFEST%';
const emptyManifest = encodeURIComponent(JSON.stringify({ bundles: {} }));

export function pageContentOf(app: AppModel, environment: string, html: string, hasBundleSlots = false): PageContent {
  const config = JSON.parse(JSON.stringify(app.project.config(environment))) as AppConfig;
  if (typeof config.rootURL === 'string' && config.rootURL !== '') {
    config.rootURL = config.rootURL.replace(/^(?![./]|https?:)/, '/').replace(/\/?$/, '/');
  }

  const slots: Record<string, string> = {};
  const asked = [...html.matchAll(slotPattern)].map((match) => match[2]!);
  for (const slot of new Set([...usualSlots, ...testSlots, 'app-boot', ...(hasBundleSlots ? bundleSlots : []), ...asked])) {
    let parts = slot === 'head' && config.modulePrefix && app.options.storeConfigInMeta ? [configMetaTag(config)] : [];
    for (const addon of app.project.addons) parts = parts.concat(addon.contentFor?.(slot, config, parts) || []);
    slots[slot] = parts.join('\n').replace(manifestPlaceholder, emptyManifest);
  }
  return { config, slots };
}

function configMetaTag(config: AppConfig): string {
  const name = `${config.modulePrefix}/config/environment`.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  return `<meta name="${name}" content="${encodeURIComponent(JSON.stringify(config))}" />`;
}
