// The loader that takes the place of Embroider's Babel loader, whose name its own requests spell out.
interface Output {
  code: string;
  map?: object;
  template?: string;
}

interface LoaderContext {
  resourcePath: string;
  resource: string;
  _compiler: { compileForEmbroider(file: string, text: string): Promise<Output> };
  addDependency(file: string): void;
  async(): (error: Error | null, code?: string, map?: object) => void;
}

function loader(this: LoaderContext, text: string): void {
  const done = this.async();
  this['_compiler'].compileForEmbroider(this.resourcePath, text).then(({ code, map, template }) => {
    if (template) this.addDependency(template);
    return done(null, code, map);
  }, done);
}

export = loader;
