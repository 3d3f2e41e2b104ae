// Serves a classic app from a child process, and starts a new one when the config changes.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { messageOf, notice } from '../../../messages.js';
import { UsesEmbroider } from '../kind.js';
import type { ChildMessage, ServeOptions } from './child-messages.js';
import { ConfigWatch } from './config-watch.js';

type Ending =
  | { type: 'changed'; file: string; wasStarting: boolean }
  | { type: 'embroider' }
  | { type: 'exit'; code: number };

/** A file that changes during this many starts in a row is taken to be written by the config itself. */
const mostRestartsInARow = 3;

async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = once(child, 'exit');
  child.kill();

  // A busy process does not get to its signal handler.
  const timer = globalThis.setTimeout(() => child.kill('SIGKILL'), 5000);
  await exited;
  clearTimeout(timer);
}

async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import('open');
    const { BROWSER: name } = process.env;
    if (name !== 'none') await open(url, name ? { app: { name } } : {});
  } catch (error) {
    notice(`No browser could be opened: ${messageOf(error)}`);
  }
}

class Supervisor {
  private readonly restartsInARow = new Map<string, number>();
  private child: ChildProcess | undefined;
  private hasServed = false;

  constructor(
    private readonly root: string,
    private readonly options: ServeOptions,
  ) {
    process.once('exit', () => this.child?.kill());
    process.once('SIGINT', () => void this.leave(130));
    process.once('SIGTERM', () => void this.leave(143));
  }

  async run(): Promise<Exclude<Ending, { type: 'changed' }>> {
    for (;;) {
      const ending = await this.runChild();
      if (ending.type !== 'changed') return ending;
      const { file, wasStarting } = ending;
      if (wasStarting) this.restartsInARow.set(file, (this.restartsInARow.get(file) ?? 0) + 1);
      else this.restartsInARow.delete(file);
      console.log(`Restarting, because ${file} changed.`);

      // A save may be several writes.
      await setTimeout(50);
    }
  }

  private async leave(code: number): Promise<never> {
    if (this.child) await stop(this.child.removeAllListeners('exit'));
    process.exit(code);
  }

  private async runChild(): Promise<Ending> {
    let end!: (ending: Ending) => void;
    const ended = new Promise<Ending>((resolve) => (end = resolve));
    let isStarting = true;
    const config = new ConfigWatch(this.root, (file) => {
      const isSelfWritten = isStarting && (this.restartsInARow.get(file) ?? 0) >= mostRestartsInARow;
      if (isSelfWritten) notice(`${file} changes at each start, so that does not restart the server.`);
      else end({ type: 'changed', file, wasStarting: isStarting });
    });
    await config.start();

    const child = (this.child = fork(new URL('./child.js', import.meta.url), [JSON.stringify(this.options)]));
    const waitForSave = () => {
      void config.addWholeProject().then(() => console.error('The server starts again at the next save.'));
    };
    child.on('message', (message: ChildMessage) => {
      if (message.type === 'listening') this.options.port = message.port;
      else if (message.type === 'loaded') void config.addLoaded(message.files);
      else if (message.type === 'embroider') end(message);
      else if (message.type === 'refused' && this.hasServed) void stop(child);
      else if (message.type === 'refused') end({ type: 'exit', code: 1 });
      else if (message.type === 'started') {
        isStarting = false;
        if (message.isConfigBroken) waitForSave();
        this.announce(message.url);
      }
    });
    child.on('exit', (code) => (isStarting ? waitForSave() : end({ type: 'exit', code: code ?? 1 })));

    const ending = await ended;
    await Promise.all([config.close(), stop(child.removeAllListeners())]);
    return ending;
  }

  private announce(url: string): void {
    console.log(`Serving on ${url}`);
    if (this.options.open && !this.hasServed) void openBrowser(url);
    this.hasServed = true;
  }
}

/** Ends only when the server cannot go on. */
export async function serveClassic(root: string, options: ServeOptions): Promise<void> {
  const ending = await new Supervisor(root, options).run();
  if (ending.type === 'embroider') throw new UsesEmbroider();
  process.exitCode = ending.code;
}
