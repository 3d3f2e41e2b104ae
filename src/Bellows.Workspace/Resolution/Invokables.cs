using Bellows.Compiler.Templates;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>Finds the components, helpers and modifiers that one file's loose templates name.</summary>
internal sealed class Invokables(Project project, PackageRules rules, string file) : IInvokableHost
{
    public bool AllowsUnsafeDynamicComponents => project.Settings.AllowsUnsafeDynamicComponents;

    public ComponentRules? OwnRules => rules.ForFile(file);

    /// <summary>Before Ember 6 a component's template could be a module of its own; a generated module then joins the two.</summary>
    public static string? FindComponent(Project project, string name) =>
        project.Ember.Major < 6 && SeparateTemplateOf(project, name) is not null ? GeneratedModules.PairOf(name) : ScriptOf(project, name);

    public static string? ScriptOf(Project project, string name) =>
        project.AppTree.Find($"components/{name}") ?? project.AppTree.Find($"components/{name}/component") ?? project.AppTree.Find($"{project.PodFolder}components/{name}/component");

    public static string? SeparateTemplateOf(Project project, string name) =>
        project.AppTree.Find($"templates/components/{name}") ?? project.AppTree.Find($"components/{name}/template") ?? project.AppTree.Find($"{project.PodFolder}components/{name}/template");

    public string? Find(InvokableKind kind, string name)
    {
        if (name.IndexOf('@') is > 0 and var at)
        {
            return $"{name[..at]}/{FolderOf(kind)}{name[(at + 1)..]}";
        }

        return kind == InvokableKind.Component ? FindComponent(project, name) : project.AppTree.Find(FolderOf(kind) + name);
    }

    public IEnumerable<string> NamesOf(InvokableKind kind) => project.AppTree.Files.Keys
        .Where(name => name.StartsWith(FolderOf(kind), StringComparison.Ordinal))
        .Select(name => name[FolderOf(kind).Length..].Replace("/index", ""));

    public ComponentRules? RulesFor(string component) => rules.ForComponent(component);

    private static string FolderOf(InvokableKind kind) => kind switch { InvokableKind.Component => "components/", InvokableKind.Helper => "helpers/", _ => "modifiers/" };
}
