using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>What Linux and macOS know of a file, and .NET does not tell.</summary>
/// <param name="Names">The number of its hard links.</param>
internal sealed unsafe partial record FileStatus(int Mode, uint Names, uint Owner, uint Group)
{
    private const int KindMask = 0xF000, RegularKind = 0x8000, FolderKind = 0x4000, PermissionMask = 0xFFF;
    private const int CurrentFolder = -100, WriteAccess = 2;
    private const uint BasicFields = 0x7FF;

    public bool IsRegular => (Mode & KindMask) == RegularKind;

    public bool IsFolder => (Mode & KindMask) == FolderKind;

    /// <summary>Follows links. Null if there is no such file, and on another system.</summary>
    public static FileStatus? Of(string path)
    {
        // The offsets are those of `struct statx`, and of Darwin's `struct stat`.
        var data = stackalloc byte[256];
        if (OperatingSystem.IsLinux() && StatusOnLinux(CurrentFolder, path, 0, BasicFields, data) == 0)
        {
            return new(*(ushort*)(data + 28), *(uint*)(data + 16), *(uint*)(data + 20), *(uint*)(data + 24));
        }

        var isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        if (OperatingSystem.IsMacOS() && (isIntel ? StatusOnIntelMac(path, data) : StatusOnMac(path, data)) == 0)
        {
            return new(*(ushort*)(data + 4), *(ushort*)(data + 6), *(uint*)(data + 16), *(uint*)(data + 20));
        }

        return null;
    }

    /// <summary>Root may write any file, so the mode counts as well: it says what the owner wants.</summary>
    public static bool IsReadOnly(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        if (OperatingSystem.IsWindows())
        {
            return File.GetAttributes(path).HasFlag(FileAttributes.ReadOnly);
        }

        return !File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserWrite) || Access(path, WriteAccess) != 0;
    }

    /// <summary>Gives another file this mode, owner and group. False if only root could give it away.</summary>
    public bool TryApplyTo(string path)
    {
        var hasOwner = (Of(path) is { } now && now.Owner == Owner && now.Group == Group)
            || ChangeOwner(path, Owner, Group) == 0;

        // A new owner clears the set-user bit, so the mode comes second.
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, (UnixFileMode)(Mode & PermissionMask));
        }

        return hasOwner;
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatusOnLinux(int folder, string path, int flags, uint fields, byte* data);

    [LibraryImport("libSystem.dylib", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatusOnMac(string path, byte* data);

    [LibraryImport("libSystem.dylib", EntryPoint = "stat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatusOnIntelMac(string path, byte* data);

    [LibraryImport("libc", EntryPoint = "chown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ChangeOwner(string path, uint owner, uint group);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);
}
