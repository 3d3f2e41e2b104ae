using System.Text;
using Bellows.Scaffolding.Changes;
using Bellows.Syntax.Scripts;
using Bellows.Workspace.Addons;

namespace Bellows.Scaffolding.Electron;

/// <summary>Merges the main-process initializers of an app and its addons, and fixes their order.</summary>
internal static class ElectronInitializers
{
    private const string All = "all";

    /// <summary>The text of the module <c>ember-bellows/electron</c>.</summary>
    /// <param name="runner">The file that runs initializers.</param>
    public static string Link(string root, string runner)
    {
        var initializers = Find(root);
        var (order, waits) = (new DependencyOrder(), initializers.Keys.ToDictionary(name => name, _ => new SortedSet<string>(StringComparer.Ordinal)));
        foreach (var (name, initializer) in initializers)
        {
            waits[name].UnionWith(Expand(initializer, initializer.After, other => other.After));
            foreach (var later in Expand(initializer, initializer.Before, other => other.Before))
            {
                waits[later].Add(name);
            }
        }

        foreach (var name in initializers.Keys)
        {
            order.Add(name, [], waits[name]);
        }

        var (imports, list) = (new StringBuilder($"import {{ run }} from {JsonText.Quote(runner)};\n"), new StringBuilder());
        foreach (var (index, name) in order.Sort("Electron initializers").Index())
        {
            imports.Append("import * as module").Append(index).Append(" from ").AppendJson(initializers[name].File).Append(";\n");
            list.Append("  { name: ").AppendJson(name).Append(", after: [").AppendJoin(", ", waits[name].Select(other => JsonText.Quote(other))).Append("], module: module").Append(index).Append(" },\n");
        }

        return $"{imports}export const start = (app, ...rest) => run([\n{list}], app, ...rest);\n";

        // `all` leaves out those that say `all` too.
        IEnumerable<string> Expand(Initializer from, Literal[] names, Func<Initializer, Literal[]> sameSide) => names.SelectMany(name => name.StringValue switch
        {
            All => initializers.Where(other => !sameSide(other.Value).Any(entry => entry.StringValue == All)).Select(other => other.Key),
            var known when initializers.ContainsKey(known!) => [known!],
            var unknown => throw from.ErrorAt(name, $"There is no Electron initializer `{unknown}`", Suggestions.Closest(unknown!, initializers.Keys) is { } meant ? $"did you mean `{meant}`?" : null),
        });
    }

    private static SortedDictionary<string, Initializer> Find(string root)
    {
        var disk = new DiskView();
        var packages = new PackageCache(disk);
        var app = packages.At(DiskView.Normalize(root))!;
        var direct = app.Json.Member("dependencies").Members().Concat(app.Json.Member("devDependencies").Members()).Select(member => packages.Resolve(member.Name, app));
        var found = new SortedDictionary<string, Initializer>(StringComparer.Ordinal);
        foreach (var package in new AddonGraph(packages, app).ByPrecedence.Union(direct).Where(package => package?.HasKeyword("ember-electron") == true).Prepend(app))
        {
            var folder = $"{package!.Root}/ember-electron/initializers";
            foreach (var file in disk.IsFolder(folder) ? disk.FilesUnder(folder) : [])
            {
                if (Path.GetFileNameWithoutExtension(file) is var name && Path.GetExtension(file) is ".js" or ".mjs" or ".ts" && !file.Contains('/') && !name.EndsWith(".d", StringComparison.Ordinal) && !found.ContainsKey(name))
                {
                    found[name] = new Initializer($"{folder}/{file}", Path.GetRelativePath(app.Root, $"{folder}/{file}"));
                }
            }
        }

        return found;
    }

    private sealed class Initializer
    {
        private readonly string _shown;
        private readonly Script _script;

        public Initializer(string file, string shown)
        {
            (File, _shown, _script) = (file, shown, Sources.Parse(shown, Sources.Read(file).Text));
            _ = Exported("initialize") ?? throw ErrorAt(_script.Program, "This initializer does not export `initialize`", "export function initialize() {}");
            (Before, After) = (Names(Exported("before")), Names(Exported("after")));
        }

        public string File { get; }

        public Literal[] Before { get; }

        public Literal[] After { get; }

        public ProjectException ErrorAt(ScriptNode node, string message, string? help) => Sources.ErrorAt(_shown, _script.Text, new Diagnostic(node.Span, message, help));

        private static ScriptNode? Declared(ScriptNode statement, string name) => statement switch
        {
            ExportDeclaration export => Declared(export.Declaration, name),
            FunctionNode function when function.Id?.Name == name => function,
            VariableDeclaration variables => Array.Find(variables.Declarations, declarator => (declarator.Id as Identifier)?.Name == name)?.Init,
            _ => null,
        };

        private ScriptNode? Local(string name) => _script.Program.Body.Select(statement => Declared(statement, name)).FirstOrDefault(value => value is not null);

        private ScriptNode? Exported(string name) => _script.Program.Body.Select(statement => statement switch
        {
            ExportDeclaration => Declared(statement, name),
            ExportListDeclaration list when Array.Find(list.Specifiers, specifier => specifier.ExportedName == name) is { } specifier => Local(specifier.LocalName) ?? specifier,
            ExpressionStatement { Expression: AssignmentExpression { Left: MemberExpression { Object: Identifier { Name: "module" }, PropertyName: "exports" }, Right: ObjectExpression map } } =>
                map.Properties.OfType<Property>().FirstOrDefault(property => property.Name == name)?.Value,
            ExpressionStatement { Expression: AssignmentExpression { Left: MemberExpression { Object: Identifier { Name: "exports" } or MemberExpression { PropertyName: "exports" } } member } assignment }
                when member.PropertyName == name => assignment.Right,
            _ => null,
        }).FirstOrDefault(value => value is not null);

        private Literal[] Names(ScriptNode? value) => (value?.Unwrapped is Identifier name ? Local(name.Name) ?? name : value)?.Unwrapped switch
        {
            null => [],
            Literal { Kind: LiteralKind.String } one => [one],
            ArrayExpression list when list.Elements.All(element => element is Literal { Kind: LiteralKind.String }) => [.. list.Elements.Cast<Literal>()],
            var other => throw ErrorAt(other, "The order is fixed at build time, so `before` and `after` must be a string or a list of strings", null),
        };
    }
}
