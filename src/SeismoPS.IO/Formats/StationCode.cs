using System.Runtime.CompilerServices;

namespace SeismoPS.IO.Formats;

internal static class StationCode
{
    /// <summary>Takes NET.STA or NET.STA.LOC.CHA apart. Any other name, or one at odds with the network given, stays whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Split(ref ReadOnlySpan<char> network, ref ReadOnlySpan<char> station)
    {
        int dot = 0;
        while (dot < station.Length && station[dot] != '.')
        {
            dot++;
        }

        if (dot == station.Length)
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
