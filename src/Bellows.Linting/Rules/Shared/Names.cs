using System.Text;

namespace Bellows.Linting.Rules;

/// <summary>The spellings of a name, and of text that a fix writes.</summary>
internal static class Names
{
    /// <summary>A table written as words, which starts faster than a list of strings.</summary>
    public static HashSet<string> Set(string words) => [.. words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];

    /// <summary><c>Foo::BarBaz</c> is <c>foo/bar-baz</c>.</summary>
    public static string Dasherize(string name)
    {
        if (!name.AsSpan().ContainsAnyInRange('A', 'Z') && !name.Contains(':'))
        {
            return name;
        }

        var text = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var isCapital = char.IsAsciiLetterUpper(name[i]);
            text.Append(isCapital && i > 0 && char.IsAsciiLetter(name[i - 1]) ? "-" : "").Append(isCapital ? char.ToLowerInvariant(name[i]) : name[i]);
        }

        return text.Replace("::", "/").ToString();
    }

    public static string Camelize(string name) => string.Join('/', name.Split('/').Select(part => Capitalize(part, ['-', '_', '.', ' ']) is [var first, .. var rest] ? char.ToLowerInvariant(first) + rest : ""));

    /// <summary><c>foo/bar-baz</c> is <c>Foo::BarBaz</c>.</summary>
    public static string TagFor(string name) => string.Join("::", name.Split('/').Select(part => Capitalize(part, ['-'])));

    /// <summary>Whether a string reads the same when it is written as HTML text.</summary>
    public static bool IsPlainText(string value) => !value.AsSpan().ContainsAny(@"<&{}\");

    /// <summary>A string literal's value as a quoted attribute, if it reads the same that way.</summary>
    public static string? AsAttributeValue(StringLiteral literal, RuleContext context) =>
        context.Text[literal.Span.Start] is var quote && IsPlainText(literal.Value) && !literal.Value.Contains(quote) ? context.TextOf(literal) : null;

    private static string Capitalize(string words, char[] separators) =>
        string.Concat(words.Split(separators, StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
