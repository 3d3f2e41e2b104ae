using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Bellows.Text;

namespace Bellows.Workspace.Files;

/// <summary>A file's decoded text, without its BOM, and the encoding that writes it back the same way.</summary>
internal sealed record TextFile(string Text, Encoding Encoding)
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private static readonly Encoding[] MarkedEncodings =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    /// <summary>On failure, <paramref name="problem"/> is a sentence to print after the file's name.</summary>
    public static bool TryRead(string path, [NotNullWhen(true)] out TextFile? file, [NotNullWhen(false)] out string? problem) =>
        TryReadIfItHas(path, [], out file, out problem);

    /// <summary>Gives an empty text, without decoding, for a file that lacks the ASCII <paramref name="marker"/>.</summary>
    public static bool TryReadIfItHas(string path, ReadOnlySpan<byte> marker, [NotNullWhen(true)] out TextFile? file, [NotNullWhen(false)] out string? problem)
    {
        file = null;
        byte[]? buffer = null;
        try
        {
            if (ReadBytes(path, out buffer, out var filled) > Limits.MaxFileBytes)
            {
                problem = Limits.TooLargeMessage;
                return false;
            }

            var bytes = buffer.AsSpan(0, filled);
            return TryDecode(MayHave(bytes, marker) ? bytes : [], out file, out problem);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException or OutOfMemoryException)
        {
            problem = error is OutOfMemoryException ? FileProblem.DescribeFault(error) : FileProblem.Describe(error, path);
            return false;
        }
        finally
        {
            if (buffer is not null)
            {
                ArrayPool<byte>.Shared.Return(buffer);
            }
        }
    }

    /// <summary>UTF-16 would hide the ASCII <paramref name="marker"/>.</summary>
    public static bool MayHave(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> marker) => bytes is [0xFF or 0xFE, ..] || bytes.IndexOf(marker) >= 0;

    /// <summary>Whether other tools must not be left to read it: it is not UTF-8, or is too large. False for a file that cannot be read.</summary>
    public static bool NeedsOurReader(string path)
    {
        byte[]? buffer = null;
        try
        {
            return ReadBytes(path, out buffer, out var filled) > Limits.MaxFileBytes || !System.Text.Unicode.Utf8.IsValid(buffer.AsSpan(0, filled));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return false;
        }
        finally
        {
            if (buffer is not null)
            {
                ArrayPool<byte>.Shared.Return(buffer);
            }
        }
    }

    public static bool TryDecode(ReadOnlySpan<byte> bytes, [NotNullWhen(true)] out TextFile? file, [NotNullWhen(false)] out string? problem)
    {
        var encoding = Utf8;
        foreach (var marked in MarkedEncodings)
        {
            encoding = bytes.StartsWith(marked.Preamble) ? marked : encoding;
        }

        bytes = bytes[encoding.Preamble.Length..];
        try
        {
            (file, problem) = (new TextFile(encoding.GetString(bytes), encoding), null);
            return true;
        }
        catch (DecoderFallbackException error)
        {
            var line = Encoding.GetEncoding(encoding.CodePage).GetString(bytes[..Math.Clamp(error.Index, 0, bytes.Length)]).AsSpan().Count('\n') + 1;
            (file, problem) = (null, $"Line {line} has bytes that are not {encoding.WebName.ToUpperInvariant()}; save the file as UTF-8");
            return false;
        }
    }

    public byte[] Encode(string text) => [.. Encoding.Preamble, .. Encoding.GetBytes(text)];

    /// <summary>Gives the file's length, and reads it if that is within the limit.</summary>
    private static long ReadBytes(string path, out byte[]? buffer, out int filled) => LinuxFiles.TryRead(path, out buffer, out filled) ? filled : ReadAnywhere(path, out buffer, out filled);

    private static long ReadAnywhere(string path, out byte[]? buffer, out int filled)
    {
        // FileShare.ReadWrite | Delete spares a lock call for each file.
        using var handle = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var length = RandomAccess.GetLength(handle);
        (buffer, filled) = (length > Limits.MaxFileBytes ? null : ArrayPool<byte>.Shared.Rent((int)length), 0);
        while (buffer is not null && filled < length && RandomAccess.Read(handle, buffer.AsSpan(filled, (int)length - filled), filled) is > 0 and var read)
        {
            filled += read;
        }

        return length;
    }
}
