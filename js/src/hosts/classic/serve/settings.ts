// The options of `ember serve`: its defaults, then `.ember-cli`, then our command line.
import { requireFrom } from '../../../project-modules.js';
import type { ServeOptions } from '../../../serve-common/child-messages.js';
import { checkProxyAddress } from '../../../serve-common/proxy-ends.js';
import { findEmberCli } from '../ember-cli.js';

/** Addons get all of these, with any others that `.ember-cli` has. */
export interface Settings extends Record<string, unknown> {
  host: string;
  port: number;
  proxy?: string;
  environment: string;
  liveReload: boolean;
  ssl: boolean;
  sslKey: string;
  sslCert: string;
}

const defaults = {
  host: 'localhost',
  port: Number(process.env.PORT || 4200),
  environment: 'development',
  proxyInTimeout: 120_000,
  proxyOutTimeout: 0,
  secureProxy: true,
  transparentProxy: true,
  liveReload: true,
  liveReloadPrefix: '_lr',
  ssl: false,
  sslKey: 'ssl/server.key',
  sslCert: 'ssl/server.crt',
};

const camelize = (name: string) => name.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase());

export function readSettingsFile(root: string): object {
  const getConfig = requireFrom(findEmberCli(root))('./lib/utilities/get-config') as () => { getAll(): object };
  return Object.fromEntries(Object.entries(getConfig().getAll()).map(([name, value]) => [camelize(name), value]));
}

export function settingsOf(file: object, { host, port, proxy }: ServeOptions): Settings {
  const given = Object.entries({ host, port, proxy }).filter(([, value]) => value !== null && value !== undefined);
  const settings: Settings = { ...defaults, ...file, ...Object.fromEntries(given) };
  if (settings.proxy) checkProxyAddress(settings.proxy);
  return { ...settings, port: Number(settings.port) };
}
