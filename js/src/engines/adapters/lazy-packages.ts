// Loading packages is most of what a classic build still costs. These are loaded when they are first used, which with
// our engines is mostly never.
import { dirname } from 'node:path';
import { hashForOneRun } from '../../caches.js';
import { sassOnThread } from './sass.js';

type Exports = Record<PropertyKey, unknown> & ((...given: unknown[]) => unknown);

/** Gives what a `require` returns in the package's place. */
type StandIn = (load: () => unknown, importer: string) => unknown;

function onFirstUse(load: () => unknown): unknown {
  let loaded: Exports | undefined;
  const real = () => (loaded ??= load() as Exports);
  return new Proxy(function () {}, {
    get: (_, key) => real()[key],
    has: (_, key) => key in real(),
    apply: (_, self, given) => Reflect.apply(real(), self, given),
    construct: (_, given) => Reflect.construct(real(), given) as object,
  });
}

/** The two options that ember-auto-import gives the plugin itself are valid. */
const schemaUtils: StandIn = (load) => ({
  validate(schema: object, options: object, ...rest: unknown[]) {
    const areOwn = Object.keys(options).every((key) => key === 'filename' || key === 'chunkFilename');
    return areOwn || ((load() as Exports).validate as Exports)(schema, options, ...rest);
  },
});

/** By what is required: the files whose `require` gets the stand-in. */
const standIns: Record<string, { from: RegExp; make: StandIn } | undefined> = {
  '@babel/core': { from: /\/(ember-cli-babel\/index|broccoli-babel-transpiler\/lib\/parallel-api)\.js$/, make: onFirstUse },
  workerpool: { from: /\/broccoli-babel-transpiler\/lib\/parallel-api\.js$/, make: onFirstUse },
  terser: { from: /\/broccoli-terser-sourcemap\/lib\/process-file\.js$/, make: onFirstUse },
  sass: { from: /\/ember-cli-sass\/index\.js$/, make: (load, importer) => sassOnThread(load, dirname(importer)) },
  'hash-for-dep': { from: /\/node_modules\//, make: () => hashForOneRun },
  'schema-utils': { from: /\/mini-css-extract-plugin\/dist\/index\.js$/, make: schemaUtils },
};

/** Undefined for a package that is loaded as usual. */
export function lazyStandIn(request: string, importer: () => string, load: () => unknown): unknown {
  const standIn = Object.hasOwn(standIns, request) ? standIns[request] : undefined;
  return standIn?.from.test(importer()) ? standIn.make(load, importer()) : undefined;
}
