namespace Bellows.Compiler.WireFormat;

/// <summary>The JavaScript values that a template can name. This base has none.</summary>
internal class TemplateScope
{
    public virtual IEnumerable<string> NamesToSuggest() => [];

    /// <summary>Asked for <c>this</c> too.</summary>
    public virtual bool Contains(string name) => false;

    /// <summary>Whether the name stands for a cell, whose property of that same name is what the template means.</summary>
    public virtual bool IsCell(string name) => false;

    /// <summary>Brings an export into scope, and returns a name for it that no template can have written.</summary>
    public virtual string BindImport(string module, string export) => throw new NotSupportedException("This scope has no module to import into.");

    /// <summary>What to do about a name that is not in scope, when the module knows.</summary>
    public virtual string? HelpFor(string name) => null;
}
