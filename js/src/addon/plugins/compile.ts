// Does the work of @rollup/plugin-babel in a bundled build.
import type { Plugin } from 'rolldown';
import { runBabel } from '../../babel/run-babel.js';
import { messageOf, ProjectError } from '../../messages.js';
import { slashed } from '../../paths.js';
import { call } from '../../protocol/call.js';
import type { AddonSources } from '../../protocol/types.g.js';
import type { BabelPlan } from '../babel-plan.js';
import { assetPrefix } from './keep-assets.js';

const isCompiled = (id: string, { extensions }: BabelPlan) =>
  !id.startsWith('\0') && extensions.some((extension) => id.endsWith(extension));

/** Only the plugins that the compiler has no counterpart for run in Babel, and before it. */
export function otherBabelPlugins(plan: BabelPlan): Plugin {
  const job = { root: process.cwd(), plugins: plan.others, presets: [], sourceMaps: true, neededFor: 'a Babel plugin' };
  return {
    name: 'bellows:other-babel-plugins',
    async transform(code, filename) {
      if (!isCompiled(filename, plan)) return null;
      try {
        return (await runBabel({ ...job, code, filename })).output;
      } catch (error) {
        throw new ProjectError(messageOf(error));
      }
    },
  };
}

export function compilePlugin(plan: BabelPlan, sources: AddonSources): Plugin {
  return {
    name: 'bellows:compile',
    transform(text, id) {
      if (!isCompiled(id, plan)) return null;
      const request = { sources, file: { path: slashed(id), text }, sheetPrefix: assetPrefix };
      const { code, map, errors, warnings, sheets = [] } = call('compileAddonModule', request);
      if (code === undefined) throw new ProjectError(errors!);
      if (warnings) process.stderr.write(warnings);
      for (const sheet of sheets) this.emitFile({ type: 'asset', fileName: sheet.path, source: sheet.text });
      return { code, map };
    },
  };
}
