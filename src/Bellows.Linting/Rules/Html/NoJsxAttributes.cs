namespace Bellows.Linting.Rules;

/// <summary>React's spellings of attributes, such as <c>className</c>, are not HTML's.</summary>
[Rule("no-jsx-attributes", Fixes = true)]
[Example("<div className=\"a\"></div>", "<div class=\"a\"></div>")]
internal sealed class NoJsxAttributes : Rule, IChecks<AttributeNode>
{
    private static readonly HashSet<string> Spellings = Names.Set("""
        acceptCharset accessKey allowFullScreen allowTransparency autoComplete autoFocus autoPlay cellPadding cellSpacing charSet className colSpan
        contentEditable contextMenu crossOrigin dateTime encType formAction formEncType formMethod formNoValidate formTarget frameBorder httpEquiv
        inputMode keyType marginHeight marginWidth maxLength minLength noValidate radioGroup readOnly rowSpan spellCheck srcDoc srcSet tabIndex useMap
        """);

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Name.AsSpan().ContainsAnyInRange('A', 'Z') && Spellings.Contains(node.Name))
        {
            var name = node.Name switch { "className" => "class", "acceptCharset" or "httpEquiv" => Names.Dasherize(node.Name), _ => node.Name.ToLowerInvariant() };
            context.Report(node, $"`{node.Name}` is React's spelling. HTML's is `{name}`.", node.ParentElement!.Has(name) ? null : Fix.Replace(node.NameSpan, name));
        }
    }
}
