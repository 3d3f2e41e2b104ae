namespace Bellows.Compiler.ScopedStyles;

/// <summary>What the sheets and the templates that share a name must know of each other.</summary>
internal sealed class StyleScope(string name, StyleDialect dialect)
{
    /// <summary>The suffix of renamed classes, and the class that marks an element for other selectors.</summary>
    public string Name { get; } = name;

    public StyleDialect Dialect { get; } = dialect;

    public bool FollowsEmberScopedCss => Dialect is not (StyleDialect.Lexical or StyleDialect.GlimmerScopedCss);

    /// <summary>The class that marks an element whose class names are put together at run time, and so keep their spelling.</summary>
    public string ComputedMarker => Name + "-c";

    public string MarkerAttribute => "data-scopedcss-" + Name;

    public HashSet<string> Classes { get; } = [];

    /// <summary>The classes that such an element may have.</summary>
    public HashSet<string> ComputedClasses { get; } = [];

    public HashSet<string> MarkedTags { get; } = new(StringComparer.OrdinalIgnoreCase);

    public HashSet<string> MarkedAttributes { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool MarksEveryElement { get; set; }

    /// <summary>A preprocessor may write selectors that its source does not show.</summary>
    public bool IsOpen { get; set; }

    /// <summary>The names that <c>@keyframes</c> and its like define, each with its at-rule.</summary>
    public HashSet<(string AtRule, string Name)> Definitions { get; } = [];

    public string Rename(string className) => $"{className}_{Name}";
}
