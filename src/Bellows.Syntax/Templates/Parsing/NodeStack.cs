namespace Bellows.Syntax.Templates;

/// <summary>Gathers the nodes of nested lists in one reused buffer, so that each list costs one exact array.</summary>
internal sealed class NodeStack<T>
    where T : TemplateNode
{
    // Code that all node types share would look this up at each use.
    private readonly T[] _empty = [];

    // The wrapper spares each store the type check that a covariant array needs.
    private Slot[] _slots = new Slot[32];

    public int Count { get; private set; }

    public T this[int index] => _slots[index].Node;

    public void Push(T node)
    {
        if (Count == _slots.Length)
        {
            Array.Resize(ref _slots, Count * 2);
        }

        _slots[Count++].Node = node;
    }

    public T Pop()
    {
        var node = _slots[--Count].Node;
        _slots[Count] = default;
        return node;
    }

    public T[] PopFrom(int mark, TemplateNode? parent) => mark == Count ? _empty : PopSome(mark, parent);

    public void Clear() => PopFrom(0, null);

    private T[] PopSome(int mark, TemplateNode? parent)
    {
        var nodes = new T[Count - mark];
        var target = nodes.AsSpan();
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = _slots[mark + i].Node;
            target[i].Parent = parent;
            _slots[mark + i] = default;
        }

        Count = mark;
        return nodes;
    }

    private struct Slot
    {
        public T Node;
    }
}
