namespace Bellows.Syntax.Styles;

/// <summary>Works out the class names that Sass and postcss-nested make of <c>&amp;-suffix</c>.</summary>
internal static class NestedNames
{
    private const int MaxNames = 256;

    /// <summary>The classes that a part names, given those that the enclosing rule's selectors end in.</summary>
    public static IEnumerable<string> Of(SimpleSelector part, IReadOnlyList<string> enclosing) =>
        part.Kind == SimpleKind.Class ? [part.Name] : part.Kind == SimpleKind.Nesting ? enclosing.Select(name => name + part.Name) : [];

    public static List<string> EndsOf(List<Selector> selectors, IReadOnlyList<string> enclosing) =>
        [.. selectors.SelectMany(selector => Of(selector.Compounds[^1].Parts[^1], enclosing)).Take(MaxNames)];
}
