using SeismoPS.Earth;

namespace SeismoPS.IO.Formats.NonLinLoc;

/// <summary>NonLinLoc's phase file, with the prior weight of version 7.</summary>
internal sealed class ObservationWriter(TextWriter writer) : TextEventWriter(writer)
{
    protected override void Format(EventRecord record)
    {
        Line($"PUBLIC_ID {ResourceIds.FromEventId(record.Event.EventId)}");
        foreach (Reading reading in record.Event.Readings)
        {
            PickLabel label = reading.Label;
            string station = Fields.Word(label.Station, "station code", ControlStatements.LongestLabel);
            string phase = label.Phase.Length == 0 ? "?" : Fields.Word(label.Phase, "phase", 31);
            string instrument = label.Use == PickUse.UntrustedClock ? "*" : "?";
            string time = reading.Time.ToString("yyyyMMdd HHmm ss.ffffff");
            double error = Weights.UncertaintyOf(reading);
            int weight = label.Use == PickUse.Unused ? 0 : 1;
            Line($"{station,-6} {instrument}    ?    ? {phase,-6} ? {time} GAU {error:0.00####e+00} -1.00e+00 -1.00e+00 -1.00e+00 {weight}");
        }

        Line($"");
    }
}
