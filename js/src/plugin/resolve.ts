import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import type { Shared } from './configure.js';
import { classicEntries, generate, generatedPrefix } from './generated-modules.js';
import type { Project } from './project.js';
import { scriptsOf } from './vendor-files.js';

const amdNames = new WeakMap<Project, Set<string>>();

/** Whether a classic app's vendor scripts define the module for the AMD loader. */
function isAmdModule(project: Project, specifier: string): boolean {
  if (!amdNames.has(project)) {
    const scripts = scriptsOf(project, 'vendor.js') + scriptsOf(project, 'test-support.js');
    amdNames.set(project, new Set(['require', ...[...scripts.matchAll(/\bdefine(?:\.\w+)?\(\s*(['"])([^'"]+)\1/g)].map((match) => match[2]!.replace(/\/index$/, ''))]));
  }
  return amdNames.get(project)!.has(specifier);
}

export function resolvePlugin(shared: Shared): Plugin {
  const classicPage = () => (shared.project.config.setup.isClassic ? join(shared.project.vite.root, 'index.html').replaceAll('\\', '/') : undefined);
  return {
    name: 'bellows:resolve',
    enforce: 'pre',
    resolveId: {
      // The compiler has already resolved the relative imports that need Ember's rules.
      filter: { id: /^[^./]|^\/@bellows\/|\/index\.html$/ },
      async handler(specifier, importer, options) {
        const { project } = shared;
        if (specifier.startsWith(generatedPrefix)) return specifier;
        if (specifier === classicEntries.app) return `${generatedPrefix}classic-app`;
        if (specifier === classicEntries.tests) return `${generatedPrefix}classic-tests`;
        if (specifier.replaceAll('\\', '/') === classicPage()) return classicPage();
        const [id, retryFrom, error] = callNative('resolve', project.handle, specifier, importer) ?? [];
        if (error) throw new ProjectError(error);
        if (id?.startsWith('\0')) return id;
        const amd = project.config.setup.isClassic ? `${generatedPrefix}amd/${specifier}` : undefined;
        if (!id && amd && isAmdModule(project, specifier)) return amd;

        // For a file that is already found, Vite adds what its package says of side effects.
        const resolved = await this.resolve(id ?? specifier, retryFrom ?? importer, { ...options, skipSelf: true });
        if (resolved || !importer || !/^[@\w]/.test(specifier) || specifier.includes(':')) return resolved;
        const [problem] = callNative('explainUnresolved', project.handle, specifier, importer) ?? [];
        if (problem) throw new ProjectError(problem);
        return amd;
      },
    },
    load: {
      filter: { id: new RegExp(`^${generatedPrefix}|/index\\.html$`) },
      handler(id) {
        if (id === classicPage()) return readFileSync(join(shared.project.config.root, 'app/index.html'), 'utf8');
        return id.startsWith(generatedPrefix) ? { code: generate(shared.project, id)!, moduleType: 'js' } : undefined;
      },
    },
  };
}
