using System.Text.Json.Nodes;
using Bellows.Compiler.Macros;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Tests.Compiler.Modules;

/// <summary>Compiles a script as if it were <c>app/case.ts</c> of the stock app, and compares it with the official build by running both.</summary>
internal sealed record PassHarness(bool IsDevelopment = false, bool OnlyRemoveTypeImports = true) : IMacroHost
{
    private const string OwnConfig = """{ "on": true, "off": false, "size": 3, "list": ["x", "y"], "deep": { "name": "n" } }""";

    public bool IsRunTimeMode => IsDevelopment;

    public bool IsDevelopingThisPackage => IsDevelopment;

    public bool IsInEmberAddon { get; init; }

    public bool ImportsLazily => false;

    public string RuntimeModule => "@embroider/macros/src/addon/runtime";

    public string EsCompatModule => "@embroider/macros/src/addon/es-compat2";

    public JsonObject? RuntimeConfig { get; init; }

    public JsonObject GlobalConfig { get; init; } = JsonNode.Parse("""{ "@embroider/macros": { "isTesting": false }, "tool": { "on": true } }""")!.AsObject();

    public string? AppEmberVersion => DependencyVersion("ember-source");

    public JsonNode? ConfigOf(string? packageName) => packageName is null ? JsonNode.Parse(OwnConfig) : null;

    public string? ConfigKeyOf(string? packageName) => packageName is null ? "app" : null;

    public string? DependencyVersion(string packageName) =>
        Path.Join(Fixtures.StockApp, "node_modules", packageName, "package.json") is var path && File.Exists(path)
            ? JsonNode.Parse(File.ReadAllText(path))!["version"]!.ToString()
            : null;

    public bool ModuleExists(string specifier) => DependencyVersion(specifier) is not null;

    public IEnumerable<string> ListFolder(string relativePath) =>
        new DirectoryInfo(Path.Join(Fixtures.StockApp, "app", relativePath)) is { Exists: true } folder ? folder.GetFileSystemInfos().Select(entry => entry.Name) : [];

    public ScriptContext Transform(string source, string path = "case.ts")
    {
        var script = ScriptParser.Parse(source, ScriptOptions.ForPath(path));
        Assert.Null(script.Error);
        var options = new ScriptPassOptions { IsDevelopment = IsDevelopment, OnlyRemoveTypeImports = OnlyRemoveTypeImports, Macros = this };
        var context = new ScriptContext(new SourceText(path, source), script, options);
        ScriptPasses.Run(context);
        context.Imports.Apply();
        return context;
    }

    public string Compile(string source, string path = "case.ts")
    {
        var context = Transform(source, path);
        Assert.False(context.HasErrors, string.Concat(context.Diagnostics.Select(diagnostic => CodeFrame.Render(context.Source, diagnostic))));
        return context.Edits.Apply();
    }

    /// <summary>What our output logs, loads and exports.</summary>
    public string Run(string source) => Ask("code", Compile(source));

    public void AssertRunsAsOfficial(string source)
    {
        var official = Ask("source", source);
        Assert.NotEmpty(official);
        Assert.Equal(official, Run(source));
    }

    public void AssertRefuses(string source, string message) =>
        Assert.Contains(message, Assert.Single(Transform(source).Diagnostics).Message, StringComparison.Ordinal);

    private string Ask(string key, string text) => ScriptOracle.Ask(new JsonObject
    {
        [key] = text,
        ["isDevelopment"] = IsDevelopment,
        ["onlyRemoveTypeImports"] = OnlyRemoveTypeImports,
        ["own"] = ConfigOf(null),
        ["global"] = GlobalConfig.DeepClone(),
    }).ToString();
}
