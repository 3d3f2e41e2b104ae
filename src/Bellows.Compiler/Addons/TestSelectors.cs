using Bellows.Compiler.Modules;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Addons;

/// <summary>Removes <c>data-test-*</c> attributes, arguments and properties, as ember-test-selectors does for production.</summary>
internal sealed class TestSelectors : ITemplateTransform
{
    private const string Prefix = "data-test-";
    private const string OptInProperty = "supportsDataTestProperties";

    public static bool MayApply(string text) => text.Contains(Prefix, StringComparison.Ordinal) || text.Contains(OptInProperty, StringComparison.Ordinal);

    public static void StripProperties(ScriptContext context)
    {
        if (!MayApply(context.Source.Text))
        {
            return;
        }

        foreach (var node in context.Script.Program.DescendantsAndSelf())
        {
            var name = node is Property { Kind: MemberKind.Field, Parent: ObjectExpression } property ? property.Name : (node as ClassMember is { Kind: MemberKind.Field } field ? field.Name : null);
            if (name is not null && (name.StartsWith(Prefix, StringComparison.Ordinal) || name == OptInProperty))
            {
                // An object's member takes its comma along.
                var span = new TextSpan(node.Start, node is Property ? node.NextSibling?.Start ?? node.Parent!.End - 1 : node.End);
                context.MarkRemoved(span);
                context.Edits.Replace(span, node is Property ? "" : ";");
            }
        }
    }

    public void Apply(TemplateJob job)
    {
        if (job.Embedded.Text.Contains(Prefix, StringComparison.Ordinal))
        {
            new Stripper(job).Visit(job.Tree);
        }
    }

    private sealed class Stripper(TemplateJob job) : TemplateWalker
    {
        public override void Visit(TemplateNode node)
        {
            if (node is Element element)
            {
                element.Attributes = Array.FindAll(element.Attributes, attribute => Keeps(attribute, attribute.Name));
            }
            else if (node is CallNode call and (Mustache or Syntax.Templates.BlockStatement))
            {
                call.Params = Array.FindAll(call.Params, param => Keeps(param, (param as StringLiteral)?.Value ?? (param as PathExpression)?.Original));
                call.Hash = Array.FindAll(call.Hash, pair => Keeps(pair, pair.Key));
            }

            VisitChildren(node);
        }

        private bool Keeps(TemplateNode node, string? name)
        {
            if (name?.Contains(Prefix, StringComparison.Ordinal) != true)
            {
                return true;
            }

            job.Edits?.Remove(node.Span);
            return false;
        }
    }
}
