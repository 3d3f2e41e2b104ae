import type { AddonPackage } from './types.js';

type Packages = Map<string, AddonPackage>;

/** Whether the package at `root` depends on the addon itself. */
export const dependsOn = (packages: Packages, root: string, addon: string): boolean => packages.get(root)!.children.some((child) => packages.get(child)!.name === addon);

/** Whether the app or any of its addons does. */
export const isInstalled = (packages: Packages, addon: string): boolean => [...packages.values()].some(({ name }) => name === addon);
