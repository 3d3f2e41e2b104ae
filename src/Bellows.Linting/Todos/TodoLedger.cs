using Bellows.Linting.Configuration;

namespace Bellows.Linting.Todos;

/// <summary>Matches a run's errors with the todos, and brings <c>.lint-todo</c> up to date.</summary>
internal sealed class TodoLedger(LintOptions options, LintConfig config, TodoSchedule schedule, TextWriter log)
{
    /// <summary>Leaves the findings as they are, and overdue todos in the file.</summary>
    public bool OnlyRecords { get; init; }

    /// <summary>Lowers the severity of the findings that have a todo. Returns how many todos were added and removed.</summary>
    public (int Added, int Removed) Settle(IReadOnlyList<FileResult> results)
    {
        var file = new TodoFile(options.WorkingDirectory);
        if (file.UnreadableLines is [var first, ..])
        {
            log.WriteLine($"warning  .lint-todo has lines that are not todos, such as: {CodeFrame.Printable(first[..Math.Min(first.Length, 100)])}");
        }

        var plan = MakePlan(file, results);
        if (plan.Added.Count + plan.Removed.Count > 0 || file.HadConflicts || options.UpdatesTodos)
        {
            using var turn = TodoFile.Lock(options.WorkingDirectory);
            var latest = new TodoFile(options.WorkingDirectory);
            plan = latest.Todos.SequenceEqual(file.Todos) ? plan : MakePlan(latest, results);
            latest.Append([.. plan.Added.Select(todo => todo.ToLine("add")), .. plan.Removed.Select(todo => todo.ToLine("remove"))]);
        }

        plan.Severities.ForEach(change => change.Finding.Severity = change.Severity);
        foreach (var (result, todo) in plan.Stale)
        {
            var message = $"A todo of `{todo.Key.Rule}` is done. Remove it with `bellows lint {todo.Key.Path} --clean-todo`.";
            result.Findings.Add(new Finding { Rule = "invalid-todo-violation-rule", Message = message, IsFixable = true });
        }

        return (plan.Added.Count, plan.Removed.Count);
    }

    private static Todo? Take(Dictionary<TodoKey, Queue<Todo>> byContent, HashSet<Todo> left, TodoKey key)
    {
        while (byContent.TryGetValue(key with { Range = "" }, out var queue) && queue.TryDequeue(out var todo))
        {
            if (left.Remove(todo))
            {
                return todo;
            }
        }

        return null;
    }

    private Plan MakePlan(TodoFile file, IReadOnlyList<FileResult> results)
    {
        var plan = new Plan();
        var byPath = file.Todos.Where(todo => todo.Key.Engine == Todo.Engine).ToLookup(todo => todo.Key.Path);
        foreach (var result in results)
        {
            var path = LintFile.Relative(options.WorkingDirectory, result.Path);
            if (options.UpdatesTodos || byPath.Contains(path))
            {
                PlanFile(plan, result, path, [.. byPath[path]]);
            }
        }

        return plan;
    }

    private void PlanFile(Plan plan, FileResult result, string path, List<Todo> todos)
    {
        var errors = result.Findings.FindAll(finding => finding is { Severity: Severity.Error, Rule: not null });
        var keys = errors.ConvertAll(finding => new TodoKey(Todo.Engine, finding.Rule!, Todo.RangeOf(finding.Start), Sha1.Hex(finding.Source.Span), path));
        var (left, byKey) = (todos.ToHashSet(), todos.ToDictionary(todo => todo.Key));
        var byContent = todos.GroupBy(todo => todo.Key with { Range = "" }).ToDictionary(group => group.Key, group => new Queue<Todo>(group));

        // First those in the same place, then those that moved. The file holds one todo for findings that are alike in everything.
        var matches = keys.ConvertAll(key => byKey.GetValueOrDefault(key));
        left.ExceptWith(matches.OfType<Todo>());
        var (today, cleans, moved) = (TodoSchedule.Today, options.CleansTodos || options.Fixes, new Dictionary<TodoKey, Todo>());
        var (named, isWhole) = (config.For(path).Named, !result.Findings.Exists(finding => finding.Rule is null));
        bool IsOurs(Todo todo) => isWhole && !options.OverridesConfig && named.GetValueOrDefault(todo.Key.Rule) is { IsBroken: false };
        for (var i = 0; i < errors.Count; i++)
        {
            var todo = matches[i] ?? moved.GetValueOrDefault(keys[i]) ?? Take(byContent, left, keys[i]) ?? TakeFromOtherLineEnds(errors[i], keys[i]);
            if (todo is null && options.UpdatesTodos && !path.AsSpan().ContainsAny('\r', '\n'))
            {
                plan.Added.Add(todo = schedule.Create(keys[i]));
            }

            if (todo is not null && !OnlyRecords)
            {
                plan.Severities.Add((errors[i], todo.SeverityOn(today)));
                if (moved.TryAdd(keys[i], todo) && todo.SeverityOn(today) == Severity.Error && cleans && IsOurs(todo))
                {
                    plan.Removed.Add(todo);
                }
            }
        }

        var done = todos.Where(todo => left.Contains(todo) && IsOurs(todo));
        plan.Removed.AddRange(cleans || options.UpdatesTodos ? done : []);
        plan.Stale.AddRange(cleans || options.UpdatesTodos ? [] : done.Select(todo => (result, todo)));

        // The todo may come from a checkout with other line ends.
        Todo? TakeFromOtherLineEnds(Finding finding, TodoKey key) => left.Count > 0 && finding.Source.ToString() is var source && source.Contains('\n')
            ? Take(byContent, left, key with { Hash = Sha1.Hex(source.Contains('\r') ? source.Replace("\r\n", "\n") : source.Replace("\n", "\r\n")) })
            : null;
    }

    private sealed class Plan
    {
        public List<Todo> Added { get; } = [];

        public List<Todo> Removed { get; } = [];

        public List<(FileResult Result, Todo Todo)> Stale { get; } = [];

        public List<(Finding Finding, Severity Severity)> Severities { get; } = [];
    }
}
