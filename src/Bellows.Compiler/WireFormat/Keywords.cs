namespace Bellows.Compiler.WireFormat;

[Flags]
internal enum KeywordUse
{
    None = 0,
    Call = 1,
    Append = 2,
    Block = 4,
    Modifier = 8,
}

/// <summary>The names that templates can use without importing them.</summary>
internal static class Keywords
{
    /// <summary>The platform's globals that a strict-mode template sees.</summary>
    public static bool IsAllowedGlobal(string name) => name is "globalThis" or "Atomics" or "JSON" or "Math" or "Reflect"
        or "localStorage" or "sessionStorage" or "URL" or "isNaN" or "isFinite" or "parseInt" or "parseFloat" or "decodeURI"
        or "decodeURIComponent" or "encodeURI" or "encodeURIComponent" or "postMessage" or "structuredClone" or "Array"
        or "BigInt" or "Boolean" or "Date" or "Number" or "Object" or "String" or "Infinity" or "NaN" or "isSecureContext";

    /// <summary>Where a keyword may stand; <see cref="KeywordUse.None"/> for any other name.</summary>
    public static KeywordUse UsesOf(string name) => name switch
    {
        "if" or "unless" or "component" => KeywordUse.Call | KeywordUse.Append | KeywordUse.Block,
        "each" or "each-in" or "in-element" or "let" => KeywordUse.Block,
        "yield" or "outlet" or "mount" or "debugger" => KeywordUse.Append,
        "action" or "modifier" => KeywordUse.Call | KeywordUse.Modifier,
        "has-block" or "has-block-params" or "helper" or "log" or "mut" or "readonly" or "unbound" => KeywordUse.Call | KeywordUse.Append,
        _ => KeywordUse.None,
    };

    public static KeywordUse UsesOf(string name, EmberVersion ember) => !ember.HasEmber4Format ? UsesOf(name) : name switch
    {
        "action" => KeywordUse.None,
        "with" => KeywordUse.Block,
        "link-to" => KeywordUse.Append | KeywordUse.Block,
        "modifier" or "query-params" => KeywordUse.Call,
        _ => UsesOf(name),
    };

    /// <summary>Helpers that Ember's runtime supplies to strict-mode templates by name.</summary>
    public static bool IsRuntimeKeyword(string name) =>
        name is "action" or "mut" or "readonly" or "unbound" or "-each-in" or "-in-el-null" or "-track-array" or "-mount" or "-outlet";

    /// <summary>See <see cref="EmberVersion.ImportsBuiltIns"/>.</summary>
    public static string? ModuleOfAutoImport(string name) => name switch
    {
        "on" => "@ember/modifier",
        "and" or "array" or "element" or "eq" or "fn" or "gt" or "gte" or "hash" or "lt" or "lte" or "neq" or "not" or "or" => "@ember/helper",
        _ => null,
    };

    /// <summary>The module of a helper, modifier or component that ships with Ember, by its exported name.</summary>
    public static string? ModuleOfBuiltIn(string name) => name switch
    {
        "on" => "@ember/modifier",
        "array" or "concat" or "fn" or "get" or "hash" or "uniqueId" => "@ember/helper",
        "Input" or "Textarea" => "@ember/component",
        "LinkTo" => "@ember/routing",
        _ => null,
    };
}
