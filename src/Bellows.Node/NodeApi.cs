using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Bellows.Text;

namespace Bellows.Node;

/// <summary>The few Node-API functions that the addon needs. Node's own executable exports them.</summary>
internal static unsafe class NodeApi
{
    public static readonly delegate* unmanaged<nint, nint, nuint*, nint*, nint*, nint*, int> GetCallbackInfo =
        (delegate* unmanaged<nint, nint, nuint*, nint*, nint*, nint*, int>)Find("napi_get_cb_info");

    private static readonly delegate* unmanaged<nint, nint, char*, nuint, nuint*, int> GetString =
        (delegate* unmanaged<nint, nint, char*, nuint, nuint*, int>)Find("napi_get_value_string_utf16");

    private static readonly delegate* unmanaged<nint, char*, nuint, nint*, int> CreateString =
        (delegate* unmanaged<nint, char*, nuint, nint*, int>)Find("napi_create_string_utf16");

    private static readonly delegate* unmanaged<nint, byte*, nuint, nint*, int> CreateNarrowString =
        (delegate* unmanaged<nint, byte*, nuint, nint*, int>)Find("napi_create_string_latin1");

    private static readonly delegate* unmanaged<nint, nuint, nint*, int> CreateArray = (delegate* unmanaged<nint, nuint, nint*, int>)Find("napi_create_array_with_length");

    private static readonly delegate* unmanaged<nint, nint, uint, nint, int> SetElement = (delegate* unmanaged<nint, nint, uint, nint, int>)Find("napi_set_element");

    private static readonly delegate* unmanaged<nint, nint, nint, nint, int> SetProperty = (delegate* unmanaged<nint, nint, nint, nint, int>)Find("napi_set_property");

    private static readonly delegate* unmanaged<nint, byte*, nuint, nint, nint, nint*, int> CreateFunction =
        (delegate* unmanaged<nint, byte*, nuint, nint, nint, nint*, int>)Find("napi_create_function");

    private static readonly delegate* unmanaged<nint, nint, nint, nint*, int> CreateError = (delegate* unmanaged<nint, nint, nint, nint*, int>)Find("napi_create_error");

    private static readonly delegate* unmanaged<nint, nint, int> ThrowValue = (delegate* unmanaged<nint, nint, int>)Find("napi_throw");

    /// <summary>Null for any value that is not a string.</summary>
    public static string? ReadString(nint env, nint value)
    {
        nuint length;
        if (GetString(env, value, null, 0, &length) != 0)
        {
            return null;
        }

        // Node ends what it writes with a NUL, for which every .NET string has room.
        return string.Create((int)length, (env, value), static (characters, source) =>
        {
            fixed (char* start = characters)
            {
                nuint written;
                GetString(source.env, source.value, start, (nuint)characters.Length + 1, &written);
            }
        });
    }

    /// <summary>Nulls become holes, and buffers are used up.</summary>
    public static nint MakeArray(nint env, object?[] items)
    {
        nint array;
        CreateArray(env, (nuint)items.Length, &array);
        for (var i = 0; i < items.Length; i++)
        {
            if (items[i] is { } item)
            {
                var text = item is PooledBuffer<byte> utf8 ? MakeString(env, utf8.Written) : MakeString(env, item is PooledBuffer<char> buffer ? buffer.Written : (string)item);
                SetElement(env, array, (uint)i, text);
                (item as PooledBuffer<byte>)?.Release();
                (item as PooledBuffer<char>)?.Release();
            }
        }

        return array;
    }

    public static void DefineFunction(nint env, nint target, string name, delegate* unmanaged<nint, nint, nint> callback, nint data)
    {
        nint function;
        CreateFunction(env, null, 0, (nint)callback, data, &function);
        SetProperty(env, target, MakeString(env, name), function);
    }

    public static void Throw(nint env, string code, string message)
    {
        nint error;
        CreateError(env, MakeString(env, code), MakeString(env, message), &error);
        ThrowValue(env, error);
    }

    private static nint MakeString(nint env, ReadOnlySpan<char> text)
    {
        nint value;
        var bytes = ArrayPool<byte>.Shared.Rent(text.Length + 1);
        fixed (byte* narrow = bytes)
        fixed (char* wide = text)
        {
            // V8 would narrow ASCII text itself, at a third of the speed.
            _ = Ascii.FromUtf16(text, bytes, out _) == OperationStatus.Done ? CreateNarrowString(env, narrow, (nuint)text.Length, &value) : CreateString(env, wide, (nuint)text.Length, &value);
        }

        ArrayPool<byte>.Shared.Return(bytes);
        return value;
    }

    private static nint MakeString(nint env, ReadOnlySpan<byte> utf8)
    {
        if (utf8.IsEmpty || !Ascii.IsValid(utf8))
        {
            return MakeString(env, Encoding.UTF8.GetString(utf8));
        }

        nint value;
        fixed (byte* start = utf8)
        {
            CreateNarrowString(env, start, (nuint)utf8.Length, &value);
        }

        return value;
    }

    private static nint Find(string name) => NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name);
}
