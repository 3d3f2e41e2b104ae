using System.Globalization;
using System.Text.RegularExpressions;
using Bellows.Compiler.ScopedStyles;
using Bellows.Syntax.Styles;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Styles;

/// <summary>Names a CSS module's classes by a pattern like <c>[package]-[local]-[hash]</c>, the same on every machine.</summary>
internal static partial class CssModulePattern
{
    public static string Apply(string pattern, string local, string file, Package owner)
    {
        var path = DiskView.IsInside(file, owner.Root) ? file[(owner.Root.Length + 1)..] : Path.GetFileName(file);
        var name = Token().Replace(pattern, match => match.Groups[1].Value.Split(':') switch
        {
            ["local"] => local,
            ["package"] => Clean(owner.Name.TrimStart('@')),
            ["path"] => Clean(path[..(path.LastIndexOf('/') + 1)]),
            ["folder"] => Clean(Path.GetFileName(Path.GetDirectoryName(file)) ?? ""),
            ["name"] => Clean(Path.GetFileName(path).Split('.')[0]),

            // The digits are hexadecimal, so it takes more of them to be as unique as base 64.
            var parts when parts.Contains("hash") || parts.Contains("contenthash") =>
                Md5.Hex($"{owner.Name}/{path}\n{local}")[..(int.TryParse(parts[^1], CultureInfo.InvariantCulture, out var length) ? Math.Clamp(parts.Contains("base64") ? length * 3 / 2 : length, 1, 32) : 8)],
            _ => throw new ProjectException($"`cssModules.pattern` has no placeholder {match.Value}", "use [package], [path], [folder], [name], [local] and [hash]"),
        });
        return name is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..] ? "_" + name : name;
    }

    private static string Clean(string text) => string.Concat(text.Select(c => CssText.IsNamePart(c) && c != '\\' ? c : '-'));

    [GeneratedRegex(@"\[([^\]]*)\]")]
    private static partial Regex Token();
}
