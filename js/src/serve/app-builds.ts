// The app's page, which takes edits as patches.
import { slashed } from '../paths.js';
import type { Save } from '../serve-common/saves.js';
import { listAppModules } from './app-modules.js';
import type { Outputs } from './dev-bundle.js';
import { isOnlyImported, type ModuleGraph } from './module-graph.js';
import { PageBuilds, updatesKept } from './page-builds.js';
import { applyPatch, type BundledPatch, makePatch } from './patches.js';
import { findSuspects, nameOf, NeedsBundle } from './suspects.js';

export class AppBuilds extends PageBuilds {
  /** The saves that the open pages lack. After a failure they are tried again with the next, to whatever file. */
  private waiting: Save[] = [];
  private listed: string[] = [];
  private reloadReason: string | undefined;
  private patches: Outputs[] = [];
  /** What patches have added that a page may ask for much later: assets, and code that loads on demand. */
  private readonly lasting: Outputs = new Map();

  override findOutput(name: string): string | Uint8Array | undefined {
    return super.findOutput(name) ?? [...this.patches, this.lasting].find((outputs) => outputs.has(name))?.get(name);
  }

  keepWaiting(saves: Save[]): void {
    const all = new Map(this.waiting.map((save) => [save.path, save]));
    for (const save of saves) if (!all.get(save.path)?.changesListing) all.set(save.path, save);
    this.waiting = [...all.values()];
  }

  /** Says whether the waiting saves have changed anything. Throws if the app does not build. */
  async update(): Promise<boolean> {
    try {
      return await this.swap();
    } catch (error) {
      if (!(error instanceof NeedsBundle)) throw error;

      // If the app does not build, the pages stay as they are, under the overlay.
      this.reloadReason = error.message;
      await this.bundle().finally(() => (this.reloadReason = undefined));
      return true;
    }
  }

  protected override announce(fresh: ModuleGraph): void {
    const { server, bundler, linked } = this.tools;

    // The bundler may have read a save that the watcher has not reported yet, and which would then seem no change.
    const differing = this.graph?.findDifference(fresh) ?? this.waiting[0]?.path;
    const reason = this.reloadReason ?? (differing && `${nameOf(slashed(differing), server.config.root)} changed`);
    this.listed = listAppModules(bundler.project);
    this.waiting = [];
    this.pages.forgetUpdates();
    if (!reason) return this.pages.showSame();
    this.log(`Reloading, because ${reason}.`);
    linked.takeChanged();
    this.lasting.clear();
    this.pages.showReload(reason);
  }

  private async swap(): Promise<boolean> {
    const { graph, waiting } = this;
    const { server, bundler, linked } = this.tools;
    if (!graph) throw new NeedsBundle('the page had not built');
    const added = waiting.some((save) => save.changesListing) ? this.findNewlyListed(graph) : [];
    const suspects = findSuspects(graph, waiting, server.config.root);
    const [patching, refreshing] = await Promise.allSettled([
      makePatch(bundler, graph, suspects, added),
      linked.refresh(suspects.direct.length < waiting.length),
    ]);
    if (patching.status === 'rejected') throw patching.reason;
    if (refreshing.status === 'rejected') throw refreshing.reason;

    const stylesheets = linked.takeChanged();
    const other = stylesheets.find((path) => !/\.(s?css|sass|less|styl)$/.test(path));
    if (other) return this.reloadFor(other);
    this.waiting = [];
    for (const id of added) graph.roots.add(id);
    const patch = patching.value && applyPatch(graph, this.keep(patching.value), server.config.base);
    if (!patch && stylesheets.length === 0) {
      this.pages.showSame();
      return false;
    }
    this.pages.showUpdate({ stylesheets, patch });

    const names = [...(patching.value?.edited ?? []).map((id) => nameOf(id, server.config.root)), ...stylesheets];
    this.log(`Swapped ${names.slice(0, 3).join(', ')}${names.length > 3 ? ` and ${names.length - 3} more` : ''}`);
    return true;
  }

  private reloadFor(path: string): true {
    this.log(`Reloading, because ${path} changed.`);
    this.waiting = [];
    this.reloadLater(`${path} changed`);
    return true;
  }

  /** The new modules that Ember's resolver lists, if it is enough to run them. */
  private findNewlyListed(graph: ModuleGraph): string[] {
    const { server, bundler } = this.tools;
    const listed = listAppModules(bundler.project);
    const [before, now] = [new Set(this.listed), new Set(listed)];
    const differing = [...listed.filter((id) => !before.has(id)), ...this.listed.filter((id) => !now.has(id))];
    const found = differing.find((id) => !isOnlyImported(id));
    if (found) throw new NeedsBundle(`${nameOf(found, server.config.root)} changed what Ember's resolver finds`);
    return differing.filter((id) => now.has(id) && !graph.modules.has(id));
  }

  private keep(patch: BundledPatch): BundledPatch {
    this.isStale = true;
    this.patches = [patch.outputs, ...this.patches].slice(0, updatesKept);
    for (const [name, content] of patch.outputs) {
      if (name !== patch.entry && !name.endsWith('.map')) this.lasting.set(name, content);
    }
    return patch;
  }

  private log(text: string): void {
    this.tools.server.config.logger.info(text, { timestamp: true });
  }
}
