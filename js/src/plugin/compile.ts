import type { Plugin, Rolldown } from 'vite';
import { ForeignBabel } from '../babel/foreign-babel.js';
import { notice, ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import { type DeferredTemplate, OfficialCompiler } from '../official-compiler.js';
import { readText } from '../text-files.js';
import type { Shared } from './configure.js';
import { generatedPrefix } from './generated-modules.js';

const isVirtual = new RegExp(`^${generatedPrefix[0]}`);
const filter = { id: { include: /\.(?:[cm]?js|m?ts|g[jt]s|hbs)(?:\?|$)/, exclude: [isVirtual, /[?&](?:raw|url|inline|worker|sharedworker)(?:&|$)/] } };

interface Details {
  template?: string | null;
  sheet?: string | null;
  deferred?: DeferredTemplate[];
  /** The modules that only this one's templates use. */
  cells?: string[];
}

export function compilePlugins(shared: Shared): Plugin[] {
  let babel: ForeignBabel;
  let official: OfficialCompiler | undefined;

  function compile(context: Rolldown.PluginContext, code: string, id: string, stage: 'Whole' | 'BeforeBabel' | 'AfterBabel' | 'Svg'): Rolldown.TransformResult | Promise<Rolldown.TransformResult> {
    const result = callNative('transform', shared.project.handle, id.split('?')[0], code, stage);
    if (!result) return undefined;
    const [compiled, map = null, errors, warnings, details] = result;
    const { template, sheet, deferred = [], cells = [] } = (details ? JSON.parse(details) : {}) as Details;
    shared.hot?.noteCompiled(id, cells, [template, sheet].filter((file) => typeof file === 'string'));
    if (template) context.addWatchFile(template);
    if (sheet) context.addWatchFile(sheet);
    if (errors) throw new ProjectError(errors);
    if (warnings && !id.includes('/node_modules/')) process.stderr.write(warnings);
    const moduleType = stage === 'BeforeBabel' ? undefined : 'js';
    if (deferred.length === 0) return { code: compiled, map, moduleType };
    official ??= new OfficialCompiler(shared.project.config.root, shared.project.config.mode);
    return official.fillIn(compiled!, deferred).then((filled) => ({ code: filled, map, moduleType }));
  }

  const usesBabel = () => (babel ??= new ForeignBabel(shared.project.config, shared.hot !== undefined)).isNeeded;
  return [
    {
      name: 'bellows:before-babel',
      enforce: 'pre',
      applyToEnvironment: usesBabel,
      transform: {
        filter,
        handler(code, id) {
          return babel.claim(id, code) ? compile(this, code, id, 'BeforeBabel') : undefined;
        },
      },
    },
    {
      name: 'bellows:babel',
      enforce: 'pre',
      applyToEnvironment: usesBabel,
      transform: {
        filter,
        async handler(code, id) {
          if (!babel.hasClaimed(id)) return undefined;
          const result = await babel.transform(code, id, shared.project.vite);
          for (const file of babel.filesReadFor(id)) this.addWatchFile(file);
          return result;
        },
      },
      buildEnd: () => babel.reportCost(),
    },
    {
      name: 'bellows:compile',
      enforce: 'pre',
      buildStart() {
        const isAppNative = !usesBabel() || !babel.appliesTo(`${shared.project.files.appFolder}/app.js`);
        if (isAppNative && shared.project.vite.command === 'build' && !shared.hot?.isPatching()) callNative('compileAhead', shared.project.handle);
      },
      load: {
        filter: { id: /\.svg\?(?:.*&)?component(?:[&=]|$)/ },
        async handler(id) {
          const file = id.split('?')[0]!;
          this.addWatchFile(file);
          return { ...((await compile(this, readText(file), id, 'Svg')) as { code: string }), moduleSideEffects: false };
        },
      },
      transform: {
        filter,
        handler(code, id) {
          return compile(this, code, id, usesBabel() && babel.hasClaimed(id) ? 'AfterBabel' : 'Whole');
        },
      },
      buildEnd() {
        if (official) notice(official.describeCost(shared.project.files.emberVersion));
      },
    },
  ];
}
