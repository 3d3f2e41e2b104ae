namespace Bellows.Syntax.Styles;

/// <summary>The keys of the object that importing a CSS module gives.</summary>
internal sealed class CssModuleNames
{
    private readonly StyleSheet _sheet;

    /// <param name="isLocal">False in global mode, where only what <c>:local</c> marks is exported.</param>
    public CssModuleNames(StyleSheet sheet, bool isLocal = true)
    {
        _sheet = sheet;
        Read(sheet.Nodes, isLocal, []);
    }

    /// <summary>Local classes, and what <c>@value</c> and <c>:export</c> define.</summary>
    public SortedSet<string> Declared { get; } = new(StringComparer.Ordinal);

    /// <summary>Ids and keyframes, which are exported as well but seldom meant to be.</summary>
    public HashSet<string> Incidental { get; } = [];

    /// <summary>Another file or a preprocessor may add names.</summary>
    public bool IsOpen { get; private set; }

    private void Read(List<CssNode> nodes, bool isLocal, List<string> enclosing)
    {
        var text = _sheet.Text;
        foreach (var node in nodes)
        {
            var value = node.Value.Of(text);
            if (node.Kind == CssKind.Rule && value is ":export")
            {
                Declared.UnionWith(node.Children!.Where(child => child.Kind == CssKind.Declaration).Select(child => child.Name.Of(text).ToString()));
            }
            else if (node.Kind == CssKind.Rule)
            {
                IsOpen |= value.Contains("#{", StringComparison.Ordinal);
                var selectors = SelectorParser.Parse(text, node.Value);
                Read(selectors, isLocal, enclosing);
                Read(node.Children!, value is ":local" || (isLocal && value is not ":global"), NestedNames.EndsOf(selectors, enclosing).FindAll(Declared.Contains));
            }
            else if (_sheet.IsAtRule(node, "keyframes"))
            {
                Incidental.Add(CssText.Decode(value));
            }
            else if (_sheet.IsAtRule(node, "value"))
            {
                ReadValueRule(value.ToString());
            }
            else if (node.Kind == CssKind.AtRule)
            {
                IsOpen |= node.Name.Of(text) is "import" or "use" or "include" or "forward";
                if (_sheet.IsAtRule(node, "scope"))
                {
                    ScopePrelude.SelectorsOf(text, node).ForEach(selectors => Read(selectors, isLocal, []));
                }

                Read(node.Children ?? [], isLocal, enclosing);
            }
        }
    }

    private void Read(List<Selector> selectors, bool startsLocal, List<string> enclosing)
    {
        foreach (var selector in selectors)
        {
            var isLocal = startsLocal;
            foreach (var part in selector.Compounds.SelectMany(compound => compound.Parts))
            {
                var switched = part.IsPseudoClass("local") || (isLocal && !part.IsPseudoClass("global"));
                if (part.Arguments is not null)
                {
                    Read(part.Arguments, switched, enclosing);
                    continue;
                }

                isLocal = switched;
                if (isLocal && _sheet.Text.AsSpan(part.Span.End) is not ['#', '{', ..])
                {
                    Declared.UnionWith(NestedNames.Of(part, enclosing));
                    Incidental.UnionWith(part.Kind == SimpleKind.Id ? [part.Name] : []);
                }
            }
        }
    }

    /// <summary>Either <c>name: value</c> or <c>a, b as c from "file"</c>.</summary>
    private void ReadValueRule(string prelude)
    {
        var from = prelude.LastIndexOf(" from ", StringComparison.Ordinal);
        if (from < 0 || prelude.AsSpan(0, from).Contains(':'))
        {
            Declared.Add(prelude[..CssText.SkipName(prelude, 0)]);
            return;
        }

        Declared.UnionWith(prelude[..from].Trim('(', ')').Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(item => item.Split(' ')[^1]));
    }
}
