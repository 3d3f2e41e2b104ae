// What the development bundle holds, and how far an edit reaches.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { isStyle, sheetSuffix } from '../styles/sheet-ids.js';

export interface ModuleFacts {
  /** A module of another format is not kept by the page, so each patch that needs it has a copy. */
  format: 'esm' | 'cjs' | 'other';
  isSheet: boolean;
  /** A stylesheet that exports nothing. */
  isPlainStyle: boolean;
  imports: string[];
  dynamicImports: string[];
  /** Undefined when they are not all known. */
  exports?: string[];
  /** The imports that it reads through cells, so that it need not run again when they change. */
  readsThroughCells: string[];
  /** Files that are compiled into it, beside its own. */
  companions: string[];
  /** Files and folders that other plugins read for it. */
  watched: Set<string>;
  /** It imports whatever files match a pattern. */
  listsFiles: boolean;
  /** The other plugin that made it up, if it is no file. */
  maker?: { name: string; listensForChanges: boolean };
  /** Of its compiled code. Undefined when that does not tell whether the module has changed. */
  hash?: string;
}

export const hashOf = (text: string) => createHash('sha1').update(text).digest('base64');

export const fileOf = (id: string) => id.split('?')[0]!;

export function isOwnModule(id: string): boolean {
  return /^(\/|\w:\/)/.test(id) && !id.includes('/node_modules/') && !id.includes('?html-proxy');
}

/** The resolver lists these too, but nothing looks them up by name, so it may keep an old version. */
export const isOnlyImported = (id: string) => /\/app\/(utils|lib)\//.test(id);

/** Whether some paths have a file, or a folder that holds it. */
export function covers(paths: Set<string>, file: string): boolean {
  if (paths.size === 0) return false;
  const folder = posix.dirname(file);
  return paths.has(file) || (folder !== file && covers(paths, folder));
}

export const importsOf = (facts: ModuleFacts) => [...facts.imports, ...facts.dynamicImports];

export class ModuleGraph {
  readonly modules = new Map<string, ModuleFacts>();
  /** The modules that are there without an import. */
  readonly roots = new Set<string>();
  /** Files and folders that were read for no module in particular. */
  readonly watched = new Set<string>();
  /** In an app with the AMD loader, the names under which that has a module. */
  readonly loaderNames = new Map<string, string[]>();

  factsOf(id: string): ModuleFacts {
    if (!this.modules.has(id)) {
      const lists = { imports: [], dynamicImports: [], readsThroughCells: [], companions: [] };
      const flags = { isSheet: false, isPlainStyle: false, listsFiles: false };
      this.modules.set(id, { format: 'other', watched: new Set(), ...lists, ...flags });
    }
    return this.modules.get(id)!;
  }

  findModules(isWanted: (facts: ModuleFacts, id: string) => unknown): string[] {
    const found: string[] = [];
    for (const [id, facts] of this.modules) if (isWanted(facts, id)) found.push(id);
    return found;
  }

  modulesOfFiles(files: Set<string>): string[] {
    return this.findModules(({ companions }, id) => files.has(fileOf(id)) || companions.some((one) => files.has(one)));
  }

  importersOf(id: string): string[] {
    const importsIt = (facts: ModuleFacts) => facts.imports.includes(id) || facts.dynamicImports.includes(id);
    return this.findModules((facts, importer) => importer !== id && importsIt(facts));
  }

  /** The files of the project and of linked packages that the modules are compiled from. */
  ownFiles(): string[] {
    const isFile = (id: string, { maker }: ModuleFacts) => isOwnModule(id) && !maker && !sheetSuffix.test(id);
    return [...this.modules].flatMap(([id, facts]) => (isFile(id, facts) ? [fileOf(id), ...facts.companions] : []));
  }

  canRunAgain(id: string): boolean {
    return (isOwnModule(id) && !id.endsWith('.html')) || this.modules.get(id)?.maker !== undefined;
  }

  /** The modules that must run again, or the one whose users cannot be given a new version. */
  reachOf(changed: string[]): { modules: string[] } | { stoppedAt: string } {
    const modules = new Set(changed);
    for (const id of modules) {
      if (!this.canRunAgain(id)) return { stoppedAt: id };
      if (this.modules.get(id)?.isPlainStyle) continue;
      for (const importer of this.importersOf(id)) {
        const readsThroughCell = this.modules.get(importer)!.readsThroughCells.includes(id);
        if (readsThroughCell || (importer.startsWith('\0bellows:') && isOnlyImported(id))) continue;
        if (!this.canRunAgain(importer)) return { stoppedAt: id };
        modules.add(importer);
      }
    }
    return { modules: [...modules] };
  }

  /** The modules that something leads to, in the order in which they run. */
  inOrder(): string[] {
    const [seen, ordered] = [new Set<string>(), [] as string[]];
    const waiting = [...this.roots];
    for (const root of waiting) {
      // A chain of imports may be longer than the call stack is deep.
      const stack = [{ id: root, isEntered: false }];
      for (let top; (top = stack.pop()); ) {
        const facts = this.modules.get(top.id);
        if (top.isEntered) ordered.push(top.id);
        if (!facts || seen.has(top.id)) continue;
        seen.add(top.id);
        waiting.push(...facts.dynamicImports);
        stack.push({ id: top.id, isEntered: true });
        for (const id of facts.imports.toReversed()) if (!seen.has(id)) stack.push({ id, isEntered: false });
      }
    }
    return ordered;
  }

  /** Takes in a patch's modules, and drops those that nothing leads to any more. Says whether any import changed. */
  merge(patch: ModuleGraph): boolean {
    let hasOtherImports = false;
    for (const id of patch.inOrder().filter((one) => !patch.roots.has(one))) {
      const [old, facts] = [this.modules.get(id), patch.modules.get(id)!];
      hasOtherImports ||= !old || importsOf(old).join() !== importsOf(facts).join();
      this.modules.set(id, facts);
    }
    for (const path of patch.watched) this.watched.add(path);
    if (!hasOtherImports) return false;
    const used = new Set(this.inOrder());
    for (const id of this.modules.keys()) if (!used.has(id)) this.modules.delete(id);
    return true;
  }

  sheetsInOrder(): string[] {
    return this.inOrder().filter((id) => isStyle(id) && this.modules.get(id)!.isSheet);
  }

  /** A module of the project's that is not the same in another graph. */
  findDifference(other: ModuleGraph): string | undefined {
    const ids = new Set([...this.modules.keys(), ...other.modules.keys()]);
    return [...ids].find((id) => {
      const [one, two] = [this.modules.get(id), other.modules.get(id)];
      const { maker, watched } = (one ?? two)!;

      // A module that is made of no file, as one with the time of the build is, may differ every time.
      const followsFiles = maker ? maker.listensForChanges || watched.size > 0 : true;
      return followsFiles && one?.hash !== two?.hash;
    });
  }
}
