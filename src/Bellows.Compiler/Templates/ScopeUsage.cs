using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Templates;

namespace Bellows.Compiler.Templates;

/// <summary>Lists the names of a scope that a template uses.</summary>
internal sealed class ScopeUsage(TemplateScope scope) : TemplateWalker
{
    private readonly List<string> _names = [];
    private readonly HashSet<string> _seen = [];

    public static List<string> NamesUsedIn(Template template, TemplateScope scope)
    {
        var usage = new ScopeUsage(scope);
        usage.Visit(template);
        return usage._names;
    }

    public override void Visit(TemplateNode node)
    {
        var name = (node as PathExpression)?.Head ?? (node as Element)?.Tag.Split('.')[0];
        if (name is not null && !IsBlockParam(name) && scope.Contains(name) && _seen.Add(name))
        {
            _names.Add(name);
        }

        VisitChildren(node);
    }
}
