using System.Collections;
using System.Management.Automation;
using SeismoPS.Cmdlets.Input;

namespace SeismoPS.Cmdlets.Store;

/// <summary>Takes an object that has an EventId for that name. The binder would make text of the whole object.</summary>
internal sealed class EventIdArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        ObjectRow.Unwrap(inputData) is IList items ? items.Cast<object?>().Select(NameOf).ToArray() : NameOf(inputData);

    private static object? NameOf(object? item) => item is null ? null : PSObject.AsPSObject(item).Properties["EventId"]?.Value ?? item;
}
