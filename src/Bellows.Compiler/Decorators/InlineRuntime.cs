namespace Bellows.Compiler.Decorators;

/// <summary>
/// The decorator runtime as functions that a module carries itself. A classic build has no place for a shared one:
/// a module may end up in any bundle, or in an engine's.
/// </summary>
internal static class InlineRuntime
{
    private const string Decorate = "for (const decorator of decorators) descriptor = decorator(target, key, descriptor) || descriptor;";

    /// <summary>A function's parameters and body, by its name in the runtime of decorator-transforms.</summary>
    /// <param name="nameOf">Gives the local name of another of the functions.</param>
    public static string SourceOf(string export, Func<string, string> nameOf) => export switch
    {
        "c" => "(target, decorators) { return decorators.reduce((type, decorator) => decorator(type) || type, target); }",

        "n" => "(target, key, decorators) { let descriptor = Object.getOwnPropertyDescriptor(target, key); "
            + Decorate
            + " if (descriptor.initializer !== void 0) descriptor = { ...descriptor, value: descriptor.initializer?.call(target) };"
            + " Object.defineProperty(target, key, descriptor); }",

        // A field that is still plain after its decorators is made for each instance.
        "g" => "(target, key, decorators, initializer = null) { "
            + "let descriptor = { configurable: true, enumerable: true, writable: true, initializer }; "
            + Decorate
            + " if (descriptor.initializer === void 0) Object.defineProperty(target, key, descriptor);"
            + $" else ({nameOf("i")}.plain ??= []).unshift([target, key, descriptor]); }}",

        "i" => "(instance, key) { "
            + $"const found = {nameOf("i")}.plain?.find((field) => field[1] === key && field[0].isPrototypeOf(instance));"
            + " if (!found) return; const { configurable, enumerable, writable, initializer } = found[2];"
            + " Object.defineProperty(instance, key, { configurable, enumerable, writable, value: initializer?.call(instance) }); }",

        _ => "(target, members) { for (const [kind, key, decorators] of members) { "
            + "let descriptor = Object.getOwnPropertyDescriptor(target, key); const { value } = descriptor;"
            + " if (kind === \"field\") descriptor = { configurable: true, enumerable: true, writable: true, initializer: () => value }; "
            + Decorate
            + " if (descriptor.initializer !== void 0) descriptor = { ...descriptor, value: descriptor.initializer?.call(target) };"
            + " Object.defineProperty(target, key, descriptor); } return target; }",
    };
}
