import { join } from 'node:path';
import type { Plugin } from 'vite';
import { ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import { slashed } from '../paths.js';
import { readText } from '../text-files.js';
import { amdUsageOf } from './amd-usage.js';
import type { Shared } from './configure.js';
import { classicEntries, generate, generatedPrefix } from './generated-modules.js';

function reportUnresolved({ project }: Shared, specifier: string, importer: string): void {
  const [error, warning] = callNative('explainUnresolved', project.handle, specifier, importer)!;
  if (error) throw new ProjectError(error);
  if (warning) process.stderr.write(warning);
}

/** Leaves a relative import that nothing found to the AMD loader, which fails only if the module is ever run. */
export function missingModulesPlugin(shared: Shared): Plugin {
  return {
    name: 'bellows:missing-modules',
    enforce: 'post',
    applyToEnvironment: () => shared.project.config.setup.isClassic,
    resolveId: {
      filter: { id: /^\.\.?(\/|$)/ },
      handler(specifier, importer, { kind }) {
        if (!importer || kind !== 'import-statement') return undefined;
        const name = callNative('loaderNameOf', shared.project.handle, specifier, importer)![0] ?? specifier;
        if (!amdUsageOf(shared.project).defined.has(name)) reportUnresolved(shared, specifier, importer);
        return `${generatedPrefix}amd/${name}`;
      },
    },
  };
}

export function resolvePlugin(shared: Shared): Plugin {
  const classicPage = () => (shared.project.config.setup.isClassic ? slashed(join(shared.project.vite.root, 'index.html')) : undefined);
  return {
    name: 'bellows:resolve',
    enforce: 'pre',
    resolveId: {
      // The compiler has already resolved the relative imports that need Ember's rules.
      filter: { id: /^[^./]|^\/@bellows\/|\/index\.html$/ },
      async handler(written, importer, options) {
        const { project } = shared;
        const { autoImport } = project.config;
        const specifier = autoImport.aliasFor(written) ?? written;
        if (specifier.startsWith(generatedPrefix)) return specifier;
        if (specifier === classicEntries.app) return `${generatedPrefix}classic-app`;
        if (specifier === classicEntries.tests) return `${generatedPrefix}classic-tests`;
        if (slashed(specifier) === classicPage()) return classicPage();
        const global = autoImport.redirectsImports && (await autoImport.globalFor(specifier));
        if (global) return `${generatedPrefix}global/${global}`;

        const [id, retryFrom, error] = callNative('resolve', project.handle, specifier, importer) ?? [];
        if (error) throw new ProjectError(`${importer}:1:1  error  ${error}`);
        if (id?.startsWith('\0')) return id;
        const amd = project.config.setup.isClassic ? `${generatedPrefix}amd/${specifier}` : undefined;
        if (!id && amd && (amdUsageOf(project).defined.has(specifier) || autoImport.excludes(specifier))) return amd;

        // For a file that is already found, Vite adds what its package says of side effects.
        const resolved = await this.resolve(id ?? specifier, retryFrom ?? importer, { ...options, skipSelf: true });

        // Vite's server probes for its default entry, which no file imports.
        if (resolved || !importer || options.isEntry || options.custom?.isProbe || !/^[@\w]/.test(specifier) || specifier.includes(':')) return resolved;
        if (!(amd && amdUsageOf(project).offered.has(specifier))) reportUnresolved(shared, specifier, importer);
        return amd;
      },
    },
    load: {
      filter: { id: new RegExp(`^${generatedPrefix}|/index\\.html$`) },
      handler(id) {
        if (id === classicPage()) return readText(join(shared.project.config.root, 'app/index.html'));
        return id.startsWith(generatedPrefix) ? { code: generate(shared.project, id)!, moduleType: 'js' } : undefined;
      },
    },
  };
}
