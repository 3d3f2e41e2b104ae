// Where an app keeps the modules of a component: side by side, in a pod, or with the template apart.
import { amd } from './loader.js';

export interface AppNames {
  appName: string;
  podPrefix: string;
}

/** Filled in as the page starts. */
export const appNames: AppNames = { appName: '', podPrefix: '' };

/** The resolver reads an underscore as a dash. */
export const normalizeName = (name: string): string => name.replaceAll('_', '-');

export function isAppComponent(given: string): boolean {
  const { appName, podPrefix } = appNames;
  const name = normalizeName(given);
  const modules = [
    `${appName}/components/${name}`,
    `${appName}/templates/components/${name}`,
    `${podPrefix}/components/${name}/component`,
    `${podPrefix}/components/${name}/template`,
    `${podPrefix}/${name}/component`,
  ];
  return modules.some((id) => amd.requirejs.has(id));
}

/** The component that a module would belong to, going by its name alone. */
export function componentNameOf(id: string): string | undefined {
  const { appName, podPrefix } = appNames;
  const after = (prefix: string) => (id.startsWith(prefix) ? id.slice(prefix.length) : undefined);
  const inPod = /^(.+)\/(component|template)$/.exec(after(`${podPrefix}/components/`) ?? '')?.[1];
  return inPod ?? after(`${appName}/templates/components/`) ?? after(`${appName}/components/`)?.replace(/\/index$/, '');
}
