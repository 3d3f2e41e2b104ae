// Gives the project's own modules our stand-ins for parts of Ember, through which the page follows what they define.
import type { Plugin } from 'vite';
import { runtimeFolder } from '../plugin/project-settings.js';
import type { Project } from '../plugin/project.js';
import { definitionsIn } from './app-modules.js';
import { type Job, quote } from './job.js';
import { isOwnModule } from './module-graph.js';
import { viewedBy } from './patch-plugin.js';

const trackingPrefix = '\0bellows:hot-tracking/';

// The compiler may have resolved an import already.
const tracking = /(^|\/)(@glimmer\/tracking|tracked-built-ins)((\/[\w/]+)?\/index\.js)?$/;
const templateFactory = /(^|\/)@ember\/template-factory(\/index\.js)?$/;

function writeTracking(real: string): string {
  return `import * as real from ${quote(real)};
import { notingFields } from ${quote(`${runtimeFolder}/tracked-fields.js`)};
export * from ${quote(real)};
export const tracked = notingFields(() => real.tracked);`;
}

/** Starts the swapping of what Ember looks up by name. */
function writeStart(code: string, { config }: Project): string {
  const { modulePrefix: appName, podModulePrefix } = config.setup.page.config;
  const own = definitionsIn(code).filter(({ file }) => isOwnModule(file)).map(({ name }) => name);
  const isIn = (name: string, folder: string) => name.startsWith(`${appName}/${folder}/`);
  const functions = own.filter((name) => isIn(name, 'helpers') || isIn(name, 'modifiers'));
  const names = { appName, podPrefix: podModulePrefix || appName, functions };
  return `\nimport { start as __start } from ${quote(`${runtimeFolder}/hot-by-name.js`)};\n__start(${quote(names)});\n`;
}

export function standInsPlugin({ isTestPage }: Job, project: Project): Plugin | undefined {
  if (isTestPage) return undefined;
  const hasLoader = project.config.setup.isClassic;
  const isUsers = (importer: string) => isOwnModule(importer) && !importer.startsWith(`${runtimeFolder}/`);
  return {
    name: 'bellows:hot-stand-ins',
    resolveId: {
      filter: { id: hasLoader ? [tracking, templateFactory] : [tracking] },
      async handler(specifier, importer) {
        if (!importer || !isUsers(importer)) return undefined;
        if (templateFactory.test(specifier)) return this.resolve(`${runtimeFolder}/hot-by-name.js`, importer);

        // The compiler notes tracked fields as it applies decorators, but a linked addon's build has applied its own.
        if (importer.startsWith(`${project.files.appFolder}/`)) return undefined;
        const real = await this.resolve(specifier, importer).catch(() => null);
        return real && this.resolve(trackingPrefix + Buffer.from(viewedBy(real.id)).toString('hex'), importer);
      },
    },
    load: {
      filter: { id: /bellows:hot-tracking\// },
      handler: (id) => writeTracking(Buffer.from(id.slice(trackingPrefix.length), 'hex').toString()),
    },
    transform: {
      filter: { id: /bellows:app-modules$/ },
      handler: (code) => (hasLoader ? { code: code + writeStart(code, project), map: null } : undefined),
    },
  };
}
