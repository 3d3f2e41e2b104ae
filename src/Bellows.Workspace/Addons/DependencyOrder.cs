namespace Bellows.Workspace.Addons;

/// <summary>Orders named things by their <c>before</c> and <c>after</c> lists, with ties broken as Ember breaks them.</summary>
internal sealed class DependencyOrder
{
    private readonly OrderedDictionary<string, List<string>> _predecessors = [];
    private readonly HashSet<string> _hasSuccessor = [];

    public void Add(string name, IEnumerable<string> before, IEnumerable<string> after)
    {
        PredecessorsOf(name);
        foreach (var later in before)
        {
            PredecessorsOf(later).Add(name);
            _hasSuccessor.Add(name);
        }

        foreach (var earlier in after)
        {
            PredecessorsOf(earlier);
            PredecessorsOf(name).Add(earlier);
            _hasSuccessor.Add(earlier);
        }
    }

    /// <summary>Names that were only mentioned are in the result too.</summary>
    public List<string> Sort(string what)
    {
        var sorted = new List<string>();
        var done = new HashSet<string>();
        var path = new List<string>();

        // What only a cycle leads to is reached in the second round.
        foreach (var name in _predecessors.Keys.OrderBy(_hasSuccessor.Contains))
        {
            Visit(name);
        }

        return sorted;

        void Visit(string name)
        {
            if (path.IndexOf(name) is >= 0 and var start)
            {
                var cycle = string.Join(" → ", path.Skip(start).Append(name).Reverse());
                throw new ProjectException($"These {what} must each come before the next, in a cycle: {cycle}", "remove one of their `before` or `after` entries");
            }

            if (!done.Contains(name))
            {
                path.Add(name);
                _predecessors[name].ForEach(Visit);
                path.RemoveAt(path.Count - 1);
                done.Add(name);
                sorted.Add(name);
            }
        }
    }

    private List<string> PredecessorsOf(string name) => _predecessors.TryGetValue(name, out var list) ? list : _predecessors[name] = [];
}
