namespace Bellows.Linting.Engine;

/// <summary>A rule implements <see cref="IChecks{T}"/> for each kind of node it looks at. All threads share one instance.</summary>
internal abstract class Rule
{
    /// <summary>Asked after <see cref="Configure"/>.</summary>
    public virtual Cues Cues => Cues.None;

    public virtual void Configure(RuleOptions options)
    {
    }
}

/// <summary>
/// <typeparamref name="T"/> is one of the kinds that <see cref="RuleWalker"/> hands out: a node class, or <see cref="CallNode"/> for all four kinds of call.
/// A <see cref="Template"/> or <see cref="Block"/> is checked after its content, any other node before.
/// </summary>
internal interface IChecks<T>
    where T : TemplateNode
{
    void Check(T node, RuleContext context);
}

[Flags]
internal enum Presets
{
    None = 0,
    Recommended = 1,
    Recommended5 = 2,
    A11y = 4,
    Stylistic = 8,
}

/// <summary>Declares a rule. <c>scripts/generate-rules.mjs</c> builds the catalog and the docs from these.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RuleAttribute(string name, Presets presets = Presets.None) : Attribute
{
    public string Name { get; } = name;

    public Presets Presets { get; } = presets;

    public bool Fixes { get; set; }
}

/// <summary>Shown in the docs and run by the tests. If the rule fixes, it turns <paramref name="wrong"/> into <paramref name="right"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ExampleAttribute(string wrong, string right) : Attribute
{
    public string Wrong { get; } = wrong;

    public string Right { get; } = right;

    public string File { get; set; } = "app/components/example.hbs";

    /// <summary>As JSON.</summary>
    public string Options { get; set; } = "true";

    /// <summary>The name and the text of a file that lies beside <see cref="File"/>.</summary>
    public string[] Beside { get; set; } = [];
}

internal sealed record RuleInfo(string Name, Presets Presets, bool Fixes, Func<Rule> Create, string Documentation);
