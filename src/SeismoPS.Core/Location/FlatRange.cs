using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.Location;

/// <summary>How far a flat model can stand for the round Earth.</summary>
internal static class FlatRange
{
    /// <summary>Km. Here the Earth's curvature is worth a second to a wave along the Moho.</summary>
    private const double Limit = 1500;

    public static string Warning { get; } = Invariant(
        $"Rays longer than {Limit} km were traced in a flat model, which makes their times wrong by seconds. Use a spherical one, such as -Model iasp91.");

    public static bool IsExceeded(TravelTimeModel model, double distance) => distance > Limit && !model.IsGlobal;

    public static bool IsExceeded(Hypocenter hypocenter) => IsExceeded(hypocenter.Run.Model, hypocenter.Stations.Farthest);
}
