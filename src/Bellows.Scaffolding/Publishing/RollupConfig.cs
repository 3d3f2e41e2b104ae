using Bellows.Scaffolding.Changes;
using Bellows.Syntax.Scripts;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Reads the choices in a config for <c>@embroider/addon-dev</c>, and in its Babel config, without running either.</summary>
internal sealed class RollupConfig(Package package, AddonSettings settings)
{
    private static readonly string[] NativeBabelPlugins =
    [
        "typescript", "template-colocation-plugin", "ember-template-compilation", "decorator", "class-properties", "class-static-block", "private-methods", "private-property", "ember-concurrency", "scoped-css",
    ];

    private Script _script = null!;
    private string _path = "";

    public void Read()
    {
        if (!Open("rollup.config.mjs", "rollup.config.js", "rollup.config.cjs", "rollup.config.ts"))
        {
            return;
        }

        (settings.AppReexports, settings.PublicEntrypoints, settings.KeptAssets, settings.BareTemplates) = (new([], []), new([], []), new([], []), new([], []));
        (settings.ChoosesReexports, settings.Declarations) = (true, null);
        foreach (var created in _script.Program.DescendantsAndSelf().OfType<NewExpression>().Where(node => node.Callee is Identifier { Name: "Addon" }))
        {
            settings.SourceFolder = Texts(Member(created.Arguments.FirstOrDefault(), "srcDir")).FirstOrDefault("src");
            settings.OutputFolder = Texts(Member(created.Arguments.FirstOrDefault(), "destDir")).FirstOrDefault("dist");
        }

        var plugins = Plugins().ToList();
        if (plugins.Count == 0)
        {
            GiveUp(_script.Program, "has no list of plugins");
        }

        plugins.ForEach(ReadPlugin);
        if (Open("babel.publish.config.cjs", "babel.publish.config.mjs", "babel.publish.config.js", "babel.config.json", "babel.config.cjs", "babel.config.mjs", "babel.config.js"))
        {
            ReadBabel();
        }
    }

    private static ScriptNode? Member(ScriptNode? node, string name) => (node as ObjectExpression)?.Properties.OfType<Property>().FirstOrDefault(property => property.Name == name)?.Value;

    private bool Open(params string[] names)
    {
        if (Array.Find(names, name => File.Exists($"{package.Root}/{name}")) is not { } found)
        {
            return false;
        }

        var text = Sources.Read($"{package.Root}/{found}").Text;
        (_path, _script) = (found, Sources.Parse(found, found.EndsWith(".json", StringComparison.Ordinal) ? $"({text})" : text));
        return true;
    }

    private IEnumerable<ScriptNode> Plugins() => _script.Program.DescendantsAndSelf().OfType<Property>().Where(property => property.Name is "plugins" or "presets")
        .SelectMany(property => Follow(property.Value) is ArrayExpression list ? list.Elements.OfType<ScriptNode>() : [property.Value]);

    private void ReadPlugin(ScriptNode plugin)
    {
        var call = plugin as CallExpression;
        var (first, second) = (Follow(call?.Arguments.ElementAtOrDefault(0)), Follow(call?.Arguments.ElementAtOrDefault(1)));
        var module = (((call?.Callee as MemberExpression)?.Object ?? call?.Callee) as Identifier)?.Binding?.Module;
        switch (module ?? (call?.Callee as MemberExpression)?.PropertyName)
        {
            case "dependencies" or "gjs" or "clean" or "@rollup/plugin-babel" or "@rollup/plugin-node-resolve":
                break;
            case "publicEntrypoints":
                settings.PublicEntrypoints = new(Texts(first), Texts(Member(second, "exclude")));
                break;
            case "appReexports" when (Member(second, "mapFilename") ?? Member(second, "exports")) is null:
                settings.AppReexports = new(Texts(first), Texts(Member(second, "exclude")));
                break;
            case "keepAssets":
                settings.KeptAssets = new(Texts(first), []);
                break;
            case "hbs":
                settings.BareTemplates = new(Texts(Member(first, "excludeColocation")), []);
                break;
            case "declarations":
                settings.Declarations = Texts(first).FirstOrDefault();
                settings.DeclarationsCommand = second is null ? null : Command(second);
                break;
            case "publicAssets":
                settings.PublicAssets = (Texts(first).FirstOrDefault("public"), Texts(Member(second, "namespace")).FirstOrDefault(package.Name), Texts(Member(second, "include")), Texts(Member(second, "exclude")));
                break;
            case "rollup-plugin-copy" when first is ObjectExpression { Properties.Length: 1 } && Member(first, "targets") is ArrayExpression targets
                && targets.Elements.All(target => target is ObjectExpression { Properties.Length: 2 } && !Texts(Member(target, "src")).Any(file => file.Contains('*') || Directory.Exists(DiskView.Join(package.Root, file)))):
                settings.Copies.AddRange(targets.Elements.SelectMany(target => Texts(Member(target, "src")).SelectMany(file => Texts(Member(target, "dest")).Select(folder => (file, folder)))));
                break;
            case "ember-scoped-css/rollup" or "ember-scoped-css/build" or "glimmer-scoped-css/rollup":
                settings.LayerName = Texts(Member(first, "layerName")).FirstOrDefault();
                break;
            default:
                GiveUp(plugin, "has a plugin, or an option of one, that Bellows does not replace");
                break;
        }
    }

    private void ReadBabel()
    {
        settings.KeepsUnusedImports = _script.Program.DescendantsAndSelf().Any(node => node is Property { Name: "onlyRemoveTypeImports", Value: Literal { Kind: LiteralKind.True } });
        foreach (var plugin in Plugins().Select(entry => (entry as ArrayExpression)?.Elements.FirstOrDefault() ?? entry))
        {
            if (!Array.Exists(NativeBabelPlugins, name => plugin.Span.Of(_script.Text).ToString().Replace("-", "").Contains(name.Replace("-", ""), StringComparison.OrdinalIgnoreCase)))
            {
                GiveUp(plugin, "has a Babel plugin that Bellows does not replace");
            }
        }

        foreach (var transforms in _script.Program.DescendantsAndSelf().Where(node => node is Property { Name: "transforms", Value: not ArrayExpression { Elements: [] } }))
        {
            if (!transforms.Span.Of(_script.Text).Contains("scoped", StringComparison.OrdinalIgnoreCase))
            {
                GiveUp(transforms, "has a template transform that Bellows does not replace");
            }
        }
    }

    // The usual command names the type checker and a tsconfig that is worked out in code; both are found by convention.
    private static string[]? Command(ScriptNode node) => (node as Literal)?.StringValue?.Split(' ', StringSplitOptions.RemoveEmptyEntries).SkipWhile(word => word is "npx" or "pnpm" or "yarn" or "exec").ToArray();

    private ScriptNode? Follow(ScriptNode? node) => node?.Unwrapped is Identifier name
        ? _script.Program.DescendantsAndSelf().OfType<VariableDeclarator>().FirstOrDefault(declarator => (declarator.Id as Identifier)?.Name == name.Name)?.Init ?? node
        : node?.Unwrapped;

    private string[] Texts(ScriptNode? node, int depth = 0) => Follow(node) switch
    {
        null => [],
        Literal { StringValue: { } text } => [text],
        TemplateLiteral { Quasis: [{ Cooked: { } text }] } => [text],
        ArrayExpression list when depth < 8 => [.. list.Elements.SelectMany(element => Texts((element as SpreadElement)?.Argument ?? element, depth + 1))],
        var other => GiveUp(other, "has a value that only running it can tell"),
    };

    private string[] GiveUp(ScriptNode node, string reason)
    {
        settings.NeedsRollup ??= $"{Sources.PlaceOf(_path, _script.Text, node.Start)} {reason}";
        return [];
    }
}
