// A classic app's stylesheets are written for their place in the output, and the server has them elsewhere.
import { posix } from 'node:path';
import type { Plugin } from 'vite';
import { bundleNamesOf } from '../ember-cli/output-paths.js';
import type { Shared } from '../plugin/configure.js';
import type { Project } from '../plugin/project.js';
import { appStylesheetOf } from '../plugin/vendor-files.js';

const string = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;

// Comments and other strings are matched only to pass over them.
const tokens = new RegExp(String.raw`/\*[^]*?\*/|(\burl\(\s*|@import\s*(?=["']))(${string}|(?:[^)\\]|\\[^])*)|${string}`, 'gi');
const startOfRelative = /^["']?(?![a-z][\w+.-]*:|[/#"']|$)/i;

/** Makes a sheet's relative URLs lead where they would from its classic URL. `name` is the sheet's in a Vite app. */
export function withServedUrls(css: string, name: string, { config, vite }: Project): string {
  const [path = ''] = [...bundleNamesOf(config.setup.app)].find(([, other]) => other === name) ?? [];
  const folder = encodeURI(posix.join(vite.base, posix.dirname(path), '/'));
  return css.replace(tokens, (token, opening?: string, url = '') => (opening ? opening + url.replace(startOfRelative, (quote: string) => quote + folder) : token));
}

/** Does that to the app's own stylesheet. Without `enforce`, it runs after Vite has compiled the sheet. */
export function servedUrlsPlugin(shared: Shared): Plugin {
  return {
    name: 'bellows:served-urls',
    transform: {
      filter: { id: /\/app\.(s?css|sass|less)(\?direct)?$/ },
      handler(compiled, id) {
        const { project } = shared;
        if (this.environment.mode === 'build' || !project.config.setup.isClassic) return undefined;
        if (id.split('?')[0] !== appStylesheetOf(project, 'app.css')) return undefined;
        const css = withServedUrls(compiled, 'app.css', project);
        return css === compiled ? undefined : { code: css, map: { mappings: '' } };
      },
    },
  };
}
