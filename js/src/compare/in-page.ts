// These functions are sent to the browser as text, so each may use nothing from outside itself.
/* oxlint-disable unicorn/consistent-function-scoping */
import type { TreeElement, TreeNode } from './tree.js';

export interface Activity {
  changes: number;
  timers: number;
}

export interface Rendering {
  tree: TreeElement;
  text: string;
  /** Each distinct computed style, as lines of `property: value`. */
  styles: string[];
}

export type TestEvent =
  | { type: 'begin' | 'done' }
  | { type: 'start'; name: string }
  | { type: 'error'; message: string }
  | { type: 'result'; name: string; status: 'passed' | 'failed' | 'skipped' | 'todo'; message: string };

interface TestDetails {
  module: string;
  name: string;
  failed: number;
  skipped?: boolean;
  todo?: boolean;
}

interface QUnit {
  begin(listener: () => void): void;
  done(listener: () => void): void;
  testStart(listener: (test: TestDetails) => void): void;
  testDone(listener: (test: TestDetails) => void): void;
  log(listener: (assertion: { result: boolean; message?: unknown }) => void): void;
  on(event: string, listener: (error: unknown) => void): void;
}

interface Globals {
  bellowsSeed(text: string): void;
  bellowsActivity(): Activity;
  bellowsReport(event: TestEvent): Promise<void>;
  ['_eai_r']?: { entries?: object };
  requirejs?: { entries?: object };
}

export function seedRandomness(): void {
  let state = 1;

  // Park and Miller's generator. Its products stay within a double's whole numbers.
  const modulus = 2 ** 31 - 1;
  const next = () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
  const seed = (text: string) => {
    state = [...text].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % modulus, 7) || 1;
    next();
  };
  seed('the same on both sides');
  Object.defineProperty(window, 'bellowsSeed', { value: seed });

  Math.random = next;
  crypto.getRandomValues = (array) => {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    for (const index of bytes.keys()) bytes[index] = next() * 256;
    return array;
  };
  const hex = (length: number) => Array.from({ length }, () => Math.floor(next() * 16).toString(16)).join('');
  crypto.randomUUID = () => `${hex(8)}-${hex(4)}-4${hex(3)}-8${hex(3)}-${hex(12)}`;
}

/** The clock runs on from there, since Ember's timers would never fire on one that stood still. */
export function startClockAt(start: number): void {
  const RealDate = Date;
  const realNow = Date.now;
  const offset = start - realNow();
  const now = () => realNow() + offset;
  RealDate.now = now;
  window.Date = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (target, given, newTarget) => Reflect.construct(target, given.length > 0 ? given : [now()], newTarget),
  });
  RealDate.prototype.constructor = window.Date;
}

/** Counts changes to the DOM, and short timers, which is how a mock server delays its answers. */
export function watchActivity(longestDelay: number): void {
  let changes = 0;
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(() => changes++).observe(document, everything);

  const timers = new Set<unknown>();
  const { setTimeout: set, clearTimeout: clear } = window as Window;
  Object.assign(window, {
    setTimeout(handler: TimerHandler, delay = 0, ...rest: unknown[]) {
      if (typeof handler !== 'function' || delay > longestDelay) return set(handler, delay, ...rest);
      const id = set(() => {
        timers.delete(id);
        handler.apply(window, rest);
      }, delay);
      timers.add(id);
      return id;
    },
    clearTimeout(id: number) {
      timers.delete(id);
      clear(id);
    },
  });
  Object.defineProperty(window, 'bellowsActivity', { value: () => ({ changes, timers: timers.size }) });
}

export function readActivity(): Activity {
  return (window as unknown as Partial<Globals>).bellowsActivity?.() ?? { changes: 0, timers: 0 };
}

/** The names that the AMD loader knows, which include those that ember-auto-import's chunks gave it. */
export function readModules(): string[] {
  const globals = window as unknown as Globals;
  return Object.keys((globals['_eai_r'] ?? globals.requirejs)?.entries ?? {});
}

/** Animations are ended rather than switched off by a sheet, which would hide their own computed styles. */
export function readRendering(): string {
  for (const animation of document.getAnimations()) {
    try {
      animation.finish();
    } catch {
      // It has no end.
      animation.pause();
      animation.currentTime = 0;
    }
  }
  for (const svg of document.querySelectorAll('svg')) {
    svg.pauseAnimations();
    svg.setCurrentTime(0);
  }

  // A custom property keeps its minifier's spelling. What it does shows in the others.
  const properties = [...getComputedStyle(document.documentElement)].filter((name) => !name.startsWith('--'));
  const styles = new Map<string, number>();
  function styleOf(element: Element): number {
    const lines = ['', '::before', '::after'].flatMap((pseudo) => {
      const style = getComputedStyle(element, pseudo);
      if (pseudo && style.content === 'none') return [];
      return properties.map((name) => `${pseudo && `${pseudo} `}${name}: ${style.getPropertyValue(name)}`);
    });
    const text = lines.join('\n');
    if (!styles.has(text)) styles.set(text, styles.size);
    return styles.get(text)!;
  }

  // How code and sheets arrive is the bundler's business, and the page's own tags are compared as it is written.
  const unseen = 'script, style, noscript, link[rel~=stylesheet], link[rel*=preload], link[rel=prefetch], ' +
    'meta[content^="%7B"], fastboot-script';
  function readChildren(parent: Node): TreeNode[] {
    const nodes: TreeNode[] = [];
    for (const child of parent.childNodes) {
      if (child instanceof Text) {
        nodes.push(typeof nodes.at(-1) === 'string' ? `${nodes.pop() as string}${child.data}` : child.data);
      } else if (child instanceof Element && !child.matches(unseen)) {
        nodes.push(readElement(child));
      }
    }
    const tidy = (node: TreeNode) => (typeof node === 'string' ? node.replace(/[ \t\r\n]+/g, ' ').trim() : node);
    return nodes.map(tidy).filter((node) => node !== '');
  }

  function readElement(element: Element): TreeElement {
    const attributes = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
    if (element.matches('input, textarea, select')) {
      const { value, checked } = element as HTMLInputElement;
      attributes['(state)'] = checked ? `checked ${value}` : value;
    }
    const children = readChildren(element);
    if (element.shadowRoot) {
      children.unshift({ tag: '#shadow-root', attributes: {}, children: readChildren(element.shadowRoot) });
    }
    const style = document.head?.contains(element) ? undefined : styleOf(element);
    return { tag: element.localName, attributes, children, style };
  }

  // One string crosses to Node many times faster than a tree of objects.
  const tree = readElement(document.documentElement);
  const rendering: Rendering = { tree, text: document.body?.innerText ?? '', styles: [...styles.keys()] };
  return JSON.stringify(rendering);
}

/** Listens to QUnit from the moment that it makes itself a global, which it does however it was bundled. */
export function reportTests(): void {
  if (window !== window.top) return;
  const globals = window as unknown as Globals;
  const report = (event: TestEvent) => void globals.bellowsReport(event);
  const nameOf = ({ module, name }: TestDetails) => (module ? `${module}: ${name}` : name);

  function listenTo(qunit: QUnit): void {
    let message = '';
    qunit.begin(() => report({ type: 'begin' }));
    qunit.done(() => report({ type: 'done' }));
    qunit.testStart((test) => {
      message = '';

      // A test gets the same numbers whatever the tests before it took.
      globals.bellowsSeed(nameOf(test));
      report({ type: 'start', name: nameOf(test) });
    });
    qunit.log((assertion) => {
      if (!assertion.result) message ||= String(assertion.message ?? 'an assertion failed');
    });
    qunit.testDone((test) => {
      // A todo is expected to fail.
      const isAsExpected = test.failed > 0 === Boolean(test.todo);
      const status = test.skipped ? 'skipped' : !isAsExpected ? 'failed' : test.todo ? 'todo' : 'passed';
      report({ type: 'result', name: nameOf(test), status, message });
    });
    try {
      qunit.on('error', (error) => report({ type: 'error', message: String(error) }));
    } catch {
      // An older QUnit has no such event, and makes a failed test of the error.
    }
  }

  let current: Partial<QUnit> | undefined;
  Object.defineProperty(window, 'QUnit', {
    configurable: true,
    enumerable: true,
    get: () => current,
    set(value: Partial<QUnit> | undefined) {
      if (value?.testDone && value !== current) listenTo(value as QUnit);
      current = value;
    },
  });
}
