using System.Text.Json.Nodes;
using Bellows.Linting.Rules;

namespace Bellows.Linting.Configuration;

/// <summary>The four presets, in the shape of a config.</summary>
internal static class PresetConfigs
{
    public static readonly string[] Names = ["recommended", "5-x-recommended", "a11y", "stylistic"];

    private static readonly string[] LooseOnly = ["no-curly-component-invocation", "no-implicit-this", "modifier-name-case"];

    public static JsonObject? Find(string name) => name switch
    {
        "recommended" => Build(Presets.Recommended, [.. LooseOnly, "builtin-component-arguments", "no-builtin-form-components", "no-unknown-arguments-for-builtin-components"]),
        "5-x-recommended" => Build(Presets.Recommended5, LooseOnly),
        "a11y" => Build(Presets.A11y, []),
        "stylistic" => Build(Presets.Stylistic, []),
        _ => null,
    };

    private static JsonObject Build(Presets preset, string[] offInTemplateTags)
    {
        var (rules, off) = (new JsonObject(), new JsonObject());
        foreach (var rule in RuleCatalog.All.Where(rule => rule.Presets.HasFlag(preset)))
        {
            rules[rule.Name] = rule.Name switch { "eol-last" => "editorconfig", "quotes" => "double", _ => "error" };
        }

        Array.ForEach(offInTemplateTags, name => off[name] = "off");
        var overrides = off.Count == 0 ? [] : new JsonArray(new JsonObject { ["files"] = new JsonArray("**/*.gjs", "**/*.gts"), ["rules"] = off });
        return new JsonObject { ["rules"] = rules, ["overrides"] = overrides };
    }
}
