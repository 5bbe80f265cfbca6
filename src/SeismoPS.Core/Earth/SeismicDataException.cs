namespace SeismoPS.Earth;

/// <summary>Input that cannot be used. The message is for the user: it names the place and the cause.</summary>
internal sealed class SeismicDataException(string message, Exception? inner = null) : Exception(message, inner);
