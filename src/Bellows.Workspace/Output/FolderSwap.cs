using System.Runtime.InteropServices;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Output;

/// <summary>Puts a finished folder in the place of an old one, so that readers see one or the other.</summary>
internal static partial class FolderSwap
{
    private const int CurrentFolder = -100;
    private const uint Exchange = 2;

    /// <summary>Where the folder cannot be replaced as a whole, the files go one by one.</summary>
    /// <param name="plan">One that <see cref="OutputGuard"/> has checked.</param>
    public static void Publish(OutputPlan plan, string staging)
    {
        var isBeside = DiskView.ParentOf(RealPaths.Of(staging)) == DiskView.ParentOf(plan.Folder);
        if (isBeside && TryMove(staging, plan.Folder))
        {
            return;
        }

        // A kill in the middle of a swap would leave these in a folder that the next build clears away.
        var keepsFiles = !plan.Empties || Array.Exists(OutputPlan.KeptNames, name => Path.Exists(plan.PathOf(name)));
        if (!isBeside || keepsFiles || !TryExchange(plan.Folder, staging))
        {
            OutputWriter.Write(plan);
        }

        Directory.Delete(staging, recursive: true);
    }

    private static bool TryExchange(string target, string staging)
    {
        if (FileStatus.Of(target)?.TryApplyTo(staging) == false)
        {
            return false;
        }

        try
        {
            if (OperatingSystem.IsLinux() && RenameAt2(CurrentFolder, staging, CurrentFolder, target, Exchange) == 0)
            {
                return true;
            }
        }
        catch (EntryPointNotFoundException)
        {
            // Older C libraries lack the call; two renames follow.
        }

        var aside = staging + ".old";
        if (!TryMove(target, aside))
        {
            return false;
        }

        Directory.Move(staging, target);
        Directory.Move(aside, staging);
        return true;
    }

    /// <summary>It fails if the new name is taken, and for a mount point or a folder in use on Windows.</summary>
    private static bool TryMove(string from, string to)
    {
        try
        {
            Directory.Move(from, to);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt2(int fromFolder, string from, int toFolder, string to, uint flags);
}
