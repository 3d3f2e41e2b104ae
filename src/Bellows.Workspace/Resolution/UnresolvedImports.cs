using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>Says why an import leads nowhere.</summary>
internal static class UnresolvedImports
{
    /// <summary>A classic app builds without any module but those of its npm dependencies, and fails only if the importer is ever run. Only the app's own files are warned of.</summary>
    public static (string? Error, string? Warning) Explain(Project project, string specifier, string importer)
    {
        var file = importer.Split('?')[0];
        var owner = Path.IsPathRooted(file) ? project.OwnerOf(file) : project.App;
        if (specifier.StartsWith('.'))
        {
            var isLoose = project.Settings.IsClassic && project.FollowsConventions(owner);
            return isLoose && owner != project.App ? default : Describe(project, file, specifier, $"This file imports `{specifier}`, which does not exist", "check the path", isError: !isLoose);
        }

        var name = Package.NameIn(specifier) ?? specifier;
        var isDeclared = owner?.DependsOn(name, includesDevelopment: owner == project.App) == true;
        var isInstalled = name == project.ModulePrefix || (owner is not null && project.Packages.Resolve(name, owner) is not null);
        if (project.Settings.IsClassic && owner != project.App && (isInstalled || owner?.Lists("dependencies", name) != true))
        {
            return default;
        }

        var who = owner == project.App || owner is null ? "This file" : $"The {(owner.IsAddon ? "addon" : "package")} {owner.Name}";
        var meant = name != project.ModulePrefix ? null : Suggestions.Closest(specifier, project.AppTree.Files.Keys.Select(key => $"{name}/{key}"));
        var (message, help) = specifier == "ember" ? ($"{who} imports `ember`, which Ember {project.Ember} no longer has", "import from the @ember packages, or use a newer version of the addon")
            : isInstalled ? ($"{who} imports `{specifier}`, which {name} does not have", meant is null ? "check the path" : $"did you mean `{meant}`?")
            : ($"{who} imports `{specifier}`, but {name} is not installed", isDeclared ? "install the project's packages again" : $"add {name} to the project");
        var isBundled = isDeclared && project.AddonNamed(name) is not { Package.IsV2Addon: false };
        return Describe(project, file, specifier, message, help, isError: !project.Settings.IsClassic || isBundled);
    }

    /// <summary>The name under which the AMD loader would know what a relative import means, or null. A vendor script may define it.</summary>
    public static string? LoaderNameOf(Project project, string specifier, string importer)
    {
        var file = importer.Split('?')[0];
        if (!Path.IsPathRooted(file))
        {
            return null;
        }

        var path = project.AppTree.NameOfAddonFile(file) is { } inApp ? project.BesideAppFile(inApp, specifier) : DiskView.Join(DiskView.ParentOf(file)!, specifier);
        return (project.AddonOf(project.OwnerOf(file))?.ModuleFolders ?? []).Prepend((Prefix: project.ModulePrefix, Folder: project.AppFolder))
            .Where(part => DiskView.IsInside(path, part.Folder)).Select(part => (part.Prefix + path[part.Folder.Length..]).TrimStart('/')).FirstOrDefault();
    }

    private static (string? Error, string? Warning) Describe(Project project, string file, string specifier, string message, string help, bool isError)
    {
        var text = TextFile.TryRead(file, out var read, out _) ? read.Text : "";
        var start = Math.Max(text.IndexOf($"'{specifier}'", StringComparison.Ordinal), text.IndexOf($"\"{specifier}\"", StringComparison.Ordinal)) + 1;
        var problem = new Diagnostic(new TextSpan(start, start + specifier.Length), message, help, isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning);
        var frame = CodeFrame.Render(new SourceText(project.Display(file), text), problem);
        return isError ? (frame, null) : (null, frame);
    }
}
