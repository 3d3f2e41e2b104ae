using Bellows.Compiler.Templates;
using Bellows.Syntax.Templates;

namespace Bellows.Compiler.Addons;

/// <summary>
/// Adds what <c>local-class</c> names to <c>class</c>, through the helper of ember-css-modules. It changes the tree
/// alone, so it serves only for the wire format.
/// </summary>
internal sealed class LocalClasses(string fileExtension, bool includesExtension) : ITemplateTransform
{
    private const string Name = "local-class";

    public void Apply(TemplateJob job)
    {
        // The addon leaves alone a template that a script holds.
        if (job.Embedded.ModuleName is { } template && job.Embedded.Text.Contains(Name, StringComparison.Ordinal))
        {
            new Rewriter(job, SheetOf(template)).Visit(job.Tree);
        }
    }

    private string SheetOf(string template)
    {
        var stem = Path.ChangeExtension(template, null);
        var extension = includesExtension ? "." + fileExtension : "";
        if (stem.EndsWith("template", StringComparison.Ordinal))
        {
            return stem[..^"template".Length] + "styles" + extension;
        }

        if (stem.IndexOf("/templates/", StringComparison.Ordinal) is >= 0 and var at)
        {
            return $"{stem[..at]}/styles/{stem[(at + "/templates/".Length)..]}{extension}";
        }

        return stem.Contains("/components/", StringComparison.Ordinal) ? $"{stem}.{fileExtension}" : stem + extension;
    }

    private sealed class Rewriter(TemplateJob job, string sheet) : TemplateWalker
    {
        public override void Visit(TemplateNode node)
        {
            if (node is Element element && element.FindAttribute(Name) is { } local)
            {
                RewriteElement(element, local);
            }
            else if (node is CallNode { Name: Name } helper and not Modifier)
            {
                helper.Hash = helper.FindPair("from") is null ? [.. helper.Hash, From(helper)] : helper.Hash;
            }
            else if (node is CallNode call and (Mustache or BlockStatement) && call.FindPair(Name) is { } pair)
            {
                RewriteInvocation(call, pair);
            }

            VisitChildren(node);
        }

        private static PathExpression PathTo(string name, TemplateNode place) => PathExpression.Of(name, place.Span);

        private static StringLiteral Text(string value, TemplateNode place) => new() { Value = value, Span = place.Span };

        private static SubExpression AsCall(Mustache mustache) =>
            new() { Callee = mustache.Callee, Params = mustache.Params, Hash = mustache.Hash, Span = mustache.Span };

        private static TemplateNode[] ArgumentsFrom(Concat concat) => Array.ConvertAll(concat.Parts, part => part switch
        {
            Mustache { HasArguments: true } mustache => AsCall(mustache),
            Mustache mustache => mustache.Callee,
            _ => Text(((TextNode)part).Chars, part),
        });

        private HashPair From(TemplateNode place) => new() { Key = "from", Value = Text(sheet, place), Span = place.Span };

        private void RewriteElement(Element element, AttributeNode local)
        {
            TemplateNode names = local.Value switch
            {
                Mustache mustache => AsCall(mustache),
                Concat concat => new SubExpression { Callee = PathTo("concat", local), Params = ArgumentsFrom(concat), Span = local.Span },
                var text => Text(((TextNode)text).Chars, local),
            };
            var lookup = new Mustache { Callee = PathTo(Name, local), Params = [names], Hash = [From(local)], Span = local.Span };
            var space = new TextNode { Value = " ".AsMemory(), Span = local.Span };
            var plain = element.FindAttribute("class");
            TemplateNode[] parts = plain?.Value switch
            {
                null => [lookup],
                TextNode text => [new TextNode { Value = (text.Chars + " ").AsMemory(), Span = text.Span }, lookup],
                Concat concat => [new Mustache { Callee = PathTo("concat", plain), Params = ArgumentsFrom(concat), Span = plain.Span }, space, lookup],
                var mustache => [mustache, space, lookup],
            };
            var joined = new AttributeNode { Name = "class", Value = new Concat { Parts = parts, Span = local.Span }, Span = local.Span };
            element.Attributes = [joined, .. element.Attributes.Where(other => other != local && other != plain)];
        }

        private void RewriteInvocation(CallNode call, HashPair local)
        {
            if (local.Value is not (StringLiteral or SubExpression))
            {
                job.Report(local.Span, "`local-class` takes a string or a helper's result here", "wrap the value in (concat …)");
                return;
            }

            var lookup = new SubExpression { Callee = PathTo(Name, local), Params = [local.Value], Hash = [From(local)], Span = local.Span };
            var plain = call.FindPair("class");
            TemplateNode[] parts = plain?.Value switch
            {
                null => [lookup],
                StringLiteral text => [Text(text.Value + " ", text), lookup],
                var value => [value, Text(" ", value), lookup],
            };
            var joined = new SubExpression { Callee = PathTo("concat", local), Params = parts, Span = local.Span };
            var others = call.Hash.Where(other => other != local && other != plain);
            call.Hash = [.. others, new HashPair { Key = "class", Value = joined, Span = local.Span }];
        }
    }
}
