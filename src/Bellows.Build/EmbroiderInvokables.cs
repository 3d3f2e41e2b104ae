using Bellows.Compiler.Templates;
using Bellows.Protocol;

namespace Bellows.Build;

/// <summary>Names each component, helper and modifier by the specifier that Embroider's own resolver looks up.</summary>
internal sealed class EmbroiderInvokables(StaticInvokableSettings settings) : IInvokableHost
{
    public bool AllowsUnsafeDynamicComponents => settings.AllowsUnsafeDynamicComponents;

    // A file that a package rule is about goes to Babel.
    public ComponentRules? OwnRules => null;

    public string Find(InvokableKind kind, string name)
    {
        var folder = kind switch
        {
            InvokableKind.Component => "components",
            InvokableKind.Helper => "helpers",
            InvokableKind.Modifier => "modifiers",
            _ => "ambiguous",
        };
        return $"#embroider_compat/{folder}/{name}";
    }

    public string FindHelperOrComponent(string name) => Find(InvokableKind.Helper | InvokableKind.Component, name);

    public IEnumerable<string> NamesOf(InvokableKind kind) => [];

    public ComponentRules? RulesFor(string component) => null;
}
