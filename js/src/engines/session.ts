// What the engines know of one project, and what they tell each other.
import { notice, seconds } from '../messages.js';
import type { BellowsOptions } from '../options.js';
import { relativePath } from '../paths.js';
import { resolveFrom } from '../project-modules.js';
import type { GraphNode } from './broccoli/graph.js';
import type { File } from './broccoli/tree.js';
import type { Browsers } from './browsers.js';
import { InstalledPackages } from './packages.js';

/** What a host says of the project. */
export interface ProjectDescription {
  root: string;
  /** The first part of the names of the app's modules. */
  appName: string;
  emberVersion: string;
  isProduction: boolean;
  isWatching: boolean;
  /** Whether `--sourcemap` asks for maps that lead through the compiler. */
  wantsSourceMaps: boolean;
  options: BellowsOptions;
  /** The stylesheet that scoped styles are added to. */
  vendorStylesheet: string;
  /** Whether an addon of the project scopes styles, so that we must not. */
  hasScopingAddon: boolean;
  /** Whether an addon makes modules of stylesheets, so that we must not. */
  hasCssModulesAddon: boolean;
  findBrowsers(): Browsers;
  /** The name under which an addon has registered a template transform. */
  nameOfTransform(transform: unknown): string | undefined;
}

/** The part of an output file that came from one module. */
export interface BundlePart {
  name: string;
  package: string;
  size: number;
}

type Member = [path: string, file: File];

export class Session {
  readonly packages: InstalledPackages;
  /** What each script of the output is made of, by its name before any fingerprint. */
  readonly bundles = new Map<string, () => BundlePart[]>();
  /** Each compiled tree's scoped styles, and the files that they refer to. */
  readonly styles = new Map<object, { sheets: Member[]; assets: Member[] }>();
  /** The time that other packages took, by the reason for running them. */
  private readonly costs = new Map<string, { files: number; milliseconds: number }>();
  private knownBrowsers: Browsers | undefined;
  private readonly rootsByName = new Map<string, string | undefined>();

  /** Builds a node ahead of its turn. The builder sets it. */
  buildAhead: (wanted: (node: GraphNode) => boolean) => Promise<void> = async () => {};

  constructor(readonly project: ProjectDescription) {
    this.packages = new InstalledPackages(project.root);
  }

  get browsers(): Browsers {
    return (this.knownBrowsers ??= this.project.findBrowsers());
  }

  /** Where Babel finds a plugin that is given by name. */
  resolve(name: string): string | undefined {
    if (!this.rootsByName.has(name)) {
      const spellings = [name, `babel-plugin-${name}`, name.replace(/^@babel\//, '@babel/plugin-'), name.replace(/^module:/, '')];
      this.rootsByName.set(name, spellings.map((one) => resolveFrom(this.project.root, one)).find(Boolean));
    }
    return this.rootsByName.get(name);
  }

  show(path: string): string {
    return relativePath(this.project.root, path).replace(/^.*node_modules\//, 'node_modules/');
  }

  noteCost(reason: string, files: number, milliseconds: number): void {
    const cost = this.costs.get(reason) ?? { files: 0, milliseconds: 0 };
    this.costs.set(reason, { files: cost.files + files, milliseconds: cost.milliseconds + milliseconds });
  }

  /** One line for each reason why work was left to the project's own packages. */
  reportCosts(): void {
    for (const [reason, { files, milliseconds }] of this.costs) {
      notice(`${reason}: ${files === 1 ? 'one file' : `${files} files`}, ${seconds(milliseconds)}.`);
    }
    this.costs.clear();
  }
}
