// What the development bundle holds, and how far an edit reaches.
import { isStyle } from '../styles/sheet-ids.js';

export interface ModuleFacts {
  format: 'esm' | 'cjs' | 'other';
  /** A stylesheet that exports nothing. */
  isPlainStyle: boolean;
  imports: string[];
  /** The imports that it reads through cells, so that it need not run again when they change. */
  readsThroughCells: string[];
  /** Files that are compiled into it, beside its own. */
  companions: string[];
}

export const fileOf = (id: string) => id.split('?')[0]!;
export const isOwnModule = (id: string) => /^(\/|\w:\/)/.test(id) && !id.includes('/node_modules/') && !id.includes('?html-proxy');

/** The resolver lists these too, but nothing looks them up by name, so it may keep an old version. */
export const isOnlyImported = (id: string) => /\/app\/(utils|lib)\//.test(id);

export class ModuleGraph {
  readonly modules = new Map<string, ModuleFacts>();

  factsOf(id: string): ModuleFacts {
    if (!this.modules.has(id)) this.modules.set(id, { format: 'other', isPlainStyle: false, imports: [], readsThroughCells: [], companions: [] });
    return this.modules.get(id)!;
  }

  modulesOfFile(file: string): string[] {
    return [...this.modules].filter(([id, { companions }]) => fileOf(id) === file || companions.includes(file)).map(([id]) => id);
  }

  /** The modules that must run again, or the one whose users cannot be given a new version. */
  reachOf(changed: string[]): { modules: string[] } | { stoppedAt: string } {
    const modules = new Set(changed);
    for (const id of modules) {
      if (this.modules.get(id)!.isPlainStyle) continue;
      for (const [importer, { imports, readsThroughCells }] of this.modules) {
        if (!imports.includes(id) || readsThroughCells.includes(id) || importer === id || (importer.startsWith('\0') && isOnlyImported(id))) continue;
        if (!isOwnModule(importer) || importer.endsWith('.html')) return { stoppedAt: id };
        modules.add(importer);
      }
    }
    return { modules: [...modules] };
  }

  /** Takes in a patch's modules, and gives the stylesheets that nothing imports any more. */
  merge(patch: ModuleGraph): string[] {
    const before = [...patch.modules.keys()].flatMap((id) => this.modules.get(id)?.imports.filter(isStyle) ?? []);
    for (const [id, facts] of patch.modules) this.modules.set(id, facts);
    const unused = before.filter((style) => ![...this.modules].some(([id, { imports }]) => id !== style && imports.includes(style)));
    for (const style of unused) this.modules.delete(style);
    return unused;
  }
}
