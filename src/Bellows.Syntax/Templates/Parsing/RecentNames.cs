using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Gives a repeated name of a tag, an attribute or a key the string that it had before.</summary>
internal sealed class RecentNames
{
    private readonly RecentTexts<Name> _names = new();

    public string Of(string text, TextSpan span)
    {
        var rest = text.AsSpan(span.Start);
        return span.Length <= TemplateCharacters.PlainLength(rest) ? _names.For(rest, span.Length).Text ??= span.Of(text).ToString() : span.Of(text).ToString();
    }

    private struct Name
    {
        public string? Text;
    }
}
