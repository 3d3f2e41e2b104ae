namespace Bellows.Linting.Declarations;

/// <summary>A name that a module declares, imports or exports.</summary>
internal sealed class Declaration(DeclaredModule module)
{
    // Modules can export each other's names in a circle.
    private const int MaxAliases = 64;

    public DeclaredModule Module { get; } = module;

    /// <summary>The text of its own <c>@deprecated</c> tag.</summary>
    public string? Tag { get; set; }

    /// <summary>Finds what an import or an export stands for.</summary>
    public Func<Declaration?>? Aliased { get; set; }

    /// <summary>The module that it stands for, if it comes from <c>* as name</c>.</summary>
    public DeclaredModule? Namespace { get; init; }

    /// <summary>Where its types are written: after its name, and after a value that has <c>as</c> or <c>satisfies</c>.</summary>
    public List<int> TypeOffsets { get; } = [];

    /// <summary>The first tag on the way to its <see cref="Target"/>.</summary>
    public string? Deprecation => Chain.Select(link => link.Tag).FirstOrDefault(tag => tag is not null);

    /// <summary>The declaration behind all imports and exports; null if one leads nowhere.</summary>
    public Declaration? Target => Chain[^1] is { Aliased: null } last ? last : null;

    public Dictionary<string, string> DeprecatedArguments => field ??= new SignatureReader().DeprecatedArgumentsOf(this);

    private List<Declaration> Chain => field ??= Follow();

    private List<Declaration> Follow()
    {
        List<Declaration> chain = [this];
        while (chain.Count < MaxAliases && chain[^1].Aliased?.Invoke() is { } next)
        {
            chain.Add(next);
        }

        return chain;
    }
}
