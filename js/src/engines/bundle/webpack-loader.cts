// The loader that puts our compiler into the project's own webpack.
interface LoaderContext {
  resourcePath: string;
  getOptions(): { compile(file: string, text: string): Promise<string> };
}

function loader(this: LoaderContext, text: string): Promise<string> {
  return this.getOptions().compile(this.resourcePath, text);
}

export = loader;
