// Answers the C# tests of the script passes: one JSON request a line on stdin, one answer a line on stdout.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { inspect } from 'node:util';
import { SourceTextModule } from 'node:vm';
import { fixtures, requireStock } from './paths.mjs';

const app = realpathSync(join(fixtures, 'stock-ts'));
const babel = requireStock('@babel/core');
const runtimes = {
  decorators: 'decorator-transforms/runtime-esm',
  macros: '@embroider/macros/src/addon/runtime',
  esCompat: '@embroider/macros/src/addon/es-compat2',
};
const sourceOf = (specifier) => readFileSync(requireStock.resolve(specifier), 'utf8');
globalThis.decoratorRuntime = requireStock('decorator-transforms/runtime');

function compileOfficially({ source, isDevelopment, onlyRemoveTypeImports, own, global }) {
  const macros = {
    userConfigs: { [app]: own },
    globalConfig: global,
    appPackageRoot: app,
    isDevelopingPackageRoots: isDevelopment ? [app] : [],
    mode: isDevelopment ? 'run-time' : 'compile-time',
    importSyncImplementation: 'eager',
  };
  return babel.transformSync(source, {
    filename: join(app, 'app/case.ts'),
    configFile: false,
    plugins: [
      [
        requireStock.resolve('@babel/plugin-transform-typescript'),
        { allExtensions: true, onlyRemoveTypeImports, allowDeclareFields: true },
      ],
      [requireStock.resolve('decorator-transforms'), { runtime: { import: runtimes.decorators } }],
      ...requireStock('@embroider/compat/babel').oldDebugMacros(),
      [requireStock.resolve('@embroider/macros/src/babel/macros-babel-plugin'), macros],
    ],
  }).code;
}

function standIn(specifier) {
  if (specifier === runtimes.decorators) {
    return 'export const { c, g, i, n, p } = decoratorRuntime;';
  }
  const runtime = [runtimes.macros, runtimes.esCompat].find((name) => specifier.endsWith(name));
  if (runtime) return sourceOf(runtime);
  return `
    log('loaded', ${JSON.stringify(specifier)});
    const spy = (name) => (message, test) => log(name, message, Boolean(test));
    export const assert = spy('assert'), warn = spy('warn'), deprecate = spy('deprecate'), a = 1, b = 2;
    export default ${JSON.stringify(specifier)};`;
}

/** What a module logs, loads and exports. */
async function run(code, { own, global }) {
  const lines = [];
  globalThis.log = (...values) => {
    lines.push(values.map((value) => inspect(value, { depth: 9, breakLength: Infinity })).join(' '));
  };
  globalThis['__embroider_macros__runtime_config__'] = { packages: { [app]: own, app: own }, global: structuredClone(global) };
  const module = new SourceTextModule(code);
  await module.link((specifier) => new SourceTextModule(standIn(specifier)));
  await module.evaluate();
  const exported = Object.keys(module.namespace);
  return [...lines, ...(exported.length > 0 ? [`exports ${exported}`] : [])].join('\n');
}

async function answer(request) {
  if (request.ranges) {
    const { satisfies } = createRequire(requireStock.resolve('@embroider/macros'))('semver');
    return request.ranges.map((range) =>
      request.versions.filter((version) => satisfies(version, range, { includePrerelease: true })).join(' '),
    );
  }
  return run(request.code ?? compileOfficially(request), request);
}

for await (const line of createInterface({ input: process.stdin })) {
  const reply = await answer(JSON.parse(line)).then(
    (result) => ({ result }),
    (error) => ({ error: String(error) }),
  );
  console.log(JSON.stringify(reply));
}
