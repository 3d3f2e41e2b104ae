import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { builders, parse, print, traverse, type Visitor, Walker } from '../ast/index.js';
import { messageOf, ProjectError } from '../messages.js';
import { callNative, callNativeForJson } from '../native.js';
import type { DeferredTemplate } from '../official-compiler.js';
import { requireFrom, requirePackage, resolveFrom } from '../project-modules.js';
import { type JSUtils, Prelude } from './jsutils.js';

export type { JSUtils };

const syntax = { parse, preprocess: parse, print, builders, traverse, Walker };

export interface TransformEnvironment {
  syntax: typeof syntax;
  meta: { jsutils: JSUtils; moduleName: string | undefined };
  contents: string;
  filename: string;
  moduleName: string;
  strictMode: boolean;
  isProduction: boolean;
  locals: string[];
}

export type Transform = (env: TransformEnvironment) => { name?: string; visitor: Visitor };

export interface TemplateCompiler {
  precompile(text: string, options: object): string;
}

export interface CompileOptions {
  /** Its extension says how to read the source. By default that is as `.gts`. */
  filename?: string;
  targetFormat?: 'wire' | 'hbs';
  /** A path names a module that exports a transform; with options, one that exports a function from them to a transform. */
  transforms?: (Transform | string | [path: string, options: unknown])[];
  enableLegacyModules?: ('ember-cli-htmlbars' | 'ember-cli-htmlbars-inline-precompile' | 'htmlbars-inline-precompile')[];
  outputModuleOverrides?: Record<string, Record<string, [exportedName: string, module: string]>>;
  /** Writes the wire format in the place of Bellows. */
  compiler?: TemplateCompiler;
  compilerPath?: string;
  /** The Ember to write for; by default the one installed for the file, else the newest that Bellows knows. */
  emberVersion?: string;
  isProduction?: boolean;
}

interface FoundTemplate {
  text: string;
  strictMode: boolean;
  moduleName: string | null;
  defersErrors: boolean;
  locals: string[];
}

/** Compiles a module's templates, and leaves the rest of it as it is. The map is JSON. */
export function compile(source: string, options: CompileOptions = {}): { code: string; map: string } {
  const { filename = 'unknown.gts', targetFormat = 'wire', isProduction = false } = options;
  if (typeof source !== 'string') throw new TypeError('The source must be a string');
  if (targetFormat !== 'wire' && targetFormat !== 'hbs') throw new ProjectError(`There is no target format \`${String(targetFormat)}\``, 'use wire or hbs');
  const { ember, compiler } = targetFormat === 'wire' ? chooseCompiler(options, dirname(resolve(filename))) : {};
  const settings = { ember, isProduction, target: compiler ? 'deferred' : targetFormat, legacyModules: options.enableLegacyModules, overrides: options.outputModuleOverrides };
  const prelude = new Prelude(source);
  const transforms = (options.transforms ?? []).map(loadTransform);
  const found = transforms.length === 0 ? [] : callNativeForJson<FoundTemplate[]>('findTemplates', filename, source, JSON.stringify(settings));
  const texts = found.map((template) => runTransforms(template, transforms, prelude, filename, isProduction));
  const emit = () => callNative('compileSource', filename, source, JSON.stringify({ ...settings, texts, names: prelude.names, prelude: prelude.code })) as [string, string, string];
  const [code, map, deferred] = emit();
  if (!compiler) return { code, map };

  // Ember's compiler can ask for imports of its own, which changes the module.
  const templates = JSON.parse(deferred) as DeferredTemplate[];
  const compiled = new Map(templates.map((template) => [template.placeholder, precompile(compiler, template, prelude, isProduction)]));
  const [finalCode, finalMap] = emit();
  return { code: finalCode.replaceAll(/__template\d+__\d*/g, (placeholder) => compiled.get(placeholder) ?? placeholder), map: finalMap };
}

function chooseCompiler({ compiler, compilerPath, emberVersion }: CompileOptions, folder: string): { ember?: string; compiler?: TemplateCompiler } {
  if (compiler) return { compiler };
  if (compilerPath) return { compiler: requirePackage(process.cwd(), compilerPath, '`compilerPath`') };
  const manifest = resolveFrom(folder, 'ember-source/package.json');
  const installed = manifest && (requireFrom(folder)(manifest) as { version: string }).version;
  const ember = emberVersion ?? installed;
  if (ember === undefined || callNative('writesWireFormat', ember)) return { ember };
  const files = manifest && ember === installed ? ['dist/dev/packages/ember-template-compiler/index.js', 'dist/ember-template-compiler.js'].map((file) => join(dirname(manifest), file)) : [];
  const own = files.find((file) => existsSync(file));
  if (!own) throw new ProjectError(`Bellows does not write the wire format of Ember ${ember}`, "pass that Ember's compiler as `compiler` or `compilerPath`");
  return { compiler: requireFrom(folder)(own) as TemplateCompiler };
}

function loadTransform(entry: NonNullable<CompileOptions['transforms']>[number]): Transform {
  if (typeof entry === 'function') return entry;
  const path = typeof entry === 'string' ? entry : entry[0];
  const module = requirePackage<{ default?: unknown }>(process.cwd(), path, '`transforms`');
  const exported = module.default ?? module;
  if (typeof exported !== 'function') throw new ProjectError(`The transform ${path} does not export a function`);
  return (typeof entry === 'string' ? exported : exported(entry[1])) as Transform;
}

function runTransforms({ text, strictMode, moduleName, defersErrors, locals }: FoundTemplate, transforms: Transform[], prelude: Prelude, filename: string, isProduction: boolean): string {
  let tree;
  try {
    tree = parse(text);
  } catch (error) {
    if (defersErrors) return text;
    throw error;
  }
  const meta = { jsutils: prelude.utilsFor(locals), moduleName: moduleName ?? undefined };
  for (const transform of transforms) traverse(tree, transform({ syntax, meta, contents: text, filename, moduleName: moduleName ?? filename, strictMode, isProduction, locals }).visitor);
  return print(tree);
}

function precompile(compiler: TemplateCompiler, { text, isStrict, locals, moduleName, place }: DeferredTemplate, prelude: Prelude, isProduction: boolean): string {
  try {
    return compiler.precompile(text, { strictMode: isStrict, locals, isProduction, meta: { jsutils: prelude.utilsFor(locals) }, ...(moduleName && { moduleName }) });
  } catch (error) {
    throw new ProjectError(`${place}  error  ${messageOf(error)}`);
  }
}
