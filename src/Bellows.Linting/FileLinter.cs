using Bellows.Linting.Configuration;
using Bellows.Linting.Directives;
using Bellows.Workspace.Files;

namespace Bellows.Linting;

/// <summary>Reads, checks and fixes one file. Whatever goes wrong with it is a finding, so the other files still get done.</summary>
internal sealed class FileLinter(LintOptions options, LintConfig config)
{
    private readonly EditorConfig _editorConfig = new();
    private readonly string _readFrom = LinuxFiles.ShortestPrefix(options.WorkingDirectory);

    /// <summary>Hands each file's result to <paramref name="take"/> with its index, on all cores.</summary>
    public void LintAll(List<string> paths, Action<int, FileResult> take)
    {
        // A fix must start from the newest text.
        var readsAhead = !options.Fixes && FileBatch.Suits(paths.Count, options.Patterns);
        FileBatch.ForEach(_readFrom, paths, readsAhead, (i, bytes) => take(i, bytes.IsEmpty ? Lint(paths[i]) : Lint(paths[i], bytes)));
    }

    public FileResult Lint(string path) => TryRead(path, out var problem) switch
    {
        null => new FileResult(path, [Finding.Fatal(problem!)]),
        { Text: "" } when TemplateSites.IsPlainScript(path) => new FileResult(path, []),
        var file => LintAndSave(path, file),
    };

    /// <summary><paramref name="save"/> gets the fixed text if it differs, and returns what went wrong, if anything.</summary>
    public FileResult Lint(string path, TextFile content, Func<string, string?> save)
    {
        try
        {
            var file = new LintFile(new SourceText(path, content.Text), options.WorkingDirectory, _editorConfig) { KeepsFixes = options.Fixes };
            return new FileResult(path, content.Text == "" && TemplateSites.IsPlainScript(path) ? [] : FindingsOf(file, save));
        }
        catch (Exception error) when (error is not (LintException or Workspace.ProjectException))
        {
            return new FileResult(path, [Finding.Fatal(FileProblem.DescribeFault(error))]);
        }
    }

    public string? Save(string path, TextFile content, string text) =>
        AtomicFile.TryWrite(Path.Combine(options.WorkingDirectory, path), content.Encode(text), out var problem) ? null : problem;

    /// <summary>One name for each rule that a comment disables.</summary>
    public List<string> DisabledRules(string path, string text) =>
    [
        .. TemplateSites.Find(new SourceText(path, text), config.Checks.ChecksLiterals, out _).SelectMany(site => DirectiveComments.DisabledRules(TemplateParser.Parse(text, site.Span))),
    ];

    public TextFile? TryRead(string path, out string? problem) =>
        TextFile.TryReadIfItHas(Path.Combine(_readFrom, path), TemplateSites.IsPlainScript(path) ? TemplateSites.LiteralMarker : [], out var file, out problem) ? file : null;

    private FileResult Lint(string path, ReadOnlySpan<byte> bytes) =>
        TemplateSites.IsPlainScript(path) && !TextFile.MayHave(bytes, TemplateSites.LiteralMarker) ? new FileResult(path, [])
        : TextFile.TryDecode(bytes, out var file, out var problem) ? LintAndSave(path, file)
        : new FileResult(path, [Finding.Fatal(problem)]);

    private FileResult LintAndSave(string path, TextFile file) => Lint(path, file, text => Save(path, file, text));

    private List<Finding> FindingsOf(LintFile file, Func<string, string?> save)
    {
        var rules = config.For(file.RelativePath).Active;
        var checker = new FileChecker(rules, config.Checks);
        if (!options.Fixes)
        {
            return checker.Check(file);
        }

        var (text, findings) = new FileFixer(rules, config.Checks).Fix(file);
        return text != file.Source.Text && save(text) is { } problem ? [Finding.Fatal($"The fixes could not be saved: {problem}"), .. checker.Check(file)] : findings;
    }
}
