using Bellows.Scaffolding.Changes;
using Bellows.Syntax.Scripts;

namespace Bellows.Scaffolding.Publishing;

/// <summary>An addon's Rollup config. A build runs it, in Node.</summary>
internal static class RollupConfig
{
    // In Rollup's order.
    private static readonly string[] Names =
        ["rollup.config.mjs", "rollup.config.cjs", "rollup.config.ts", "rollup.config.js"];

    /// <summary>Null if there is none, or if <c>bellows.addon</c> in package.json takes its place.</summary>
    public static string? NameIn(Package package) => package.Json.Member("bellows").Member("addon").Exists()
        ? null
        : Array.Find(Names, name => File.Exists($"{package.Root}/{name}"));

    /// <summary>Whether the addon seems to offer a module to apps. A generator starts no Node.</summary>
    public static bool SeemsToReexport(Package package, string module)
    {
        if (NameIn(package) is not { } name)
        {
            return AddonSettings.Of(package).AppReexports.Has(module);
        }

        var patterns = Sources.Parse(name, Sources.Read($"{package.Root}/{name}").Text).Program.DescendantsAndSelf()
            .OfType<CallExpression>()
            .Where(call => call is { Callee: MemberExpression { PropertyName: "appReexports" }, Arguments: [_, ..] })
            .SelectMany(call => call.Arguments[0].DescendantsAndSelf())
            .Select(node => (node as Literal)?.StringValue);
        return new ModuleSet(patterns.OfType<string>(), []).Has(module);
    }
}
