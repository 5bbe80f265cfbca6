namespace SeismoPS.IO.Formats;

internal static class StationCode
{
    /// <summary>Takes NET.STA or NET.STA.LOC.CHA apart. Any other name, or one at odds with the network given, stays whole.</summary>
    public static void Split(ref ReadOnlySpan<char> network, ref ReadOnlySpan<char> station)
    {
        int dot = station.IndexOf('.');
        if (dot < 0)
        {
            return;
        }

        ReadOnlySpan<char> prefix = station[..dot], rest = station[(dot + 1)..];
        int next = rest.IndexOf('.');
        ReadOnlySpan<char> code = next < 0 ? rest : rest[..next];
        if (!code.IsEmpty && (network.IsEmpty ? next >= 0 || dot is 1 or 2 : prefix.SequenceEqual(network)))
        {
            network = prefix;
            station = code;
        }
    }
}
