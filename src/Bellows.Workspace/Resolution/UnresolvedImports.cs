using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>Says why a package import leads nowhere.</summary>
internal static class UnresolvedImports
{
    /// <summary>Null where a classic app would build all the same, and fail only if the module were ever run.</summary>
    public static string? Explain(Project project, string specifier, string importer)
    {
        var file = importer.Split('?')[0];
        var owner = Path.IsPathRooted(file) ? project.OwnerOf(file) : project.App;
        var name = Package.NameIn(specifier) ?? specifier;
        var isDeclared = owner?.DependsOn(name, includesDevelopment: owner == project.App) == true;
        var isInstalled = name == project.ModulePrefix || (owner is not null && project.Packages.Resolve(name, owner) is not null);
        if (project.Settings.IsClassic && owner != project.App && (isInstalled || owner?.Lists("dependencies", name) != true))
        {
            return null;
        }

        var who = owner == project.App || owner is null ? "This file" : $"The {(owner.IsAddon ? "addon" : "package")} {owner.Name}";
        var meant = name != project.ModulePrefix ? null : Suggestions.Closest(specifier, project.AppTree.Files.Keys.Select(key => $"{name}/{key}"));
        var (message, help) = specifier == "ember" ? ($"{who} imports `ember`, which Ember {project.Ember} no longer has", "import from the @ember packages, or use a newer version of the addon")
            : isInstalled ? ($"{who} imports `{specifier}`, which {name} does not have", meant is null ? "check the path" : $"did you mean `{meant}`?")
            : ($"{who} imports `{specifier}`, but {name} is not installed", isDeclared ? "install the project's packages again" : $"add {name} to the project");
        var text = TextFile.TryRead(file, out var read, out _) ? read.Text : "";
        var start = Math.Max(text.IndexOf($"'{specifier}'", StringComparison.Ordinal), text.IndexOf($"\"{specifier}\"", StringComparison.Ordinal)) + 1;
        return CodeFrame.Render(new SourceText(project.Display(file), text), new Diagnostic(new TextSpan(start, start + specifier.Length), message, help));
    }
}
