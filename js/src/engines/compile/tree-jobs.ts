// Says what the compiler gets for each file of a Broccoli tree.
import { posix } from 'node:path';
import type { FallbackSettings, SourceModule } from '../../protocol/types.g.js';
import type { File } from '../broccoli/tree.js';
import { splitColocated } from './colocated-text.js';
import type { Job } from './module-compiler.js';
import type { Plan } from './plan.js';

const withoutBom = (text: string) => (text.startsWith('\uFEFF') ? text.slice(1) : text);

export const moduleNameOf = (path: string): string => path.replace(/\.[^./]+$/, '');

export const hasTags = (path: string): boolean => /\.g[jt]s$/.test(path);

function moduleOf(path: string, file: File, { colocates, settings }: Plan): SourceModule | undefined {
  const name = moduleNameOf(path);
  const isReadable = /\.(js|gjs)$/.test(path) || (/\.(ts|gts)$/.test(path) && settings.typeScript !== undefined);
  if (!isReadable) return undefined;

  const canTakeParts = settings.templates && (colocates || !file.parts?.script || !file.parts.template);
  const { script, template, templateName, isComponent, hasTags: wasTagged } = (canTakeParts && file.parts) || {};
  const templateFile = template && { path: templateName!, text: withoutBom(template.text) };
  if (script) {
    const scriptFile = { path: wasTagged ? path.replace(/\.([jt]s)$/, '.g$1') : path, text: withoutBom(script.text) };
    return { name, file: scriptFile, template: templateFile, templateName };
  }
  if (templateFile) return { name, file: templateFile, templateName, isComponent };

  // Another node may have stood between the two, and kept only the text.
  const split = colocates ? splitColocated(file.text) : undefined;
  if (!split) return file.text.includes('__COLOCATED_TEMPLATE__') ? undefined : { name, file: { path, text: withoutBom(file.text) } };
  return { name, file: { path, text: split.script }, template: { path: split.templateName, text: split.template }, templateName: split.templateName };
}

export function jobFor(path: string, file: File, plan: Plan): Job {
  const module = moduleOf(path, file, plan);
  const { script, template } = file.parts ?? {};
  const realPaths = { [module?.file.path ?? path]: (script ?? template ?? file).path };
  if (module?.template) realPaths[module.template.path] = template?.path;
  const needsUs = hasTags(path) || plan.settings.templates?.propertyFallback !== undefined;
  return { module, path: path.replace(/\.g([jt]s)$/, '.$1'), textForBabel: () => file.text, realPaths, needsUs };
}

/** The components and helpers that the app's tree has, its addons' included. */
export function listInvokables(paths: string[], appName: string): Pick<FallbackSettings, 'components' | 'helpers'> {
  const components: Record<string, string> = {};
  const helpers: string[] = [];
  for (const module of paths.filter((path) => /\.g?[jt]s$/.test(path)).map(moduleNameOf)) {
    const name = posix.relative(appName, module);
    const component = /^(?:.*\/)?components\/(.*?)(?:\/index|\/component|\/template)?$/.exec(name)?.[1];
    if (name.startsWith('helpers/')) helpers.push(name.slice('helpers/'.length).replace(/\/index$/, ''));
    else if (component) components[component] ??= module;
  }
  return { components, helpers };
}
