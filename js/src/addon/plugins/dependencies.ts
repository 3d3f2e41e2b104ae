import { dirname } from 'node:path';
import type { Plugin } from 'rolldown';
import { requireFrom, resolveFrom } from '../../project-modules.js';
import { readManifest } from '../manifest.js';
import { withWork } from '../native-work.js';

interface StandardModules {
  emberVirtualPackages: Set<string>;
  emberVirtualPeerDeps: Set<string>;
  templateCompilationModules: { module: string }[];
}

/** The packages that Ember provides, as the installed Embroider lists them. Its own entry is slow to load. */
function emberPackages(): string[] | undefined {
  let file = resolveFrom(process.cwd(), '@embroider/addon-dev/rollup');
  for (const name of ['@embroider/core', '@embroider/shared-internals']) file &&= resolveFrom(dirname(file), name);
  const list = file && resolveFrom(dirname(file), './ember-standard-modules.js');
  if (!list) return undefined;
  const standard = requireFrom(dirname(list))(list) as StandardModules;
  const compilers = standard.templateCompilationModules.map(({ module }) => module);
  return [...standard.emberVirtualPackages, ...standard.emberVirtualPeerDeps, ...compilers];
}

const isEmberName = (name: string) => /^@(ember|glimmer)\/|^(ember|rsvp|ember-cli-htmlbars)$/.test(name);

/** Keeps a later plugin, such as node-resolve, from bundling what the app provides. */
export function dependencies(): Plugin {
  let isProvided: (name: string) => boolean;
  const plugin: Plugin = {
    name: 'bellows:dependencies',
    buildStart() {
      const manifest = readManifest();
      const ember = emberPackages();
      const names = new Set([
        ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
        ...(ember ?? []),
      ]);
      isProvided = (name) => names.has(name) || (!ember && isEmberName(name));
    },
    resolveId(source) {
      const name = /^(@[^/]+\/)?[^./][^/]*/.exec(source)?.[0];
      return name && isProvided(name) ? { id: source, external: true } : null;
    },
  };
  return withWork(plugin, { choices: {} });
}
