namespace Bellows.Compiler.Templates;

[Flags]
internal enum InvokableKind
{
    Component = 1,
    Helper = 2,
    Modifier = 4,
}

/// <summary>What a package rule says of a component; the members follow Embroider's <c>packageRules</c>.</summary>
internal sealed class ComponentRules
{
    public bool IsSafeToIgnore { get; set; }

    /// <summary>Arguments whose string values name components.</summary>
    public List<string> ComponentArguments { get; } = [];

    /// <summary>Paths that may be passed to <c>component</c> in its own template.</summary>
    public List<string> SafePaths { get; } = [];

    /// <summary>What it yields as components, by position and property: <c>0</c> or <c>0.name</c>. A value names the argument that it passes on.</summary>
    public Dictionary<string, string?> YieldedComponents { get; } = [];

    /// <summary>What an ambiguous <c>{{name}}</c> is: <c>component</c>, <c>helper</c> or <c>data</c>.</summary>
    public Dictionary<string, string> Meanings { get; } = [];
}

/// <summary>What the project has for the names in one file's loose templates.</summary>
internal interface IInvokableHost
{
    bool AllowsUnsafeDynamicComponents { get; }

    /// <summary>The rules for the file being compiled.</summary>
    ComponentRules? OwnRules { get; }

    /// <summary>The module whose default export it is.</summary>
    string? Find(InvokableKind kind, string name);

    /// <summary>For a bare <c>{{name}}</c>, which may be either.</summary>
    string? FindHelperOrComponent(string name) => Find(InvokableKind.Helper, name) ?? Find(InvokableKind.Component, name);

    IEnumerable<string> NamesOf(InvokableKind kind);

    ComponentRules? RulesFor(string component);
}
