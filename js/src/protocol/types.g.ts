// Written by scripts/generate-protocol.mjs. The records in src/Bellows.Protocol explain each member.

export interface Calls {
  compileModules: { request: CompileRequest; response: CompileResponse };
  finishModules: { request: CompileRequest; response: CompileResponse };
  resolvePackageSass: { request: ResolveSassRequest; response: ResolveSassResponse };
  nameLocalClass: { request: LocalClassRequest; response: LocalClassResponse };
  checkOutput: { request: OutputRequest; response: OutputResponse };
  publishOutput: { request: OutputRequest; response: OutputResponse };
  selectPaths: { request: SelectRequest; response: SelectResponse };
  buildAddon: { request: BuildAddonRequest; response: BuildAddonResponse };
  compileAddonModule: { request: AddonModuleRequest; response: ModuleResult };
  writeAddonFiles: { request: AddonFilesRequest; response: Done };
  listInManifest: { request: ManifestRequest; response: Done };
  planDeclarations: { request: DeclarationsRequest; response: DeclarationsJob };
  finishDeclarations: { request: FinishDeclarationsRequest; response: Done };
}

export interface ResolveSassRequest {
  url: string;
  importer: string;
}

export interface ResolveSassResponse {
  file?: string;
}

export interface LocalClassRequest {
  pattern: string;
  local: string;
  file: string;
}

export interface LocalClassResponse {
  name: string;
}

export interface CompileRequest {
  settings: CompileSettings;
  modules: SourceModule[];
}

export interface CompileResponse {
  modules: ModuleResult[];
}

export interface SourceFile {
  path: string;
  text: string;
}

export interface SourceModule {
  name: string;
  file: SourceFile;
  template?: SourceFile;
  templateName?: string;
  isComponent?: boolean;
  defersTemplates?: boolean;
  styles?: StyleScoping;
}

export interface StyleScoping {
  packageName: string;
  pathInPackage: string;
  isScopedByDefault: boolean;
  layerName?: string;
  sheet?: SourceFile;
  preprocessed?: string[];
}

export interface ModuleResult {
  code?: string;
  map?: string;
  errors?: string;
  warnings?: string;
  imports?: string[];
  deferred?: DeferredText[];
  sheets?: ExtractedStyle[];
}

export interface DeferredText {
  placeholder: string;
  text: string;
  isStrict: boolean;
  locals: string[];
  moduleName?: string;
}

export interface ExtractedStyle {
  text: string;
  path: string;
  language?: string;
}

export interface CompileSettings {
  format: OutputFormat;
  templates?: TemplateSettings;
  typeScript?: TypeScriptSettings;
  macros?: MacroSettings;
  flags: FlagModule[];
  debugCalls: DebugModule[];
  movedImports: MovedImport[];
  filteredImports: FilteredImport[];
  versionChecks?: VersionChecks;
  globals?: Record<string, Record<string, string>>;
  taskRuntime?: string;
  importMarker?: string;
  usesAutoImportLoader?: boolean;
  hasLooseFields?: boolean;
  stripsTestProperties?: boolean;
  marksClassicClasses?: boolean;
  makesSourceMaps?: boolean;
}

export interface TemplateSettings {
  emberVersion: string;
  isProduction: boolean;
  hasMacros?: boolean;
  stripsTestSelectors?: boolean;
  localClasses?: LocalClassSettings;
  propertyFallback?: FallbackSettings;
  staysText?: boolean;
  staticInvokables?: StaticInvokableSettings;
}

export interface StaticInvokableSettings {
  allowsUnsafeDynamicComponents: boolean;
}

export interface LocalClassSettings {
  fileExtension: string;
  includesExtension: boolean;
}

export interface FallbackSettings {
  components: Record<string, string>;
  helpers: string[];
  logs: boolean;
}

export interface TypeScriptSettings {
  onlyRemovesTypeImports: boolean;
  keepsEmptyFields: boolean;
}

export interface MacroSettings {
  appRoot: string;
  ownerRoot?: string;
  isRunTimeMode: boolean;
  developingRoots: string[];
  packages: unknown;
  global: unknown;
  runtimeModule: string;
  esCompatModule: string;
  movedPackages?: Record<string, string>;
}

export interface FlagModule {
  module: string;
  values: Record<string, boolean>;
  isCondition?: boolean;
}

export interface DebugModule {
  module: string;
  isDebug: boolean;
  hasLazyMessages: boolean;
}

export interface MovedImport {
  module: string;
  name: string;
  to: string;
  isSync: boolean;
}

export interface FilteredImport {
  module: string;
  names: string[];
}

export interface VersionChecks {
  emberVersion: string;
  root: string;
}

export interface OutputRequest {
  root: string;
  folder: string;
  sources: string[];
  inputs?: string[];
  empties?: boolean;
  staging?: string;
}

export interface OutputResponse {
  folder: string;
}

export interface Done {
  isDone: boolean;
}

export interface FilePatterns {
  include: string[];
  exclude: string[];
}

export interface SelectRequest {
  paths: string[];
  patterns: FilePatterns;
}

export interface SelectResponse {
  paths: string[];
}

export interface AddonCompiling {
  keepsUnusedImports: boolean;
  decoratorRuntime?: string;
  taskRuntime?: string;
  layerName?: string;
}

export interface AddonSources {
  root: string;
  folder: string;
  bareTemplates: string[];
  compiling: AddonCompiling;
}

export interface AddonOutput {
  folder: string;
  sourceFolders: string[];
  cleans: boolean;
}

export interface BuildAddonRequest {
  sources: AddonSources;
  output: AddonOutput;
  outDir?: string;
  publicEntrypoints: FilePatterns;
  appReexports?: FilePatterns;
  keptAssets: string[];
}

export interface BuildAddonResponse {
  files?: number;
  problems: string;
}

export interface AddonModuleRequest {
  sources: AddonSources;
  file: SourceFile;
  sheetPrefix: string;
}

export interface AddonFile {
  name: string;
  text?: string;
  base64?: string;
}

export interface AddonFilesRequest {
  root: string;
  folder: string;
  files: AddonFile[];
  inputs: string[];
  addon?: AddonOutput;
}

export interface ManifestRequest {
  root: string;
  key: string;
  entries: Record<string, string>;
}

export interface DeclarationsRequest {
  root: string;
  sourceFolder: string;
  folder: string;
  command?: string;
}

export interface DeclarationsJob {
  program: string;
  arguments: string[];
  folder: string;
  written: string;
}

export interface FinishDeclarationsRequest {
  job: DeclarationsJob;
  hasPassed: boolean;
}

export type OutputFormat = 'Amd' | 'Module' | 'Bundled' | 'ForWebpack' | 'ForBabel';
