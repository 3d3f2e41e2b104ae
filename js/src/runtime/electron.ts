// Runs an Electron app's initializers. This file is bundled into its main process.

interface Initializer {
  name: string;
  after: string[];
  module: { initialize(...args: unknown[]): unknown; cleanup?(...args: unknown[]): unknown };
}

/** The part of Electron's `app` that is used. */
export interface App {
  on(event: 'will-quit', listener: (event: { preventDefault(): void }) => void): unknown;
  quit(): void;
  exit(code: number): void;
}

/** `initializers` come in an order in which each follows those that it waits for. Resolves to whether all of them started. */
export async function run(initializers: Initializer[], app: App, ...rest: unknown[]): Promise<boolean> {
  const started: Initializer[] = [];
  const starts = new Map<string, Promise<void>>();
  let hasFailed = false;
  let cleaning: Promise<void> | undefined;
  let isClean = false;

  async function begin(initializer: Initializer): Promise<void> {
    await Promise.all(initializer.after.map((name) => starts.get(name)));
    if (hasFailed || cleaning) return;
    try {
      await initializer.module.initialize(app, ...rest);
      started.push(initializer);
    } catch (error) {
      hasFailed = true;
      console.error(`The initializer ${initializer.name} failed:`, error);
    }
  }

  async function cleanUp(): Promise<void> {
    for (let last = started.pop(); last; last = started.pop()) {
      try {
        await last.module.cleanup?.(app, ...rest);
      } catch (error) {
        console.error(`The cleanup of ${last.name} failed:`, error);
      }
    }
    isClean = true;
  }

  app.on('will-quit', (event) => {
    if (isClean) return;
    event.preventDefault();

    // Electron ignores a quit that is asked for while it still handles this event.
    cleaning ??= cleanUp().then(() => void setTimeout(() => app.quit()));
  });

  for (const initializer of initializers) starts.set(initializer.name, begin(initializer));
  await Promise.all(starts.values());
  if (hasFailed) {
    await (cleaning ??= cleanUp());
    app.exit(1);
  }
  return !hasFailed;
}
