using Bellows.Workspace.Files;

namespace Bellows.Linting.Todos;

/// <summary><c>.lint-todo</c>: a log of additions and removals, shared with other linters.</summary>
internal sealed class TodoFile
{
    private static readonly TimeSpan StaleLock = TimeSpan.FromSeconds(10);

    private readonly string _path;
    private readonly TextFile _file;
    private readonly List<string> _lines;

    public TodoFile(string workingDirectory)
    {
        _path = PathIn(workingDirectory);
        _file = !Path.Exists(_path) ? new TextFile("", TextFile.Utf8)
            : Directory.Exists(_path) ? throw new LintException($"{_path} is a folder, as in old versions; convert it with `npx @lint-todo/migrator .`")
            : TextFile.TryRead(_path, out var file, out var problem) ? file
            : throw new LintException($"{_path}: {problem}");
        _lines = [.. _file.Text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];

        // Both sides of a merge conflict are entries of the log, so both are kept.
        HadConflicts = _lines.RemoveAll(line => line.Length >= 7 && line[0] is '<' or '=' or '>' or '|' && !line.AsSpan(0, 7).ContainsAnyExcept(line[0])) > 0;
        var live = new Dictionary<TodoKey, int>();
        var added = new List<Todo?>();
        foreach (var line in _lines)
        {
            switch (Todo.Parse(line))
            {
                case (true, var todo) when live.TryAdd(todo.Key, added.Count):
                    added.Add(todo);
                    break;
                case (false, var todo) when live.Remove(todo.Key, out var index):
                    added[index] = null;
                    break;
                case null:
                    UnreadableLines.Add(line);
                    break;
            }
        }

        Todos = [.. added.OfType<Todo>()];
    }

    public List<Todo> Todos { get; }

    public bool HadConflicts { get; }

    /// <summary>They are passed over, and kept.</summary>
    public List<string> UnreadableLines { get; } = [];

    public static string PathIn(string workingDirectory) => Path.Join(workingDirectory, ".lint-todo");

    /// <summary>Holds off other runs until it is disposed. It takes the name that @lint-todo/utils locks with.</summary>
    public static IDisposable Lock(string workingDirectory)
    {
        var path = PathIn(workingDirectory) + ".lock";
        for (var deadline = DateTime.UtcNow + (3 * StaleLock); ; Thread.Sleep(20))
        {
            try
            {
                if (Path.Exists(path) && (DateTime.UtcNow - File.GetLastWriteTimeUtc(path)).Duration() is var age && age > StaleLock && Path.Exists(path))
                {
                    (Directory.Exists(path) ? Directory.Delete : (Action<string>)File.Delete)(path);
                }

                return File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, FileOptions.DeleteOnClose);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (DateTime.UtcNow > deadline || (error is UnauthorizedAccessException && !Path.Exists(path)))
                {
                    throw new LintException($"{path} cannot be taken: {FileProblem.Describe(error, path)}");
                }
            }
        }
    }

    public void Append(IEnumerable<string> lines) => Write([.. _lines, .. lines]);

    /// <summary>Keeps only the todos that still stand. Returns how many lines went.</summary>
    public int Compact()
    {
        List<string> kept = [.. Todos.GroupBy(todo => todo.Key.Path).SelectMany(ofFile => ofFile).Select(todo => todo.ToLine("add")), .. UnreadableLines];
        Write(kept);
        return _lines.Count - kept.Count;
    }

    private void Write(List<string> lines)
    {
        var end = _file.Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : _file.Text == "" ? Environment.NewLine : "\n";
        if (!AtomicFile.TryWrite(_path, _file.Encode(string.Join(end, lines.Append(""))), out var problem))
        {
            throw new LintException($"{_path}: {problem}");
        }
    }
}
