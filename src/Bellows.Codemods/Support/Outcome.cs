namespace Bellows.Codemods.Support;

/// <summary>A file as it was read. Its path is absolute, with forward slashes.</summary>
internal sealed class SourceFile(string path, TextFile content)
{
    public string Path { get; } = path;

    public TextFile Content { get; } = content;

    public string Text => Content.Text;

    public string NewLine => field ??= Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    private SourceText Lines => field ??= new SourceText(Path, Text);

    public static SourceFile? Read(string path, out string? problem) => TextFile.TryRead(path, out var content, out problem) ? new SourceFile(path, content) : null;

    public Remark At(int offset, string reason) => new(Path, reason, Lines.PositionOf(offset));
}

/// <summary>Why something was left as it is.</summary>
internal sealed record Remark(string Path, string Reason, LinePosition? Position = null);

/// <summary>A file's new text, perhaps under a new name, and perhaps with another file merged into it.</summary>
internal sealed record Change(SourceFile File, string Text, string? NewPath = null, SourceFile? Absorbed = null);

/// <summary>What a codemod makes of one file. Nothing is written yet.</summary>
internal sealed class Outcome
{
    public Change? Change { get; set; }

    public List<Remark> Skipped { get; } = [];

    public Remark? Failure { get; set; }

    public static Outcome Skip(Remark remark) => new() { Skipped = { remark } };

    public static Outcome Skip(SourceFile file, string reason) => Skip(new Remark(file.Path, reason));

    public static Outcome Fail(SourceFile file, Diagnostic error) => new() { Failure = file.At(error.Span.Start, error.Message) };

    public Outcome With(SourceFile file, string text)
    {
        Change = text == file.Text ? null : new Change(file, text);
        return this;
    }
}
