using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Compiler;
using Bellows.Compiler.Api;
using Bellows.Compiler.Modules;
using Bellows.Compiler.Templates;
using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Scripts;
using Bellows.Syntax.Templates;
using Bellows.Text;
using Bellows.Workspace;
using Bellows.Workspace.Building;
using Bellows.Workspace.Packages;

namespace Bellows.Node;

/// <summary>Behind <c>js/src/api</c>. Most take a file's name, then its text.</summary>
internal static class ApiExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("describeTags", arguments => WithScript(arguments, (_, script) => [ContentTag.Describe(script)])),
        ("processTags", arguments => WithScript(arguments, (source, script) => ContentTag.Process(source, script) is var (code, map) ? [code, map] : [])),
        ("parseTags", arguments => WithScript(arguments, ParseTags)),
        ("findTemplates", FindTemplates),
        ("compileSource", CompileSource),
        ("writesWireFormat", arguments => EmberVersion.Parse(arguments[0]!) is { IsNative: true } ? [] : null),
        ("isBindable", arguments => ScriptNames.IsVariableName(arguments[0]!) && Compiler.WireFormat.Keywords.UsesOf(arguments[0]!) == KeywordUse.None ? [] : null),
    ];

    private static SourceText SourceOf(string?[] arguments) => new(arguments[0]!, arguments[1]!);

    private static object?[] WithScript(string?[] arguments, Func<SourceText, Script, object?[]> use) =>
        SourceOf(arguments) is var source && ContentTag.Read(source) is var script && script.HasTree ? use(source, script) : Failure(source, script.Error!);

    /// <summary>Nothing, and then the message, the offset and the code frame without and with color.</summary>
    private static string?[] Failure(SourceText source, Diagnostic error) =>
        [null, error.Message, $"{error.Span.Start}", CodeFrame.Render(source, error), CodeFrame.Render(source, error, color: true)];

    private static string?[] ParseTags(SourceText source, Script script)
    {
        var trees = script.Templates.ConvertAll(tag => TemplateParser.Parse(source.Text, tag.ContentSpan));
        return trees.Find(tree => tree.Error is not null) is { } broken ? Failure(source, broken.Error!) : [$"[{string.Join(',', trees.Select(GlimmerJson.Write))}]"];
    }

    private static string?[] FindTemplates(string?[] arguments)
    {
        List<EmbeddedTemplate> found = [];
        var options = OptionsOf(JsonElement.Parse(arguments[2]!)) with { Target = TemplateTarget.Text, WritesCode = false };
        Compile(SourceOf(arguments), options with { Rewrite = template => { found.Add(template); return template; } });
        return [new JsonArray([.. found.Select(template => new JsonObject
        {
            ["text"] = template.Text,
            ["strictMode"] = template.IsStrict,
            ["moduleName"] = template.ModuleName,
            ["defersErrors"] = template.DefersErrors,
            ["locals"] = new JsonArray([.. (template.LexicalScope?.VisibleNames() ?? template.ListedScope?.Keys.AsEnumerable() ?? []).Select(name => JsonValue.Create(name))]),
        })]).ToJsonString()];
    }

    private static string?[] CompileSource(string?[] arguments)
    {
        var (source, json) = (SourceOf(arguments), JsonElement.Parse(arguments[2]!));
        var transforms = new JavaScriptTransforms(json.Member("texts").Texts(), json.Member("names").Texts(), json.Member("prelude").Text() ?? "");
        var module = Compile(source, OptionsOf(json) with { Rewrite = transforms.Rewrite, TemplateTransforms = [transforms], SourceMapName = source.Path });
        return [module.Code, module.Map, DeferredTemplates.ToJson(module.Deferred).ToJsonString()];
    }

    private static CompiledModule Compile(SourceText source, ModuleOptions options) =>
        ModuleCompiler.Compile(source, options) is var module && !module.HasErrors ? module : throw new ProjectException(module.Render(DiagnosticSeverity.Error));

    private static ModuleOptions OptionsOf(JsonElement json) => new()
    {
        Ember = EmberVersion.Parse(json.Member("ember").Text() ?? "") ?? EmberVersion.Latest,
        IsProduction = json.Member("isProduction").IsTrue(),
        Target = json.Member("target").Text() switch { "hbs" => TemplateTarget.Text, "deferred" => TemplateTarget.Deferred, _ => TemplateTarget.Wire },
        LegacyModules = json.Member("legacyModules").Texts(),
        OverrideImport = (module, export) => json.Member("overrides").Member(module).Member(export).Texts() is [var name, var from] ? (from, name) : (module, export),
    };
}
