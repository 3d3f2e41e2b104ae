using System.Text.RegularExpressions;
using Bellows.Scaffolding.Changes;
using Bellows.Scaffolding.Generators;

namespace Bellows.Scaffolding.Projects;

/// <summary>Makes the folder of a new app or addon.</summary>
internal static partial class NewProject
{
    /// <summary>Gives the folder, and the lines to print.</summary>
    public static (string Folder, string Report) Create(string name, string? directory, bool isAddon, bool isTypeScript, bool isDryRun)
    {
        if (!PackageName().IsMatch(name) || name is "ember" or "test" or "tests" or "app" or "vendor" or "public" or "qunit" or "testem" or "ember-source" or "ember-bellows")
        {
            throw new ProjectException($"`{CodeFrame.Printable(name)}` cannot be a project's name", "use a package name of your own in lower case, such as my-shop or @team/my-shop");
        }

        var folder = DiskView.Normalize(Path.GetFullPath(directory ?? name.TrimStart('@').Replace('/', '-')));
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any(entry => Path.GetFileName(entry) != ".git")))
        {
            throw new ProjectException($"{folder} already has files", "choose another name, or an empty folder with --directory");
        }

        for (var parent = DiskView.ParentOf(folder); isAddon && parent is not null; parent = DiskView.ParentOf(parent))
        {
            if (File.Exists($"{parent}/package.json") && Directory.Exists($"{parent}/app") && new Package(parent) is { IsAddon: false } package && ProjectLayout.IsEmber(package))
            {
                throw new ProjectException($"An addon cannot be made inside the app {parent}", "make it beside the app");
            }
        }

        var files = new ProjectBlueprints(name, isAddon, isTypeScript).Files().OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        if (isDryRun)
        {
            return (folder, string.Concat(files.Select(file => $"  create    {file.Path}\n")));
        }

        Directory.CreateDirectory(folder);
        var changes = new ChangeSet(folder);
        files.ForEach(file => changes.Create(file.Path, file.Text + "\n"));
        return (folder, changes.Apply(isDryRun: false, isForced: false));
    }

    [GeneratedRegex(@"^(@[a-z0-9][a-z0-9_-]*/)?[a-z][a-z0-9_-]*\z")]
    private static partial Regex PackageName();
}
