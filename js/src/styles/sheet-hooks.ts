import type { Plugin } from 'vite';
import { postprocessSheet } from '../ember-cli/tree-hooks.js';
import type { Shared } from '../plugin/configure.js';
import { appStylesheetOf } from '../plugin/vendor-files.js';
import { withServedUrls } from './served-urls.js';

/** Gives a classic app's stylesheet to its addons. Without `enforce`, that is after Vite has compiled it and before it is named by its hash. */
export function sheetHooksPlugin(shared: Shared): Plugin {
  return {
    name: 'bellows:sheet-hooks',
    transform: {
      filter: { id: /\/app\.(s?css|sass|less)(\?direct)?$/ },
      async handler(compiled, id) {
        const { app, isClassic } = shared.project.config.setup;
        if (!isClassic || id.split('?')[0] !== appStylesheetOf(shared.project, 'app.css')) return undefined;
        const { text, others } = await postprocessSheet(app, `assets/${app.name}.css`, compiled);
        if (this.environment.mode === 'build') for (const [fileName, source] of others) this.emitFile({ type: 'asset', fileName, source });
        const css = this.environment.mode === 'build' ? text : withServedUrls(text, 'app.css', shared.project);
        return css === compiled ? undefined : { code: css, map: { mappings: '' } };
      },
    },
  };
}
