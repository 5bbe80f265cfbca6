using SeismoPS.Earth;
using SeismoPS.IO.Models;
using SeismoPS.IO.Tables;

namespace SeismoPS.Tests.Models;

/// <summary>Models from and to text. The file's name has no extension, so that only the content tells the format.</summary>
internal static class ModelText
{
    public static object Read(string text, ModelOptions options = null, ModelFormat format = ModelFormat.Auto)
    {
        using var lines = TextLines.FromText(text, "file");
        return ModelFile.Read(lines, format, options ?? new("model"));
    }

    public static VelocityModel Layers(string text, ModelOptions options = null) => Assert.IsType<VelocityModel>(Read(text, options));

    public static string Refusal(string text, ModelOptions options = null) => Assert.Throws<SeismicDataException>(() => Read(text, options)).Message;

    public static string Write(object model, ModelFormat format, Action<string> warn = null)
    {
        using StringWriter writer = new() { NewLine = "\n" };
        ModelFile.Write(writer, model, format, warn);
        return writer.ToString();
    }
}
