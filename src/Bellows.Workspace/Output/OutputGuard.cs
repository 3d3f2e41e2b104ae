using Bellows.Text;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Output;

/// <summary>Decides, by real path, where output may go and what may be deleted to make room for it.</summary>
/// <param name="sources">Folders of sources besides the usual ones.</param>
/// <param name="inputs">The files and folders that the command read.</param>
internal sealed class OutputGuard(string root, IEnumerable<string> sources, IEnumerable<string> inputs)
{
    private readonly ProjectFiles _project = new(root, sources, inputs);

    /// <summary>For a command that works in any folder, with or without a project.</summary>
    public static OutputGuard Around(string folder, IEnumerable<string> inputs) => new(
        Path.GetDirectoryName(ConfigFiles.FindUp(folder, "package.json")) ?? folder,
        [],
        inputs.Select(input => Path.GetFullPath(input, folder)));

    /// <summary>The real path of a folder for output, which need not exist yet.</summary>
    public string Locate(string folder)
    {
        if (folder == "" || folder.Contains('\0'))
        {
            throw new ProjectException("The output folder has no usable name", "name one, such as dist");
        }

        var real = RealPaths.Of(Path.Combine(_project.Root, folder));
        RequireFolder(real);
        return real;
    }

    /// <summary>As <see cref="Locate"/>, for a whole build, which must keep apart from the project's files.</summary>
    public string LocateBuild(string folder)
    {
        var real = Locate(folder);
        var installed = RealPaths.Of($"{_project.Root}/node_modules");
        var own = _project.SourceFolders.Append(installed).Where(Path.Exists);
        var held = own.Append(_project.Root).FirstOrDefault(place => RealPaths.IsWithin(place, real));
        var liesInside = _project.IsInSourceFolder(real) || RealPaths.IsWithin(real, installed);
        if (held is null && !liesInside && !_project.IsVersionControl(real))
        {
            return real;
        }

        var example = FirstFileIn(held ?? real);
        var problem = example is null
            ? "lies among the project's own files"
            : $"holds the project's own files, such as {Show(example)}";
        throw new ProjectException($"The output folder {Show(real)} {problem}", "choose an empty folder, such as dist");
    }

    public bool IsInProject(string real) => RealPaths.IsWithin(real, _project.Root);

    /// <summary>Stops the command if the plan would lose somebody's work.</summary>
    public void Check(OutputPlan plan)
    {
        var targets = TargetsOf(plan);
        if (targets.Keys.FirstOrDefault(_project.IsVersionControl) is { } stray)
        {
            throw new ProjectException($"The output would write {Show(stray)}, which belongs to version control");
        }

        var old = plan.OldEntries();
        var replaced = targets.Where(target => Path.Exists(target.Key) && !target.Value.IsAt(target.Key));
        List<string> atStake =
        [
            .. old.Select(entry => plan.PathOf(entry.Name)).Where(path => !targets.ContainsKey(path)),
            .. replaced.Select(target => target.Key),
        ];
        var earlier = new EarlierOutput(plan, _project.Root, atStake);
        foreach (var file in atStake)
        {
            var claim = FirmClaimOn(file, plan) ?? (earlier.Includes(file) ? null : LikelyClaimOn(file, plan));
            if (claim is not null)
            {
                var verb = targets.ContainsKey(file) ? "overwrite" : "delete";
                throw new ProjectException(
                    $"The output would {verb} {Show(file)}, which {claim}. Nothing was changed",
                    "choose another place for the output, or move that file away");
            }
        }
    }

    /// <summary>A reason that holds even if an earlier run seems to have written the file.</summary>
    private string? FirmClaimOn(string file, OutputPlan plan)
    {
        if (_project.IsVersionControl(file))
        {
            return "belongs to version control";
        }

        if (_project.IsInput(file))
        {
            return "is an input";
        }

        if (plan.Kind is OutputKind.Site or OutputKind.Modules && _project.IsInSourceFolder(file))
        {
            return "is a source file";
        }

        if (plan.Empties && _project.IsInstalled(plan.Folder))
        {
            return "belongs to an installed package";
        }

        var folder = DiskView.ParentOf(file)!;
        var isManifest = Path.GetFileName(file) == "package.json" && !_project.IsInstalled(file);
        return isManifest && ProjectFiles.IsEmberProject(folder) && !EarlierOutput.IsElectronApp(folder)
            ? "is one of a project's own files"
            : null;
    }

    private string? LikelyClaimOn(string file, OutputPlan plan)
    {
        if (!RealPaths.IsWithin(file, plan.Folder))
        {
            return $"a link in {Show(plan.Folder)} leads to";
        }

        return plan.Kind switch
        {
            OutputKind.Configured => null,
            OutputKind.Report when ProjectFiles.IsCode(file) => "is a source file",
            _ => _project.ClaimOn(file),
        };
    }

    /// <summary>Where each file lands. Emptying first takes away every link and file that is in the way.</summary>
    private Dictionary<string, OutputFile> TargetsOf(OutputPlan plan)
    {
        var targets = new Dictionary<string, OutputFile>(RealPaths.Comparer);
        var byFolder = plan.Files.GroupBy(file => DiskView.ParentOf(DiskView.Normalize(plan.PathOf(file.Name)))!);
        foreach (var group in byFolder)
        {
            if (!RealPaths.IsWithin(group.Key, plan.Folder))
            {
                var name = CodeFrame.Printable(group.First().Name);
                throw new ProjectException($"`{name}` leads out of the output folder");
            }

            var isCleared = plan.Clears(group.Key);
            var folder = isCleared ? group.Key : RealPaths.Of(group.Key);
            if (!isCleared)
            {
                RequireFolder(folder);
            }

            // What lies behind a link that goes is not touched.
            foreach (var file in isCleared && RealPaths.Of(folder) != folder ? [] : group.AsEnumerable())
            {
                var target = $"{folder.TrimEnd('/')}/{Path.GetFileName(file.Name)}";
                if (!Directory.Exists(target) || RealPaths.IsLink(target))
                {
                    targets[target] = file;
                }
                else if (!isCleared)
                {
                    throw new ProjectException($"{Show(target)} is a folder, so a file cannot be written there");
                }
            }
        }

        return targets;
    }

    private void RequireFolder(string folder)
    {
        var existing = folder;
        while (!Path.Exists(existing) && DiskView.ParentOf(existing) is { } parent)
        {
            existing = parent;
        }

        if (Path.Exists(existing) && !Directory.Exists(existing))
        {
            var cause = existing == folder ? "It" : Show(existing);
            throw new ProjectException($"{Show(folder)} could not be written: {cause} is a file, not a folder");
        }
    }

    /// <summary>Stops at the first, since the folder may be huge.</summary>
    private static string? FirstFileIn(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        return Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", options).FirstOrDefault() : null;
    }

    private string Show(string path) => CodeFrame.Printable(
        IsInProject(DiskView.Normalize(path)) ? Path.GetRelativePath(_project.Root, path).Replace('\\', '/') : path);
}
