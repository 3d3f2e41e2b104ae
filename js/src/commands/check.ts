import type { ForeignConfig } from '../babel/babel-config.js';
import { nameOf } from '../babel/foreign-babel.js';
import { findBuildFile, whenOwnWebpackIsNeeded } from '../ember-cli/build-file.js';
import { callNativeForJson } from '../native.js';
import { relativePath } from '../paths.js';
import type { Shared } from '../plugin/configure.js';
import type { Project } from '../plugin/project.js';
import { requireFrom } from '../project-modules.js';
import { importVite } from '../vite-package.js';
import { loadViteConfig } from './vite-config.js';

interface Finding {
  blocks: 'static' | 'native';
  package: string;
  file: string | null;
  line: number | null;
  column: number | null;
  message: string;
  help: string | null;
}

function* nativeBlockers({ config, files }: Project): Generator<Finding> {
  const { root, packages, setup, babel } = config;
  const finding = (owner: string, file: string | undefined, message: string, help: string): Finding =>
    ({ blocks: 'native', package: packages.get(owner)?.name ?? owner, file: file ? relativePath(root, file) : null, line: null, column: null, message, help });
  if (!files.hasNativeWireFormat) yield finding('ember-source', undefined, `Templates go through the compiler of Ember ${files.emberVersion}`, 'use a version that docs/compatibility.md lists');

  for (const [addon, { built }] of Object.entries(setup.addonTrees)) {
    const trees = Object.keys(built).filter((tree) => built[tree] && tree !== 'addonStyles');
    if (trees.length > 0) yield finding(addon, packages.get(addon)!.main, `Its hooks need Broccoli, for ${trees.join(', ')}`, 'use a v2 version of the addon, or a plain package');
  }
  if (setup.neededEmberCli) {
    const addon = [...packages.values()].find(({ name }) => name === setup.neededEmberCli);
    yield finding(addon?.root ?? root, addon?.main ?? findBuildFile(root), `The hooks of ${setup.neededEmberCli} need Ember CLI`, 'use v2 addons, and import files from modules');
  }

  const visit = function* (foreign: ForeignConfig): Generator<Finding> {
    const owner = (foreign.owner as string | undefined) ?? root;
    const help = owner === root ? 'remove it, or narrow it with `overrides`' : 'use a v2 version of the addon';
    for (const plugin of [...foreign.plugins, ...foreign.presets]) yield finding(owner, undefined, `The Babel plugin ${nameOf(plugin)} runs in Babel`, help);
    for (const transform of foreign.transforms) yield finding(owner, undefined, `The template transform ${nameOf(transform)} runs in Babel`, help);
    for (const override of foreign.overrides) yield* visit(override);
  };
  yield* visit(babel.foreign);
}

function print(findings: Finding[]): void {
  for (const [kind, title] of [['static', 'a static build'], ['native', 'a fully native build']] as const) {
    const own = findings.filter(({ blocks }) => blocks === kind);
    console.log(own.length === 0 ? `Nothing blocks ${title}.` : `${own.length === 1 ? 'One thing blocks' : `${own.length} things block`} ${title}:`);
    for (const name of new Set(own.map((finding) => finding.package))) {
      console.log(`  ${name}`);
      for (const { file, line, column, message, help } of own.filter((finding) => finding.package === name)) {
        console.log(`    ${file ? `${file}${line ? `:${line}:${column}` : ''}  ` : ''}${message}${help ? `\n      help: ${help}` : ''}`);
      }
    }
  }
}

async function findBlockers(root: string): Promise<Finding[]> {
  const findings: Finding[] = [];
  whenOwnWebpackIsNeeded((reason) => {
    const message = `The project's own Embroider and webpack run, because of ${reason}`;
    const file = relativePath(root, findBuildFile(root)!);
    const { name } = requireFrom(root)('./package.json') as { name: string };
    findings.push({ blocks: 'native', package: name, file, line: null, column: null, message, help: 'docs/webpack.md lists what Bellows translates' });
  });

  const vite = await importVite(root);
  const inline = await loadViteConfig(vite, root, { command: 'build', mode: 'production' });
  const config = await vite.resolveConfig(inline, 'build', 'production', 'production');
  const { project } = config.plugins.find(({ name }) => name === 'bellows:configure')!.api as Shared;
  project.reopen({ staticInvokables: true, allowUnsafeDynamicComponents: false });

  // The build file may have run twice.
  return [...callNativeForJson<Finding[]>('check', project.handle), ...findings.slice(0, 1), ...nativeBlockers(project)];
}

export async function check({ format }: { format: string }): Promise<void> {
  // Addons print as they load, and standard output is for the findings alone.
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const findings = await findBlockers(process.cwd());
  process.stdout.write = write;

  if (format === 'json') console.log(JSON.stringify(findings, null, 2));
  else print(findings);
  process.exitCode = findings.length > 0 ? 1 : 0;
}
