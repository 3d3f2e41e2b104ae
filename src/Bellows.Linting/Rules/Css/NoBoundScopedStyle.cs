using Bellows.Compiler.ScopedStyles;

namespace Bellows.Linting.Rules;

/// <summary>Scoped CSS is extracted at build time, when no bound value exists. Pass the value in a custom property.</summary>
[Rule("no-bound-scoped-style")]
[Example("<style scoped>p { color: {{@color}}; }</style>", "<style scoped>p { color: var(--color); }</style>")]
internal sealed class NoBoundScopedStyle : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (context.IsScopedStyle(node) && new StyleElement(node, context.Text) is { IsInline: false } style)
        {
            style.Bound.ForEach(bound => context.Report(bound, $"{StyleElement.BoundValueMessage}. Set a custom property on an element, and read it with var()."));
        }
    }
}
