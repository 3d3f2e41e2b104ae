// Reads the generated module that lists what Ember's resolver finds by name.
import { callNative } from '../native.js';
import type { Project } from '../plugin/project.js';
import { isOwnModule, type ModuleGraph } from './module-graph.js';

export const appModules = '\0bellows:app-modules';

const string = String.raw`("(?:[^"\\]|\\.)*")`;
const routeTemplate = new RegExp(String.raw`routeTemplate\(${string}\)`, 'g');
const definition = new RegExp(String.raw`define\(${string}, \[\], \(\) => require\(${string}\)`, 'g');
const listedFile = new RegExp(String.raw`(?: from |require\()${string}`, 'g');

const mayBeRendered = /\/(components|templates|helpers|modifiers)\/|\/(component|template)$/;

const unquote = (text: string | undefined) => JSON.parse(text!) as string;

export function listAppModules(project: Project): string[] {
  const [code] = callNative('generate', project.handle, appModules)!;
  return [...code!.matchAll(listedFile)].map(([, file]) => unquote(file));
}

/** What an app with the AMD loader defines there. */
export function definitionsIn(code: string): { name: string; file: string }[] {
  return [...code.matchAll(definition)].map(([, name, file]) => ({ name: unquote(name), file: unquote(file) }));
}

/** Ember gets a stand-in for each route template. With the AMD loader, the page decides what it can replace. */
export function noteAppModules(graph: ModuleGraph, code: string): void {
  const definitions = definitionsIn(code);
  for (const { name, file } of definitions) graph.loaderNames.set(file, [...(graph.loaderNames.get(file) ?? []), name]);
  const templates = [...code.matchAll(routeTemplate)].map(([, file]) => unquote(file));
  const rendered = definitions.filter(({ name, file }) => isOwnModule(file) && mayBeRendered.test(name));
  graph.factsOf(appModules).readsThroughCells = [...templates, ...rendered.map(({ file }) => file)];
}
