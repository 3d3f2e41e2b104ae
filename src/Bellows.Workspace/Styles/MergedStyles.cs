using Bellows.Workspace.Files;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Styles;

/// <summary>The one tree that Ember CLI makes of the app's styles and every addon's. Its root is Sass's first load path.</summary>
internal sealed class MergedStyles
{
    // An imaginary place, under which `..` can be worked out.
    private static readonly string Root = DiskView.Normalize("/merged"), AppStyles = Root + "/app/styles";

    // The first that has a file wins.
    private readonly List<(string Place, string Folder)> _parts;

    public MergedStyles(Project project)
    {
        _parts = [(AppStyles, $"{project.AppFolder}/styles")];
        foreach (var addon in project.Addons.Reverse())
        {
            _parts.AddRange(addon.AppStylesFolder is { } styles ? [(AppStyles, styles)] : []);
            _parts.AddRange(addon.StylesRoot is { } root ? [(Root, root)] : []);
        }
    }

    /// <summary>Where in the tree a file on disk lies, or null.</summary>
    public string? FolderOf(string? file) =>
        file is not null && _parts.Find(part => DiskView.IsInside(file, part.Folder)) is ({ } place, var folder) ? DiskView.ParentOf($".{place[Root.Length..]}{file[folder.Length..]}") : null;

    /// <summary>The first answer of <paramref name="find"/> for the places on disk that a path in the tree stands for.</summary>
    public string? Find(string path, Func<string, string?> find)
    {
        var whole = DiskView.Join(Root, path);
        return _parts.Where(part => DiskView.IsInside(whole, part.Place)).Select(part => find(part.Folder + whole[part.Place.Length..])).FirstOrDefault(file => file is not null);
    }
}
