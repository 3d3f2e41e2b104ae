// A build leaves small objects that hold much of the bundler's own memory. V8 does not see that, and would let
// hundreds of megabytes pile up before it collects them.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const buildsBetween = 20;

/** The pages get their patch first. In milliseconds. */
const delay = 100;

let builds = 0;
let collect: (() => void) | undefined;

function findCollector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}

export function noteBuildGarbage(): void {
  if (++builds % buildsBetween !== 0) return;
  setTimeout(() => (collect ??= findCollector())(), delay).unref();
}
