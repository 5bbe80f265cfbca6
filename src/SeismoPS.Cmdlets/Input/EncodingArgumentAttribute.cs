using System.Management.Automation;
using System.Text;

namespace SeismoPS.Cmdlets.Input;

/// <summary>Lets -Encoding take a name or the number of a code page.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        try
        {
            return ObjectRow.Unwrap(inputData) switch
            {
                int page => Encoding.GetEncoding(page),
                string name when int.TryParse(name, out int page) => Encoding.GetEncoding(page),
                string name => Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name),
                _ => inputData,
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ArgumentTransformationMetadataException(
                $"'{inputData}' is not an encoding. Give a name such as windows-1251, or a code page's number.", error);
        }
    }
}
