namespace Bellows.Protocol;

internal sealed record CompileRequest(CompileSettings Settings, SourceModule[] Modules);

/// <summary>One result for each module, in the same order.</summary>
internal sealed record CompileResponse(ModuleResult[] Modules);

/// <param name="Path">As the user knows the file. Its extension says what the text is.</param>
internal sealed record SourceFile(string Path, string Text);

/// <summary>A script, a template, or a script with the template beside it.</summary>
/// <param name="Name">The name that the AMD loader knows it by, or for the bundler its real path.</param>
/// <param name="TemplateName">The <c>moduleName</c> of its template file.</param>
/// <param name="IsComponent">A template file alone is a component, and not a bare template.</param>
/// <param name="DefersTemplates">Leaves its templates for the project's own compiler.</param>
internal sealed record SourceModule(
    string Name,
    SourceFile File,
    SourceFile? Template,
    string? TemplateName,
    bool? IsComponent,
    bool? DefersTemplates,
    StyleScoping? Styles);

/// <param name="PathInPackage">Such as <c>app/components/cart.hbs</c>. The scope's name is made from it.</param>
/// <param name="Sheet">The style sheet beside the module.</param>
/// <param name="Preprocessed">The CSS that was made of each sheet with a language, by the sheet's index.</param>
internal sealed record StyleScoping(
    string PackageName,
    string PathInPackage,
    bool IsScopedByDefault,
    string? LayerName,
    SourceFile? Sheet,
    string[]? Preprocessed);

/// <param name="Code">Null when there are errors.</param>
/// <param name="Imports">The modules that the code names, once it is finished.</param>
/// <param name="Deferred">Until these are filled in, the code is not finished.</param>
internal sealed record ModuleResult(
    string? Code,
    string? Map,
    string? Errors,
    string? Warnings,
    string[]? Imports,
    DeferredText[]? Deferred,
    ExtractedStyle[]? Sheets);

/// <summary>A template whose compiled form takes the place of <paramref name="Placeholder"/> in the code.</summary>
internal sealed record DeferredText(
    string Placeholder,
    string Text,
    bool IsStrict,
    string[] Locals,
    string? ModuleName);

/// <param name="Language">Set while the text is still to be preprocessed, and then scoped.</param>
internal sealed record ExtractedStyle(string Text, string Path, string? Language);
