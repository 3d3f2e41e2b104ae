// Keeps a page on the server's latest build: by a swap where that is safe, and by a reload where it is not.
import type { PageMessage, RenderError, ServerMessage, Update } from './messages.js';
import { explainLastReload, isNeedsReload, NeedsReload, reload } from './reload.js';
import { describeThrown, type Thrown, watchErrors } from './render-errors.js';
import { swapStylesheet } from './stylesheets.js';

/** What differs between the two servers. */
export interface Host<Patch> {
  /** Says whether the message went out. */
  send(message: PageMessage): boolean;
  /** Without a text, it closes the overlay. */
  showOverlay(text: string | undefined): void;
  applyPatch(patch: Patch): Promise<void>;
}

export class LivePage<Patch> {
  private readonly firstBuild: string;
  private queue = Promise.resolve();
  private hasThrown = false;
  private isLeaving = false;
  private buildFailure: string | undefined;
  private renderFailure: string | undefined;
  private unsent: RenderError | undefined;
  private hasReported = false;
  private stopWaiting: (() => void) | undefined;

  constructor(
    public build: string,
    private readonly host: Host<Patch>,
  ) {
    this.firstBuild = build;
    explainLastReload();
  }

  /** For the app's page. Tests throw on purpose. */
  watchErrors(): void {
    watchErrors({ noteThrown: () => this.noteThrown(), report: (error) => this.report(error) });
  }

  /** Settles once every message so far is dealt with. */
  receive(message: ServerMessage<Patch>): Promise<void> {
    this.sendReport();
    return (this.queue = this.queue.then(() => this.take(message)));
  }

  get hasFailure(): boolean {
    return (this.buildFailure ?? this.renderFailure) !== undefined;
  }

  showFailure(): void {
    this.host.showOverlay(this.buildFailure ?? this.renderFailure);
  }

  /** A fresh load shows whether the edit is at fault or the swap. */
  readonly giveUp = (reason: string): void => {
    if (this.isLeaving) return;
    this.host.send({ type: 'reloading', reason });
    this.leave(reason);
  };

  private leave(reason: string): void {
    this.isLeaving = true;
    reload(reason);
  }

  /** A failed render never settles. Its error is heard of a moment after Glimmer's log. */
  private noteThrown(): void {
    this.hasThrown = true;
    setTimeout(() => this.stopWaiting?.(), 250);
  }

  /** Later errors mostly follow from the first. */
  private report(error: Thrown): void {
    if (this.hasReported) return;
    this.hasReported = error.isFromRendering;
    this.unsent = { type: 'render-error', firstBuild: this.firstBuild, ...error };
    this.sendReport();
  }

  private sendReport(): void {
    if (this.unsent && this.host.send(this.unsent)) this.unsent = undefined;
  }

  private async take(message: ServerMessage<Patch>): Promise<void> {
    if (message.type === 'reload') return this.leave(message.reason);
    const shown = this.buildFailure ?? this.renderFailure;
    if (message.type === 'failure') this.buildFailure = message.text;
    else if (message.type === 'explanation') this.renderFailure = message.text;
    else await this.update(message).catch((error: unknown) => this.giveUpFor(error));

    // The user may have closed the overlay, and needs it again only when it has news.
    if (message.type === 'failure' || shown !== (this.buildFailure ?? this.renderFailure)) this.showFailure();
  }

  private giveUpFor(error: unknown): void {
    if (isNeedsReload(error)) return this.giveUp(error.message);
    this.report(describeThrown(error));
    this.giveUp('the edit threw an error');
  }

  private async update({ build, stylesheets, patch }: Update<Patch>): Promise<void> {
    if (patch && this.hasThrown) throw new NeedsReload('the page had thrown an error');

    // The user may have turned a reload down.
    if (this.isLeaving) return reload('the page is behind');

    // Styles come first, so that new markup is never shown without them.
    await Promise.all(stylesheets.map((path) => swapStylesheet(path, build)));
    if (patch) await this.apply(patch);
    this.build = build;
    this.buildFailure = undefined;
  }

  private async apply(patch: Patch): Promise<void> {
    const thrown = new Promise<void>((resolve) => (this.stopWaiting = resolve));
    await Promise.race([this.host.applyPatch(patch), thrown]);

    // What a modifier throws is only heard of after the render has settled.
    await new Promise((resolve) => setTimeout(resolve, 10));
    if (this.hasThrown) throw new NeedsReload('the edit threw an error');
  }
}
