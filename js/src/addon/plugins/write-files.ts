// Takes the finished files away from the bundler, and has them written under the guard, each by a rename.
import { dirname, isAbsolute } from 'node:path';
import type { OutputAsset, OutputChunk, Plugin } from 'rolldown';
import { call } from '../../protocol/call.js';
import type { AddonFile, AddonOutput } from '../../protocol/types.g.js';

function fileOf(output: OutputAsset | OutputChunk): AddonFile {
  const content = output.type === 'chunk' ? output.code : output.source;
  const name = output.fileName;
  return typeof content === 'string'
    ? { name, text: content }
    : { name, base64: Buffer.from(content).toString('base64') };
}

function writeHooksOf(plugins: Plugin[]) {
  const hooks = plugins.flatMap(({ writeBundle: hook }) =>
    typeof hook === 'function' ? { handler: hook } : (hook ?? []),
  );
  const rankOf = (hook: object) => ['pre', undefined, 'post'].indexOf((hook as { order?: string }).order ?? undefined);
  return hooks.toSorted((a, b) => rankOf(a) - rankOf(b)).map(({ handler }) => handler);
}

/**
 * The bundler is left with nothing to write, so the plugins' `writeBundle` hooks are called from here.
 * @param addon Set for the addon's own modules. Other files go where their config says.
 */
export function withGuardedWrites(plugins: Plugin[], addon: AddonOutput | undefined, written: string[]): Plugin[] {
  const writer: Plugin = {
    name: 'bellows:write-files',
    generateBundle: {
      order: 'post',
      async handler(options, bundle) {
        const files = Object.values(bundle).map(fileOf);
        const inputs = [...this.getModuleIds()].filter((id) => isAbsolute(id) && !id.includes('\0'));
        const folder = options.file ? dirname(options.file) : options.dir!;
        call('writeAddonFiles', { root: process.cwd(), folder, files, inputs, addon });
        written.push(...files.map(({ name }) => name));
        for (const hook of writeHooksOf(plugins)) await hook.call(this, options, bundle);
        for (const name of Object.keys(bundle)) delete bundle[name];
      },
    },
  };
  return [...plugins.map((plugin) => (plugin.writeBundle ? { ...plugin, writeBundle: undefined } : plugin)), writer];
}
