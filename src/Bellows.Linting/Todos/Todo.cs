using System.Globalization;

namespace Bellows.Linting.Todos;

/// <summary>What tells one todo from another.</summary>
internal sealed record TodoKey(string Engine, string Rule, string Range, string Hash, string Path);

/// <summary>One line of <c>.lint-todo</c>. Dates are milliseconds since 1970, at midnight UTC.</summary>
internal sealed record Todo(TodoKey Key, string Created, long? WarnDate, long? ErrorDate)
{
    public const string Engine = "ember-template-lint";

    public static string RangeOf(LinePosition start) => string.Create(CultureInfo.InvariantCulture, $"{start.Line}|{start.Column}|{start.Line}|{start.Column}");

    public static (bool IsAdded, Todo Todo)? Parse(string line) =>
        line.Split('|', 12) is [("add" or "remove") and var operation, var engine, var rule, _, _, _, _, var hash, var created, var warn, var error, var path] parts
            ? (operation == "add", new Todo(new TodoKey(engine, rule, string.Join('|', parts, 3, 4), hash, path), created, Date(warn), Date(error)))
            : null;

    public Severity SeverityOn(long today) => today > ErrorDate ? Severity.Error : today > WarnDate ? Severity.Warning : Severity.Todo;

    public string ToLine(string operation) =>
        string.Create(CultureInfo.InvariantCulture, $"{operation}|{Key.Engine}|{Key.Rule}|{Key.Range}|{Key.Hash}|{Created}|{WarnDate}|{ErrorDate}|{Key.Path}");

    private static long? Date(string text) => long.TryParse(text, CultureInfo.InvariantCulture, out var date) ? date : null;
}
