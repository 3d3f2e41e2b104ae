namespace Bellows.Syntax.Scripts;

/// <summary>Which dialect a script is in. The default is plain JavaScript, which is a module if it imports or exports.</summary>
internal readonly record struct ScriptOptions
{
    public bool TypeScript { get; init; }

    public bool TemplateTags { get; init; }

    public bool Jsx { get; init; }

    /// <summary>A <c>.d.ts</c> file, where everything is as if after <c>declare</c>.</summary>
    public bool IsDeclarationFile { get; init; }

    /// <summary>Holds the file to a module's rules even if it has no import or export.</summary>
    public bool IsModule { get; init; }

    /// <summary>Makes no scopes and finds no early errors. Of a script's lists, only its templates, comments and types are filled.</summary>
    public bool SkipsScopes { get; init; }

    /// <summary>Leaves the inside of a function without a template tag unbound. The tags' scopes are whole; references, errors and the script's lists are not.</summary>
    public bool BindsOnlyForTags { get; init; }

    /// <summary>Lets nesting and chains go as far as <see cref="Bellows.Text.Limits.MaxDependencyDepth"/>.</summary>
    public bool IsDependency { get; init; }

    public static ScriptOptions ForPath(string path)
    {
        var name = Path.GetFileName(path.AsSpan());
        var extension = Path.GetExtension(name);
        var isTypeScript = extension is ".ts" or ".mts" or ".cts" or ".gts" or ".tsx";
        return new ScriptOptions
        {
            TypeScript = isTypeScript,
            TemplateTags = extension is ".gjs" or ".gts",
            Jsx = extension is ".jsx" or ".tsx",
            IsDeclarationFile = extension is ".ts" or ".mts" or ".cts" && name.Contains(".d.", StringComparison.Ordinal),
            IsModule = extension is ".mjs" or ".mts" or ".gjs" or ".gts",
        };
    }
}
