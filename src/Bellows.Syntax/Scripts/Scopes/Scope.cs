using Bellows.Text;

namespace Bellows.Syntax.Scripts;

internal enum ScopeKind
{
    Module,

    /// <summary>A function's parameters and own name.</summary>
    Function,

    /// <summary>The body of a function, static block or namespace: where <c>var</c> stops.</summary>
    Body,
    Block,
    Catch,
    Class,
    Enum,
}

internal sealed class Scope
{
    private Dictionary<string, Binding>? _bindings;
    private List<Scope>? _children;

    public Scope(ScopeKind kind, ScriptNode node, TextSpan span, Scope? parent)
    {
        (Kind, Node, Span, Parent) = (kind, node, span, parent);
        if (parent is not null)
        {
            (parent._children ??= []).Add(this);
        }
    }

    public ScopeKind Kind { get; }

    public ScriptNode Node { get; }

    public TextSpan Span { get; }

    public Scope? Parent { get; }

    /// <summary>What this scope itself declares.</summary>
    public IEnumerable<Binding> Bindings => (IEnumerable<Binding>?)_bindings?.Values ?? [];

    public Binding? LookupOwn(string name) => _bindings is not null && _bindings.TryGetValue(name, out var binding) ? binding : null;

    /// <summary>The nearest value of this name, or failing that the nearest type.</summary>
    public Binding? Lookup(string name)
    {
        Binding? type = null;
        for (var scope = this; scope is not null; scope = scope.Parent)
        {
            if (scope.LookupOwn(name) is { } binding)
            {
                if (binding.Kind != BindingKind.Type)
                {
                    return binding;
                }

                type ??= binding;
            }
        }

        return type;
    }

    /// <summary>The names of the values that can be seen from here, nearest first.</summary>
    public IEnumerable<string> VisibleNames()
    {
        for (var scope = this; scope is not null; scope = scope.Parent)
        {
            foreach (var binding in scope.Bindings.Where(binding => !binding.IsTypeOnly))
            {
                yield return binding.Name;
            }
        }
    }

    public void Add(Binding binding) => (_bindings ??= [])[binding.Name] = binding;

    public Scope InnermostAt(int offset)
    {
        var scope = this;
        while (scope._children is { } children)
        {
            var (low, high) = (0, children.Count);
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = children[middle].Span.End <= offset ? (middle + 1, high) : (low, middle);
            }

            if (low == children.Count || children[low].Span.Start > offset)
            {
                break;
            }

            scope = children[low];
        }

        return scope;
    }
}
