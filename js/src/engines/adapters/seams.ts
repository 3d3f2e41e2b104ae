// What is changed as the project's packages load: Ember CLI gets our builder when it asks for Broccoli's.
import Module from 'node:module';
import { slashed } from '../../paths.js';
import { Builder } from '../broccoli/builder.js';
import { readGraph } from '../broccoli/graph.js';
import type { Session } from '../session.js';
import { adaptWebpackPackager } from './embroider-webpack.js';
import { adaptNodes } from './index.js';
import { lazyStandIn } from './lazy-packages.js';

type Load = (request: string, parent: { filename?: string | null } | undefined, isMain: boolean) => unknown;

export interface Host {
  /** Options for `EmberApp`, which those of the build file are laid over. */
  defaultOptions: object;
  /** Gets Ember CLI's model of the project. */
  startSession(project: unknown): Session;
  /** Why the project's own Embroider and webpack are to run, if the build file calls them. */
  webpackReason: string | undefined;
  /** Otherwise called when the build file hands the app to Embroider, so that it is no classic app. */
  leaveToEmbroider(): never;
}

interface Defaults {
  project: unknown;
}

type BuildFile = (defaults: object) => unknown;

interface Broccoli {
  Builder: new (tree: unknown, options?: object) => object;
}

function standInForBroccoli(loadReal: () => Broccoli, startSession: () => Session): Broccoli {
  function createBuilder(tree: unknown, options?: object): object {
    const nodes = readGraph(tree);
    if (!nodes) return new (loadReal().Builder)(tree, options);
    const session = startSession();
    const builder = new Builder(nodes, {
      isWatching: session.project.isWatching,
      adapt: () => adaptNodes(nodes, session),
      afterBuild: () => session.reportCosts(),
    });
    session.buildAhead = (isWanted) => builder.buildAll(isWanted);
    return builder;
  }

  // Ember CLI tells errors apart by Broccoli's own classes.
  const OurBuilder = new Proxy(createBuilder, { get: (_, key) => Reflect.get(loadReal().Builder, key) });
  return { Builder: OurBuilder as unknown as Broccoli['Builder'] };
}

/** Older versions find the build file at once, and newer ones give a promise of it. */
function withDefaults(findBuildFile: (...given: unknown[]) => unknown, add: (defaults: Defaults) => object): typeof findBuildFile {
  const wrap = (found: unknown) => found && ((defaults: Defaults) => (found as BuildFile)(add(defaults)));
  return (...given) => {
    const found = findBuildFile(...given);
    return found instanceof Promise ? found.then(wrap) : wrap(found);
  };
}

export function installSeams(host: Host): void {
  const modules = Module as unknown as { _load: Load };
  const load = modules['_load'];
  let project: unknown;
  let session: Session | undefined;
  const startSession = () => (session = host.startSession(project));
  const addDefaults = (defaults: Defaults) => ((project = defaults.project), { ...host.defaultOptions, ...defaults });
  modules['_load'] = function (request, parent, isMain) {
    const loadReal = () => load.call(this, request, parent, isMain);
    const importer = () => slashed(parent?.filename ?? '');
    const isForBuilder = () => importer().endsWith('/ember-cli/lib/models/builder.js');
    if (request === 'broccoli' && isForBuilder()) return standInForBroccoli(loadReal as () => Broccoli, startSession);
    if (request === '../utilities/find-build-file' && isForBuilder()) return withDefaults(loadReal() as () => unknown, addDefaults);
    if (request === '@embroider/webpack' && host.webpackReason) {
      return adaptWebpackPackager(loadReal(), host.webpackReason, () => session);
    }
    if (request === '@embroider/compat' && !host.webpackReason) {
      return new Proxy({ compatBuild: host.leaveToEmbroider }, { get: (own, key) => Reflect.get(key in own ? own : (loadReal() as object), key) });
    }
    return lazyStandIn(request, importer, loadReal) ?? loadReal();
  };
}
