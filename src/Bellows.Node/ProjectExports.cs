using System.Collections.Concurrent;
using System.Text.Json;
using Bellows.Syntax.Scripts;
using Bellows.Workspace;
using Bellows.Workspace.Building;
using Bellows.Workspace.Projects;
using Bellows.Workspace.Resolution;

namespace Bellows.Node;

/// <summary>What the Vite plugin asks about a project. An open project is known by a handle.</summary>
internal static class ProjectExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("describeAddons", arguments => [ProjectDescription.OfAddons(arguments[0]!)]),
        ("openProject", Open),
        ("closeProject", arguments => Close(arguments[0]!)),
        ("compileAhead", CompileAhead),
        ("resolve", Resolve),
        ("explainUnresolved", arguments => UnresolvedImports.Explain(Find(arguments).Project, arguments[1]!, arguments[2]!) is var (error, warning) ? [error, warning] : null),
        ("loaderNameOf", arguments => [UnresolvedImports.LoaderNameOf(Find(arguments).Project, arguments[1]!, arguments[2]!)]),
        ("check", arguments => [StaticCheck.Run(Find(arguments))]),
        ("isEsModule", arguments => ScriptParser.Parse(arguments[0]!, default) is { IsModule: true } or { HasTree: false } ? [] : null),
        ("generate", arguments => [Find(arguments).Generate(arguments[1]!)]),
        ("transform", Transform),
    ];

    private static readonly ConcurrentDictionary<string, BuildSession> Sessions = new();

    public static BuildSession Find(string?[] arguments) =>
        Sessions.GetValueOrDefault(arguments[0]!) ?? throw new ProjectException("The project was closed while it was being built");

    private static string?[] Open(string?[] arguments)
    {
        var session = new BuildSession(new Project(new ProjectSettings(JsonElement.Parse(arguments[0]!))));
        var (handle, description) = (Guid.NewGuid().ToString(), ProjectDescription.OfFiles(session.Project));
        Sessions[handle] = session;
        return [handle, description];
    }

    private static string?[]? Close(string handle)
    {
        Sessions.TryRemove(handle, out _);
        return null;
    }

    private static string?[]? CompileAhead(string?[] arguments)
    {
        Find(arguments).CompileAhead();
        return null;
    }

    private static string?[]? Resolve(string?[] arguments) => Find(arguments).Resolver.Resolve(arguments[1]!, arguments[2]) switch
    {
        { Id: null, RetryFrom: null, Error: null } => null,
        var resolved => [resolved.Id, resolved.RetryFrom, resolved.Error],
    };

    private static string?[]? Transform(string?[] arguments) =>
        Find(arguments).Transform(arguments[1]!, arguments[2]!, Enum.Parse<BuildSession.Stage>(arguments[3]!)) is { } module ? [module.Code, module.Map, module.Errors, module.Warnings, module.Details] : null;
}
