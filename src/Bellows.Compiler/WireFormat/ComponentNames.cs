using System.Text;

namespace Bellows.Compiler.WireFormat;

/// <summary>Between a component's tag, <c>Shop::PriceTag</c>, and the name that it resolves by, <c>shop/price-tag</c>.</summary>
internal static class ComponentNames
{
    public static string ToTag(string name) =>
        string.Join("::", name.Split('/').Select(part => string.Concat(part.Split('-', StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]))));

    public static string FromTag(string tag)
    {
        var name = new StringBuilder(tag.Length + 4);
        for (var i = 0; i < tag.Length; i++)
        {
            if (tag.AsSpan(i).StartsWith("::"))
            {
                name.Append('/');
                i++;
            }
            else if (char.IsAsciiLetterUpper(tag[i]))
            {
                name.Append(i > 0 && char.IsAsciiLetterOrDigit(tag[i - 1]) ? "-" : "").Append(char.ToLowerInvariant(tag[i]));
            }
            else
            {
                name.Append(tag[i]);
            }
        }

        return name.ToString();
    }
}
