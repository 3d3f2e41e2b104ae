namespace Bellows.Linting.Rules;

/// <summary>The arguments of <c>Input</c>, <c>Textarea</c> and <c>LinkTo</c>, and what replaced those that Ember 4 removed.</summary>
internal static class BuiltInArguments
{
    private const string FieldAttributes = "autocomplete autofocus dir disabled form lang maxlength minlength name placeholder readonly required spellcheck ";

    private const string SharedEvents = "click contextMenu drag dragEnd dragEnter dragLeave dragOver dragStart drop input mouseDown mouseEnter mouseLeave "
        + "mouseMove mouseUp submit touchCancel touchEnd touchMove touchStart";

    public static string[] Current(string component) => component switch
    {
        "LinkTo" => ["@route", "@model", "@models", "@query", "@replace", "@disabled", "@current-when", "@activeClass", "@loadingClass", "@disabledClass"],
        "Input" => ["@type", "@value", "@checked", "@insert-newline", "@enter", "@escape-press"],
        _ => ["@value", "@insert-newline", "@enter", "@escape-press"],
    };

    public static string? AttributeFor(string component, string argument) => argument switch
    {
        "id" or "elementId" => "id",
        "class" or "classNames" or "classNameBindings" => "class",
        "ariaRole" => "role",
        "isVisible" => "style",
        "tabindex" or "title" => argument,
        _ => Aria.Lists(OwnAttributes(component), argument) ? argument : null,
    };

    public static string? EventFor(string component, string argument) => argument switch
    {
        "doubleClick" => "dblclick",
        "change" when component == "Input" => argument,
        _ when Aria.Lists(SharedEvents, argument)
            || Aria.Lists(component == "LinkTo" ? "focusIn focusOut keyDown keyPress keyUp" : "focus-in focus-out key-down key-press key-up", argument)
            => argument.Replace("-", "").ToLowerInvariant(),
        _ => null,
    };

    private static string OwnAttributes(string component) => component switch
    {
        "LinkTo" => "rel target",
        "Input" => FieldAttributes + "accept formaction formenctype formmethod formnovalidate formtarget height list max min multiple pattern size step width",
        _ => FieldAttributes + "cols rows wrap",
    };
}
