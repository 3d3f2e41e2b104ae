using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>Whose rules decide what a selector reaches, and how much it weighs in the cascade.</summary>
internal enum StyleDialect
{
    /// <summary>Every compound is scoped, and keeps its specificity.</summary>
    Lexical,

    /// <summary>ember-scoped-css 3: types and attributes gain a class; ids, <c>*</c> and lone pseudo-classes are not scoped.</summary>
    EmberScopedCss3,

    /// <summary>Before version 3, attribute selectors were not scoped either.</summary>
    EmberScopedCss1,

    /// <summary>Before version 1, the names that at-rules define were global.</summary>
    EmberScopedCss0,

    /// <summary>Classes keep their names, and a selector's last compound gains an attribute.</summary>
    GlimmerScopedCss,
}

/// <param name="ModulePath">The package's name and the module's path in it: see <see cref="StyleNames.ModulePathOf"/>.</param>
/// <param name="SpecifierOf">Gives what the module imports to load one of its sheets.</param>
internal sealed record ScopedStyleOptions(string ModulePath, Func<ScopedSheet, string> SpecifierOf)
{
    public StyleDialect Dialect { get; init; }

    /// <summary>The style sheet beside the module, which all its templates share.</summary>
    public SourceText? Colocated { get; init; }

    public string? LayerName { get; init; }

    /// <summary>A <c>style</c> element is scoped unless it says <c>global</c>.</summary>
    public bool IsScopedByDefault { get; init; }
}
