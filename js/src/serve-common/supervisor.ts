// Serves from a child process, and starts a new one when the config changes.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { notice, ProjectError } from '../messages.js';
import type { ChildMessage, ChildOptions, ServeOptions } from './child-messages.js';
import { ConfigWatch } from './config-watch.js';

type Ending = Extract<ChildMessage, { type: 'other-kind' }> | { type: 'exit'; code: number };

interface Change {
  type: 'changed';
  /** Undefined when the child asked for the restart. */
  file?: string;
  wasStarting: boolean;
}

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

function changeKind(variables: Record<string, string>): void {
  const isNew = Object.keys(variables).some((name) => !process.env[name]);
  if (!isNew) throw new ProjectError('Neither of the two servers can serve this project', 'try `bellows check`');
  Object.assign(process.env, variables);
}

export class Supervisor {
  private readonly restartsInARow = new Map<string, number>();
  private readonly options: ChildOptions;
  private child: ChildProcess | undefined;

  /** @param findScript Gives what the next child runs. */
  constructor(
    private readonly root: string,
    private readonly findScript: () => URL,
    options: ServeOptions,
  ) {
    this.options = { ...options, isRestart: false };
    process.once('exit', () => this.child?.kill());
    process.once('SIGINT', () => void this.leave(130));
    process.once('SIGTERM', () => void this.leave(143));
  }

  /** Ends only when the server cannot go on, and gives the exit code. */
  async run(): Promise<number> {
    for (;;) {
      const ending = await this.runChild();
      if (ending.type === 'exit') return ending.code;
      if (ending.type === 'changed') await this.noteChange(ending);
      else changeKind(ending.variables);
    }
  }

  private async noteChange({ file = 'a setting of Vite', wasStarting }: Change): Promise<void> {
    if (wasStarting) this.restartsInARow.set(file, (this.restartsInARow.get(file) ?? 0) + 1);
    else this.restartsInARow.delete(file);
    console.log(`Restarting, because ${file} changed.`);

    // A save may be several writes.
    await setTimeout(50);
  }

  private async leave(code: number): Promise<never> {
    if (this.child) await stop(this.child.removeAllListeners('exit'));
    process.exit(code);
  }

  private async runChild(): Promise<Ending | Change> {
    let end!: (ending: Ending | Change) => void;
    const ended = new Promise<Ending | Change>((resolve) => (end = resolve));
    let isStarting = true;
    const config = new ConfigWatch(this.root, (file) => {
      const isSelfWritten = isStarting && (this.restartsInARow.get(file) ?? 0) >= mostRestartsInARow;
      if (isSelfWritten) notice(`${file} changes at each start, so that does not restart the server.`);
      else end({ type: 'changed', file, wasStarting: isStarting });
    });

    const child = (this.child = fork(this.findScript(), [JSON.stringify(this.options)]));
    const waitForSave = () => {
      config.addWholeProject();
      console.error('The server starts again at the next save.');
    };
    child.on('message', (message: ChildMessage) => {
      if (message.type === 'listening') this.options.port = message.port;
      else if (message.type === 'loaded') config.addLoaded(message.files);
      else if (message.type === 'restart') end({ type: 'changed', wasStarting: false });
      else if (message.type === 'other-kind') end(message);
      else if (message.type === 'refused' && this.options.isRestart) void stop(child);
      else if (message.type === 'refused') end({ type: 'exit', code: 1 });
      else if (message.type === 'started') {
        isStarting = false;
        this.options.isRestart = true;
        if (message.isConfigBroken) waitForSave();
      }
    });
    child.on('exit', (code) => (isStarting ? waitForSave() : end({ type: 'exit', code: code ?? 1 })));

    const ending = await ended;
    config.close();
    await stop(child.removeAllListeners());
    return ending;
  }
}
