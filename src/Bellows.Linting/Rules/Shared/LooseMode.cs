namespace Bellows.Linting.Rules;

/// <summary>What Ember provides to templates that find things by name.</summary>
internal static class LooseMode
{
    public static bool IsBuiltIn(string? name) => name is "action" or "array" or "component" or "concat" or "debugger" or "each" or "each-in" or "fn" or "get"
        or "hasBlock" or "has-block" or "has-block-params" or "hash" or "if" or "input" or "let" or "link-to" or "loc" or "log" or "mount" or "mut" or "on"
        or "outlet" or "partial" or "query-params" or "textarea" or "unbound" or "unless" or "with" or "in-element" or "-in-element";

    /// <summary>Whether the file may be a route's template, judging by its path.</summary>
    public static bool IsRouteTemplate(string path) =>
        path.AsSpan(path.IndexOf('/') + 1) is var inApp && !Path.GetFileName(inApp).StartsWith('-')
        && !(inApp.Length < path.Length && (inApp.StartsWith("components/") || inApp.StartsWith("templates/components/")));
}
