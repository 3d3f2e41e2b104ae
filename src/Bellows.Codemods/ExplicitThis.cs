using Bellows.Compiler.Modules;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;
using Bellows.Syntax.Templates;

namespace Bellows.Codemods;

/// <summary>Writes <c>{{name}}</c> as <c>{{this.name}}</c> or <c>{{@name}}</c>, where that is what it meant.</summary>
internal static class ExplicitThis
{
    public static readonly string[] Extensions = [".hbs", ".js", ".ts", ".gjs", ".gts"];

    public static Outcome[] Run(SourceFile[] files) => CodemodRun.ForEach(files, ProjectIndex.Supply(Rewrite));

    private static Outcome Rewrite(ProjectIndex index, SourceFile file) =>
        ModuleCompiler.IsTemplateFile(file.Path) ? InTemplateFile(index, file) : ModuleCompiler.MayHoldTemplates(file.Text) ? InScript(index, file) : new Outcome();

    private static Outcome InTemplateFile(ProjectIndex index, SourceFile file)
    {
        var tree = TemplateParser.Parse(file.Text);
        if (tree.Error is { } error)
        {
            return Outcome.Fail(file, error);
        }

        var paths = FreePaths.In(tree);
        if (paths.Count == 0)
        {
            return new Outcome();
        }

        var home = TemplateHome.Of(index, file.Path);
        var backing = new Backing(index).AddExport(home.Script);
        if (home.Role == TemplateRole.Route)
        {
            backing.AddAssignments(home.Route is null ? null : ProjectIndex.ParseFile(home.Route)?.Program, onThis: false).Members.Add("model");
        }

        var kind = home is not { Role: TemplateRole.Component, Script: null } ? backing.Kind : index.HasTemplateOnlyComponents ? BackingKind.TemplateOnly : BackingKind.Classic;
        return Qualify(index, file, paths, kind, backing.Members);
    }

    private static Outcome InScript(ProjectIndex index, SourceFile file)
    {
        var script = ScriptParser.Parse(file.Text, ScriptOptions.ForPath(file.Path));
        List<FreePath> paths = [];
        List<Remark> skipped = [];
        foreach (var template in InlineTemplates.In(file, script))
        {
            var tree = TemplateParser.Parse(file.Text, template.Written);
            if (tree.Error is { } error)
            {
                skipped.Add(file.At(error.Span.Start, error.Message));
            }

            paths.AddRange(FreePaths.In(tree).Where(path => template.ListedScope?.ContainsKey(path.Head) != true));
        }

        var outcome = script.HasTree ? Qualify(index, file, paths, BackingKind.Unknown, new Backing(index).AddExport(file.Path).Members) : Outcome.Fail(file, script.Error!);
        outcome.Skipped.AddRange(skipped);
        return outcome;
    }

    private static Outcome Qualify(ProjectIndex index, SourceFile file, List<FreePath> paths, BackingKind kind, HashSet<string> members)
    {
        var (outcome, edits) = (new Outcome(), new TextEdits(file.Text));
        foreach (var path in paths)
        {
            var isMember = members.Contains(path.Head);
            if (InvokableNamed(index, path) is { } invokable)
            {
                if (isMember || path.Position == PathPosition.NamedArgument)
                {
                    outcome.Skipped.Add(file.At(path.Span.Start, $"`{path.Head}` may be the {invokable} of that name or a property"));
                }
            }
            else if (path.Node is PathExpression { Head: "attrs", Tail.Length: > 0 } && path.Node.Parent is not Syntax.Templates.BlockStatement && path.Span.Of(file.Text).StartsWith("attrs."))
            {
                edits.Replace(new TextSpan(path.Span.Start, path.Span.Start + "attrs.".Length), "@");
            }
            else if (!isMember && DoubtAbout(index, path, kind) is { } doubt)
            {
                outcome.Skipped.Add(file.At(path.Span.Start, doubt));
            }
            else
            {
                FreePaths.Prefix(path, kind == BackingKind.TemplateOnly ? "@" : "this.", edits);
            }
        }

        return outcome.With(file, edits.Apply());
    }

    private static string? InvokableNamed(ProjectIndex index, FreePath path) =>
        path.Position != PathPosition.Value && index.Find(InvokableKind.Helper, path.Head) is not null ? "helper"
        : path.Position == PathPosition.Content && index.Find(InvokableKind.Component, path.Head) is not null ? "component"
        : null;

    /// <summary>Why a name that no class declares cannot be decided, if it cannot.</summary>
    private static string? DoubtAbout(ProjectIndex index, FreePath path, BackingKind kind) =>
        kind == BackingKind.Glimmer ? $"The component has no `{path.Head}`; it may mean `@{path.Head}`"
        : kind == BackingKind.TemplateOnly && (!char.IsAsciiLetterLower(path.Head[0]) || path.Head is "args" or "arguments" or "block" or "else") ? $"`{path.Head}` cannot be an argument's name, and the component has no class"
        : path.Position is PathPosition.Value or PathPosition.NamedArgument ? null
        : index.MissingAddon is { } addon && !path.Head.Any(char.IsAsciiLetterUpper) ? $"`{path.Head}` may come from a package that is not installed, such as {addon}"
        : kind == BackingKind.Unknown || path.Head.Contains('-') ? $"No property, component or helper named `{path.Head}` was found"
        : null;
}
