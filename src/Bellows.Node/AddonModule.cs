using System.Runtime.InteropServices;
using Bellows.Workspace;
using Bellows.Workspace.Files;

namespace Bellows.Node;

/// <summary>Strings in, and strings or character buffers out; <c>js/src/native.ts</c> gives each export its real types. A null result is <c>undefined</c>.</summary>
internal delegate object?[]? NativeFunction(string?[] arguments);

/// <summary>The addon's entry point, and the one callback behind all its exports.</summary>
internal static unsafe class AddonModule
{
    private const int MaxArguments = 6;

    private static int s_loads;

    private static readonly (string Name, NativeFunction Function)[] Exports =
    [
        .. ProtocolExports.All,
        .. ProjectExports.All,
        .. FileExports.All,
        .. ApiExports.All,
        .. LintExports.All,
        .. StyleExports.All,
        .. BlueprintExports.All,
        .. ElectronExports.All,
    ];

    [UnmanagedCallersOnly(EntryPoint = "napi_register_module_v1")]
    private static nint Register(nint env, nint exports)
    {
        if (Interlocked.Increment(ref s_loads) == 1)
        {
            HugePages.Request();
        }

        for (var i = 0; i < Exports.Length; i++)
        {
            NodeApi.DefineFunction(env, exports, Exports[i].Name, &Call, i);
        }

        return exports;
    }

    [UnmanagedCallersOnly]
    private static nint Call(nint env, nint info)
    {
        // An exception that left this method would end the whole process.
        try
        {
            var values = stackalloc nint[MaxArguments];
            nuint count = MaxArguments;
            nint index;
            NodeApi.GetCallbackInfo(env, info, &count, values, null, &index);
            var arguments = new string?[MaxArguments];
            for (var i = 0; i < Math.Min((int)count, MaxArguments); i++)
            {
                arguments[i] = NodeApi.ReadString(env, values[i]);
            }

            return Exports[index].Function(arguments) is { } results ? NodeApi.MakeArray(env, results) : 0;
        }
        catch (Exception error) when (error is ProjectException or IOException or UnauthorizedAccessException)
        {
            NodeApi.Throw(env, "BELLOWS", error.Message);
        }
        catch (Exception error)
        {
            NodeApi.Throw(env, "BELLOWS_FAULT", FileProblem.DescribeBug(error));
        }

        return 0;
    }
}
