using Bellows.Compiler.Modules;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>A change made to templates before they are compiled.</summary>
internal interface ITemplateTransform
{
    void Apply(TemplateJob job);
}

/// <summary>One template on its way through the transforms.</summary>
internal sealed class TemplateJob(ScriptContext module, EmbeddedTemplate embedded, Template tree, ModuleScope scope, bool keepsText)
{
    public ScriptContext Module { get; } = module;

    public EmbeddedTemplate Embedded { get; } = embedded;

    /// <summary>Parsed as rendered. Its spans are in <see cref="EmbeddedTemplate.Text"/>.</summary>
    public Template Tree { get; } = tree;

    public ModuleScope Scope { get; } = scope;

    /// <summary>Set when the template leaves as text. A transform then makes each change to the tree here too.</summary>
    public TextEdits? Edits { get; } = keepsText ? new TextEdits(embedded.Text) : null;

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Problems in other files that the template brings in.</summary>
    public List<(SourceText, Diagnostic)> OtherProblems => field ??= [];

    public void Report(TextSpan span, string message, string? help = null) => Diagnostics.Add(new Diagnostic(span, message, help));

    /// <summary>Gives the path to put in a node's place.</summary>
    public PathExpression PathInPlaceOf(TemplateNode node, string name)
    {
        Edits?.Replace(node.Span, name);
        return new PathExpression { HeadKind = HeadKind.Variable, Head = name, Span = node.Span };
    }
}
