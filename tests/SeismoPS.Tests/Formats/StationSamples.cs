namespace SeismoPS.Tests.Formats;

/// <summary>The same two made-up stations in each format.</summary>
internal static class StationSamples
{
    public static IReadOnlyDictionary<string, string> All { get; } = new Dictionary<string, string>
    {
        ["Hypo71"] = """
              AAAA1230.00 07015.00  850
             BBBBB 130.00S 1045.00E-120
            """,
        ["Hypo71Deck"] = """
            RESET TEST(02)=500.0

              AAAA1230.00N 7015.00W 850
             BBBBB 130000S 1045000E-120

              6.000  0.000

            AAA IPU0 98 3 4 5 659.50       103.2ES 2
            """,
        ["HypoInverse1"] = """
            AAAA 12 30.00  70 15.00  8500.2
            BBBB  1 30.00S 10 45.00E-1200.2                                   XX
            """,
        ["HypoInverse2"] = """
            AAAA      HHZ  12 30.0000  70 15.0000  8500.2
            AAAA      HHN  12 30.0000  70 15.0000  8500.2
            BBBBB XX  HHZ   1 30.0000S 10 45.0000E-1200.2
            """,
        ["NonLinLoc"] = """
            CONTROL 1 54321
            #GTSRCE OLD LATLON 0 0 0 0
            GTSRCE AAAA LATLON 12.5 -70.25 0.0 0.85
            GTSRCE BBBBB LATLONDM 1 30 S 10 45 E 0.2 0.08
            """,
        ["Velest"] = """
            (a5, f7.4,a1,1x,f8.4,a1,1x,i4,1x,i1,1x,i3,2f6.2)
            AAAA 12.5000N  70.2500W  850 1   1  0.10 -0.20
            BBBBB 1.5000S  10.7500E -120 1   2  0.00  0.00

            """,
        ["HypoDD"] = """
            AAAA 12.5 289.75 850
            BBBBB	-1.5	10.75	-120
            """,
        ["FdsnText"] = """
            #Network | Station | Latitude | Longitude | Elevation | SiteName | StartTime | EndTime
            |AAAA|12.5|-70.25|850.0|"Old" mill, east|2001-01-01T00:00:00|
            XX|BBBBB|-1.5|10.75|-120|"Open|2001-01-01T00:00:00|2599-12-31T23:59:59
            """,
        ["StationXml"] = """
            <FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1"><Source>test</Source>
            <Network code=""><Station code="AAAA"><Latitude>12.5</Latitude><Longitude>-70.25</Longitude><Elevation>850</Elevation>
              <Channel code="HHZ"><Latitude>0</Latitude><Longitude>0</Longitude><Elevation>0</Elevation></Channel></Station></Network>
            <Network code="XX"><Station code="BBBBB" startDate="2001-01-01T00:00:00" endDate="2599-12-31T23:59:59">
              <Latitude unit="DEGREES">-1.5</Latitude><Longitude>10.75</Longitude><Elevation>-120</Elevation></Station></Network>
            </FDSNStationXML>
            """,
    };
}
