using System.Runtime.InteropServices;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Engine;

/// <summary>One version of a file's text. Its path is as the user named it, with forward slashes.</summary>
internal sealed class LintFile(SourceText source, string workingDirectory, EditorConfig editorConfig)
{
    private bool? _hasEslintDisables;
    private Dictionary<Type, object>? _states;

    public SourceText Source { get; } = source;

    public string Path => Source.Path;

    public string WorkingDirectory { get; } = workingDirectory;

    /// <summary>The path from the working directory, however the file was named.</summary>
    public string RelativePath => field ??= Relative(WorkingDirectory, Path);

    /// <summary>The same object for all files of a run, for caches that must end with it.</summary>
    public object RunKey => editorConfig;

    public bool HasEslintDisables => _hasEslintDisables ??= Source.Text.Contains("eslint-disable", StringComparison.Ordinal);

    public bool KeepsFixes { get; init; }

    public Dictionary<string, string> EditorSettings => field ??= editorConfig.For(System.IO.Path.GetFullPath(Path, WorkingDirectory));

    /// <summary>What a fix writes for a new line.</summary>
    public string NewLine => field ??= Source.Text.IndexOf('\n') is > 0 and var at && Source.Text[at - 1] == '\r' ? "\r\n" : "\n";

    public static string Relative(string workingDirectory, string path) =>
        System.IO.Path.IsPathRooted(path) || path.StartsWith('.')
            ? System.IO.Path.GetRelativePath(workingDirectory, System.IO.Path.GetFullPath(path, workingDirectory)).Replace(System.IO.Path.DirectorySeparatorChar, '/')
            : path;

    /// <summary>A rule's memory for all the templates of this text.</summary>
    public T State<T>()
        where T : class, new() => (T)(CollectionsMarshal.GetValueRefOrAddDefault(_states ??= [], typeof(T), out _) ??= new T());

    public LintFile With(string text) => new(new SourceText(Path, text), WorkingDirectory, editorConfig) { KeepsFixes = KeepsFixes };
}
