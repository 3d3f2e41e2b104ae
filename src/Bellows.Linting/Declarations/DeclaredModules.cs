using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Bellows.Linting.Rules;
using Bellows.Syntax.Scripts;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Declarations;

/// <summary>The modules that one run has read, each once.</summary>
internal sealed class DeclaredModules
{
    private static readonly ConditionalWeakTable<object, DeclaredModules> ByRun = [];
    private static readonly ConditionalWeakTable<LintFile, DeclaredModule> ByFile = [];

    private readonly ConcurrentDictionary<string, DeclaredModule?> _byPath = new();
    private readonly DeclarationFiles _files = new();

    /// <summary>The module that is being linted, whose text may differ from what is on disk.</summary>
    public static DeclaredModule Around(RuleContext context) => ByFile.TryGetValue(context.File, out var known) ? known : ByFile.GetValue(
        context.File, file => new DeclaredModule(context.FullPath, context.Text, context.Site.Script!.Program, context.Site.ScriptComments, ByRun.GetValue(file.RunKey, _ => new())));

    /// <summary>Null if it cannot be found, read or parsed, which the build reports.</summary>
    public DeclaredModule? Load(string specifier, string importer) => _files.Resolve(specifier, importer) is { } path ? _byPath.GetOrAdd(path, Read) : null;

    private DeclaredModule? Read(string path) => TextFile.TryRead(path, out var file, out _) && ScriptParser.Parse(file.Text, ScriptOptions.ForPath(path)) is { HasTree: true } script
        ? new DeclaredModule(path, file.Text, script.Program, script.Comments.Select(comment => comment.Span), this)
        : null;
}
