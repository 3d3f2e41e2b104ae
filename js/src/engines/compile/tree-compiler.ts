// Compiles the scripts of one Broccoli tree, and on a later build only those that changed.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { ProjectError } from '../../messages.js';
import type { ExtractedStyle } from '../../protocol/types.g.js';
import { File, filesOf, type Folder, folderOf, MadeFiles } from '../broccoli/tree.js';
import type { Session } from '../session.js';
import { compileImportedSheet, isSheet } from './css-modules.js';
import { expandImportGlobs } from './import-glob.js';
import { lower } from './lower.js';
import { type Compiled, type Job, type ModuleCompiler, withInlineMap } from './module-compiler.js';
import { placeSheet, preprocess, scopingFor, sheetPathsOf } from './scoped-styles.js';
import { hasTags, jobFor, listInvokables, moduleNameOf } from './tree-jobs.js';

type Member = [path: string, file: File];

/** All that one source gives. */
interface Output {
  script: File;
  imports: string[];
  sheets: Member[];
  assets: Member[];
}

interface TreeJob extends Job {
  /** The CSS of a sheet that the module stands for. */
  sheet?: ExtractedStyle;
}

export interface TreeOptions {
  extensions: string[];
  /** Whether a later node parses the scripts with a parser of its own, which may be an old one. */
  hasOldReader(): boolean;
}

const svgQuery = '?component';

export class TreeCompiler {
  private readonly outputs = new MadeFiles<Output>();
  /** The modules that use `import.meta.glob`, and so change with the tree's list of files. */
  private readonly globbing = new Set<string>();
  /** The sheets that a module imports a value from. */
  private readonly namingSheets = new Set<string>();

  constructor(
    private readonly compiler: ModuleCompiler,
    private readonly options: TreeOptions,
    private readonly session: Session,
  ) {}

  async compile(input: Folder): Promise<Folder> {
    const files = filesOf(input);
    const sources = new Map([...files].filter(([path]) => this.isSource(path, files)));
    const context = this.applyOwnOptions([...files.keys()]);
    const outputs = await this.compileAll(sources, files, context);

    // What the compiled modules import from us is compiled into the same tree.
    const extras = new Map([...outputs].flatMap(([path, { imports }]) => this.extrasFor(imports, files.get(path)!, files)));
    const all = [...outputs, ...(await this.compileAll(extras, files, context))];

    for (const path of sources.keys()) files.delete(path);
    for (const [path, { script }] of all) files.set(path.endsWith('.svg') || isSheet(path) ? `${path}.js` : `${moduleNameOf(path)}.js`, script);
    const gathered = (kind: 'sheets' | 'assets') => all.flatMap(([, output]) => output[kind]);
    this.session.styles.set(this, { sheets: gathered('sheets'), assets: gathered('assets') });
    return folderOf(files);
  }

  private isSource(path: string, files: Map<string, File>): boolean {
    if (this.options.extensions.some((extension) => path.endsWith(`.${extension}`))) return true;

    // Without ember-template-imports, the official build would leave these out.
    const { format, templates } = this.compiler.plan.settings;
    const hasTwin = ['js', 'ts'].some((extension) => files.has(`${moduleNameOf(path)}.${extension}`));
    return hasTags(path) && format === 'Amd' && templates !== undefined && !hasTwin;
  }

  /** Gives a text that changes whenever every module must be compiled again. */
  private applyOwnOptions(paths: string[]): string {
    const { settings } = this.compiler.plan;
    const { appName, options, wantsSourceMaps } = this.session.project;
    settings.makesSourceMaps ||= wantsSourceMaps;
    if (paths.some((path) => path.endsWith('.gts'))) settings.typeScript ??= { onlyRemovesTypeImports: false, keepsEmptyFields: true };
    if (!options.propertyFallback || !settings.templates || !paths.includes(`${appName}/app.js`) && !paths.includes(`${appName}/app.ts`)) return '';
    const logs = typeof options.propertyFallback === 'object' && options.propertyFallback.enableLogging === true;
    settings.templates.propertyFallback = { ...listInvokables(paths, appName), logs };
    return JSON.stringify(settings.templates.propertyFallback);
  }

  private async compileAll(sources: Map<string, File>, files: Map<string, File>, context: string): Promise<Map<string, Output>> {
    const listing = (path: string) => (this.globbing.has(path) ? [...files.keys()].join() : '');
    const keyOf = (path: string) => [sources.get(path), this.sheetBeside(path, files)?.[1], context, listing(path)];
    const stale = [...sources].filter(([path]) => !this.outputs.find(path, keyOf(path)));
    const jobs = await Promise.all(stale.map(([path, file]) => this.jobOf(path, file, files)));
    const results = await this.compiler.compile(jobs);
    await Promise.all(stale.map(async ([path], index) => this.outputs.set(path, keyOf(path), await this.finish(jobs[index]!, results[index]!))));
    return new Map([...sources.keys()].map((path) => [path, this.outputs.find(path, keyOf(path))!]));
  }

  private sheetBeside(path: string, files: Map<string, File>): Member | undefined {
    const { appName, options } = this.session.project;
    if (!options.scopedCss || !path.startsWith(`${appName}/`)) return undefined;
    const sheet = sheetPathsOf(moduleNameOf(path)).find((candidate) => files.has(candidate));
    return sheet ? [sheet, files.get(sheet)!] : undefined;
  }

  private async jobOf(path: string, file: File, files: Map<string, File>): Promise<TreeJob> {
    if (isSheet(path)) {
      const { css, script } = await compileImportedSheet(path, file, this.namingSheets.has(path), this.session);
      const module = { name: path, file: { path: `${path}.js`, text: script } };
      return { module, path: module.file.path, textForBabel: () => script, realPaths: { [path]: file.path }, sheet: { text: css, path } };
    }
    if (path.endsWith('.svg')) {
      const module = { name: path + svgQuery, file: { path, text: file.text } };
      return { module, path: `${module.name}.js`, textForBabel: () => '', realPaths: { [path]: file.path }, needsUs: true };
    }
    const job = jobFor(path, file, this.compiler.plan);
    if (job.module?.file.text.includes('import.meta.glob')) {
      job.module.file.text = expandImportGlobs(job.module.file.text, path, [...files.keys()]);
      job.needsUs = true;
      this.globbing.add(path);
    }
    const sheet = this.sheetBeside(path, files);
    const styles = this.compiler.plan.settings.templates && scopingFor(job, sheet, this.session);
    if (!styles) return job;
    return { ...job, module: { ...job.module!, styles }, needsUs: true, realPaths: { ...job.realPaths, [sheet?.[0] ?? '']: sheet?.[1].path } };
  }

  private async finish(job: TreeJob, compiled: Compiled): Promise<Output> {
    const { browsers } = this.session;
    const hasOldReader = compiled.isNative && this.options.hasOldReader();
    const needsLowering = compiled.isNative && (browsers.needLowering || hasOldReader);
    const isAmd = this.compiler.plan.settings.format === 'Amd';
    const final = needsLowering ? await lower(job.path, compiled, hasOldReader ? ['es2017'] : browsers.oxcTarget, isAmd) : compiled;
    if (!final) throw new ProjectError(`${job.path} could not be rewritten for the browsers in config/targets.js`);

    const sheets = job.sheet ? [job.sheet] : await this.scopedSheets(job, compiled);
    const placed = sheets.map(({ text, path }) => placeSheet(text, job.realPaths[path], this.session));
    return {
      script: new File(() => withInlineMap(final)),
      imports: compiled.imports ?? [],
      sheets: placed.map(({ sheet }, index) => [`${job.path}.${index}.css`, sheet]),
      assets: placed.flatMap(({ assets }) => assets),
    };
  }

  /** A sheet with a language is scoped by a second compile, once it is CSS. */
  private async scopedSheets(job: Job, { sheets = [] }: Compiled) {
    if (!sheets.some(({ language }) => language)) return sheets;
    const placeOf = (path: string) => realpathSync(job.realPaths[path] ?? this.session.project.root);
    const preprocessed = await Promise.all(sheets.map((sheet) => (sheet.language ? preprocess(sheet, placeOf(sheet.path), this.session) : '')));
    const [again] = await this.compiler.compile([{ ...job, module: { ...job.module!, styles: { ...job.module!.styles!, preprocessed } } }]);
    return again!.sheets!;
  }

  private extrasFor(imports: string[], importer: File, files: Map<string, File>): Member[] {
    return imports.flatMap((name): Member[] => {
      const runtime = /\/-bellows-([\w-]+)$/.exec(name)?.[1];
      if (runtime) return [[`${name}.js`, File.of(readFileSync(new URL(`../../runtime/${runtime}.js`, import.meta.url), 'utf8'))]];
      if (isSheet(name)) return this.sheetFor(name, importer, files);
      if (!name.endsWith(`.svg${svgQuery}`)) return [];
      const path = name.slice(0, -svgQuery.length);
      const svg = files.get(path) ?? this.findOutsideTree(path, importer);
      return svg ? [[path, svg]] : [];
    });
  }

  private sheetFor(path: string, importer: File, files: Map<string, File>): Member[] {
    if (this.session.project.hasCssModulesAddon || !files.has(path) || files.has(`${path}.js`)) return [];
    const { text } = importer.parts?.script ?? importer;
    const sources = [...text.matchAll(/\bfrom\s*['"]([^'"]+)/g)].map(([, source]) => posix.basename(source!));
    if (sources.includes(posix.basename(path))) this.namingSheets.add(path);
    return [[path, files.get(path)!]];
  }

  /** `../../public/car.svg` from a component leaves the app's tree, and is found from the folder that holds it. */
  private findOutsideTree(path: string, importer: File): File | undefined {
    const { root, appName } = this.session.project;
    const source = (importer.parts?.script ?? importer).path;
    const candidates = [join(root, path), join(root, 'app', posix.relative(appName, path)), source && join(dirname(source), posix.basename(path))];
    const found = candidates.find((candidate) => candidate && existsSync(candidate));
    return found ? new File(found) : undefined;
  }
}
