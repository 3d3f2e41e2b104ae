using Bellows.Compiler.Templates;
using Bellows.Protocol;

namespace Bellows.Build;

/// <summary>The components and helpers that the caller found in the app's tree.</summary>
internal sealed class ListedInvokables(FallbackSettings listed) : IInvokableHost
{
    public bool AllowsUnsafeDynamicComponents => true;

    public ComponentRules? OwnRules => null;

    public string? Find(InvokableKind kind, string name) => kind == InvokableKind.Component
        ? listed.Components.GetValueOrDefault(name)
        : Array.Find(listed.Helpers, helper => helper == name);

    public IEnumerable<string> NamesOf(InvokableKind kind) =>
        kind == InvokableKind.Component ? listed.Components.Keys : listed.Helpers;

    public ComponentRules? RulesFor(string component) => null;
}
