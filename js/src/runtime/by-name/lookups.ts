// Notes why each module was asked for. That tells a component from a service, whatever the app's layout.
import { onRequire } from './loader.js';
import { createRouteShell } from './route-shell.js';

interface Owner {
  unregister(fullName: string): void;
  isDestroying: boolean;
}

interface Resolver {
  resolve(fullName: string): object | undefined;
}

interface Application extends Owner {
  __registry__: { resolver: Resolver };
}

export interface ApplicationClass {
  initializer(options: { name: string; initialize(application: Application): void }): void;
  instanceInitializer(options: { name: string; initialize(instance: Owner): void }): void;
}

/** For each module that was asked for: the resolver's names for it, and `undefined` for any other caller. */
const askers = new Map<string, Set<string | undefined>>();
const shelled = new Set<string>();
const applications: Owner[] = [];
const instances: Owner[] = [];
let resolving: string | undefined;
let findForCell: ((fullName: string) => unknown) | undefined;

export const askersOf = (id: string): (string | undefined)[] => [...(askers.get(id) ?? [])];
export const hasShell = (fullName: string): boolean => shelled.has(fullName);
export const liveInstances = (): Owner[] => instances.filter((instance) => !instance.isDestroying);

export function componentAskedAs(fullName: string | undefined): string | undefined {
  return /^(?:component:|template:components\/)(.+)/.exec(fullName ?? '')?.[1];
}

/** The full name of the helper or modifier that a cell has asked for. */
export function cellAskedAs(asker: string | undefined): string | undefined {
  return /^cell:(.+)/.exec(asker ?? '')?.[1];
}

/** Ember keeps what it has resolved, so this asks the resolver itself. */
export const resolveForCell = (fullName: string): unknown => findForCell?.(fullName);

/** The class and the template that the resolver found for a component. */
export function modulesOfComponent(name: string): string[] {
  return [...askers.keys()].filter((id) => askersOf(id).some((asker) => componentAskedAs(asker) === name));
}

/** Makes the next lookup ask the resolver again. */
export function forgetComponent(name: string): void {
  for (const owner of [...applications, ...liveInstances()]) {
    owner.unregister(`component:${name}`);
    owner.unregister(`template:components/${name}`);
  }
}

export function watchRequires(): void {
  onRequire((id) => {
    askers.set(id, (askers.get(id) ?? new Set()).add(resolving));

    // What that module asks for as it runs is not what the resolver wanted.
    resolving = undefined;
  });
}

function watchResolver(resolver: Resolver): void {
  const resolve = resolver.resolve.bind(resolver);
  const routes = new Set<string>();
  const find = (fullName: string, asker = fullName) => {
    resolving = asker;
    try {
      return resolve(fullName);
    } finally {
      resolving = undefined;
    }
  };
  findForCell = (fullName) => find(fullName, `cell:${fullName}`);
  resolver.resolve = (fullName) => {
    const [type, name] = fullName.split(':') as [string, string];
    const found = find(fullName);
    if (type === 'route') routes.add(name);

    // Ember asks for a route before its template. Any other template may be a layout, which a shell would break.
    const isForRoute = found && type === 'template' && routes.has(name) && !name.startsWith('components/');
    const shell = isForRoute && createRouteShell(fullName, () => find(fullName)!);
    if (shell) shelled.add(fullName);
    return shell || found;
  };
}

export function watchApplication(App: ApplicationClass): void {
  App.initializer({
    name: 'bellows',
    initialize(application) {
      applications.push(application);
      watchResolver(application['__registry__'].resolver);
    },
  });
  App.instanceInitializer({ name: 'bellows', initialize: (instance) => void instances.push(instance) });
}
