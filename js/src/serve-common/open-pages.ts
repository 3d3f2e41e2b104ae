// Keeps the open pages of one kind on the latest build.
import { randomUUID } from 'node:crypto';
import type { ServerMessage, Update } from '../runtime/page/messages.js';

export interface Page<Patch> {
  /** The build that it has, or has been sent. */
  build: string;
  send(message: ServerMessage<Patch>): void;
}

/** The build of a page that only shows a failure. */
export const noBuild = 'none';

export class OpenPages<Patch> {
  /** Set while the last build is a failed one. */
  failure: string | undefined;
  private readonly run = randomUUID().slice(0, 8);
  private count = 0;
  private readonly pages = new Set<Page<Patch>>();
  /** The latest updates, each under the build that it starts from. */
  private readonly history = new Map<string, Update<Patch>>();

  /** @param updatesKept How far behind a page may connect, and still need no reload. */
  constructor(private readonly updatesKept = 0) {}

  get build(): string {
    return `${this.run}-${this.count}`;
  }

  /** Whether any page could take an update. */
  get hasCurrent(): boolean {
    return [...this.pages].some(({ build }) => build === this.build);
  }

  add(page: Page<Patch>): void {
    this.pages.add(page);
    if (this.failure === undefined) this.bringUpToDate(page);
    else page.send({ type: 'failure', text: this.failure });
  }

  delete(page: Page<Patch>): void {
    this.pages.delete(page);
  }

  /** A page that is still loading may get some files of no build at all, so it counts as behind from here on. */
  showFailure(text: string): void {
    const last = this.build;
    this.failure = text;
    this.count++;
    this.forgetUpdates();
    for (const page of this.pages) {
      if (page.build === last) page.build = this.build;
      page.send({ type: 'failure', text });
    }
  }

  /** For a good build that changed nothing. */
  showSame(): void {
    if (this.failure === undefined) return;
    this.failure = undefined;
    for (const page of this.pages) this.bringUpToDate(page);
  }

  showUpdate(changes: Pick<Update<Patch>, 'stylesheets' | 'patch'>): void {
    const last = this.build;
    this.failure = undefined;
    this.count++;
    this.history.set(last, { type: 'update', build: this.build, ...changes });
    for (const page of this.pages) this.bringUpToDate(page);
    for (const old of [...this.history.keys()].toReversed().slice(this.updatesKept)) this.history.delete(old);
  }

  /** @param reason It goes after "because". */
  showReload(reason: string): void {
    this.failure = undefined;
    this.count++;
    this.forgetUpdates();
    for (const page of this.pages) page.send({ type: 'reload', reason });
  }

  forgetUpdates(): void {
    this.history.clear();
  }

  private bringUpToDate(page: Page<Patch>): void {
    if (page.build === this.build) return page.send({ type: 'update', build: this.build, stylesheets: [] });
    for (let update; (update = this.history.get(page.build)); page.build = update.build) page.send(update);
    if (page.build !== this.build) page.send({ type: 'reload', reason: this.whyBehind(page) });
  }

  private whyBehind({ build }: Page<Patch>): string {
    if (build === noBuild) return 'the build was mended';
    return build.startsWith(this.run) ? 'a file changed' : 'the server restarted';
  }
}
