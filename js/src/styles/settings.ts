import type { ResolvedConfig } from 'vite';
import type { Options } from '../ember-cli/types.js';
import { ProjectError } from '../messages.js';
import type { ProjectConfig } from '../plugin/project.js';
import { placeholderName } from './stand-ins.js';

export interface StyleOptions {
  /** Scopes the `.css` file beside a template. On by default in a project that depends on ember-scoped-css. */
  scopedCss?: boolean | { layerName?: string | false; additionalRoots?: string[] };
  /** Scopes every `<style>` in the project's own templates, except `<style global>`. */
  scopedByDefault?: boolean;
  cssModules?: {
    /** Makes any style sheet a module when a value is imported from it. */
    plain?: boolean;
    /** In global mode, only names inside `:local()` are renamed. */
    mode?: 'local' | 'global';
    /** Of `[package]`, `[path]`, `[folder]`, `[name]`, `[local]` and `[hash]`. */
    pattern?: string;
  };
}

type Shape = { [name: string]: Shape } | string[];

/** Each list holds the types and the values that an option takes. */
const shapes: Record<keyof StyleOptions, Shape> = {
  scopedCss: { layerName: ['string', 'false'], additionalRoots: ['array'] },
  scopedByDefault: ['boolean'],
  cssModules: { plain: ['boolean'], mode: ['"local"', '"global"'], pattern: ['string'] },
};

export const styleOptionNames = Object.keys(shapes);

function check(name: string, value: unknown, shape: Shape): void {
  const type = Array.isArray(value) ? 'array' : typeof value;
  if (value === undefined || (name === 'scopedCss' && type === 'boolean')) return;
  const allowed = Array.isArray(shape) ? shape : ['object'];
  if (value === null || !(allowed.includes(type) || allowed.includes(JSON.stringify(value)))) throw new ProjectError(`The option \`${name}\` cannot be ${JSON.stringify(value)}`, `it takes: ${allowed.join(', ')}`);
  if (Array.isArray(shape)) return;
  for (const [key, inner] of Object.entries(value as object)) {
    if (!Object.hasOwn(shape, key)) throw new ProjectError(`Bellows has no option \`${name}.${key}\``, `\`${name}\` has ${Object.keys(shape).join(', ')}`);
    check(`${name}.${key}`, inner, shape[key]!);
  }
}

export function checkStyleOptions(options: StyleOptions): void {
  for (const [name, shape] of Object.entries(shapes)) check(name, options[name as keyof StyleOptions], shape);
}

/** Bellows's style options, with what the project's config files tell the tools that it replaces. Read by `StyleSettings` on the native side. */
export function styleSettingsOf({ options, setup, babel }: ProjectConfig, vite: ResolvedConfig): StyleOptions & Required<Pick<StyleOptions, 'cssModules'>> & { emberScopedCss: Options } {
  const webpack = (setup.embroider?.packagerOptions as { cssLoaderOptions?: { modules?: { mode?: unknown } } } | undefined)?.cssLoaderOptions?.modules;
  return {
    scopedCss: options.scopedCss,
    scopedByDefault: options.scopedByDefault,
    cssModules: { ...(webpack && { plain: true }), ...(webpack?.mode === 'global' && { mode: 'global' as const }), ...options.cssModules },
    emberScopedCss: { ...(setup.app.options['ember-scoped-css'] as Options), ...babel.natives['scoped-css'], ...(vite.plugins.find(({ name }) => name === placeholderName)?.api as Options) },
  };
}
