import { dependsOn } from '../ember-cli/installed-addons.js';
import type { AppModel } from '../ember-cli/types.js';
import type { ProjectConfig } from '../plugin/project.js';

/** The `fingerprint` options of a classic app, which broccoli-asset-rev would read. */
export interface FingerprintSettings {
  prepend: string;
  extensions: string[];
  replaceExtensions: string[];
  exclude?: string[];
  ignore?: string[];
  customHash?: string | null | ((content: Buffer, file: string) => string);
  generateAssetMap?: boolean;
  fingerprintAssetMap?: boolean;
  assetMapPath?: string;
  generateRailsManifest?: boolean;
}

const defaults = () => ({ exclude: [], prepend: '', extensions: ['js', 'css', 'png', 'jpg', 'gif', 'map'], replaceExtensions: ['html', 'css', 'js'] });
const offByDefault = new WeakSet<object>();

/** Other addons read these options, and add to their lists. */
export function fillInFingerprintOptions({ options, env }: AppModel): void {
  const given = (options.fingerprint ??= {}) as object | false;
  if (!given) return;
  if (!('enabled' in given) && env !== 'production') offByDefault.add(given);
  Object.assign(given, { enabled: env === 'production', ...defaults(), ...given });
}

/** An app that switches them off does so because something else links to its bundles by name. */
export function refusesFingerprints({ setup: { app, isClassic } }: ProjectConfig): boolean {
  const given = (app.options.fingerprint ?? {}) as { enabled?: unknown } | false;
  return isClassic && (given === false || ('enabled' in given && !given.enabled && !offByDefault.has(given)));
}

/** Undefined when the app's files keep their names. */
export function fingerprintSettingsOf({ setup: { app, isClassic }, packages, root }: ProjectConfig): FingerprintSettings | undefined {
  const given = (app.options.fingerprint ?? {}) as (Partial<FingerprintSettings> & { enabled?: unknown }) | false;
  const isInstalled = dependsOn(packages, root, 'broccoli-asset-rev');
  if (!isClassic || !isInstalled || !given || !('enabled' in given ? given.enabled : app.env === 'production')) return undefined;
  return {
    ...given,
    prepend: given.prepend || '',
    extensions: given.extensions ?? defaults().extensions,
    replaceExtensions: given.replaceExtensions ?? defaults().replaceExtensions,
  };
}
