import { runBellows, until } from './apps.mjs';

/** What a served app's script has, and a build's must not. */
export const hotReloadCode = /__bellows__|bellows:patch|@vite\/client/;

/** Waits for a running server to say where it listens. */
export async function whenListening(running) {
  process.once('exit', () => running.child.kill());
  let hasEnded = false;
  running.then(() => (hasEnded = true));
  const find = () => /http:\/\/(localhost|127\.0\.0\.1):\d+\S*/.exec(running.soFar.stdout)?.[0];
  await until(() => find() || hasEnded, () => `the server: ${running.soFar.output}`, 300_000);
  if (!find()) throw new Error(`The server ended:\n${running.soFar.output}`);
  return { url: find(), pid: running.child.pid, log: running.soFar, stop: () => (running.child.kill(), running) };
}

export function startServer(root, args = [], options = {}) {
  return whenListening(runBellows(root, ['serve', '--port', '0', ...args], options));
}
