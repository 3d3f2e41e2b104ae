namespace Bellows.Compiler.Amd;

internal static class ModuleNames
{
    /// <summary>The loader's name for a specifier. Null if it climbs out of the outermost folder.</summary>
    public static string? Resolve(string specifier, string importer)
    {
        if (!specifier.StartsWith('.'))
        {
            return specifier;
        }

        var parts = importer.Split('/')[..^1].ToList();
        foreach (var part in specifier.Split('/').Where(part => part != "."))
        {
            if (part != "..")
            {
                parts.Add(part);
            }
            else if (parts.Count > 0)
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                return null;
            }
        }

        return string.Join('/', parts);
    }
}
