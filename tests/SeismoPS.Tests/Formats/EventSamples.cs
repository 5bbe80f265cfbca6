namespace SeismoPS.Tests.Formats;

/// <summary>Made-up files, laid out from the columns of each format's manual, with its traps in them.</summary>
internal static class EventSamples
{
    public static IReadOnlyDictionary<string, string> All { get; } = new Dictionary<string, string>
    {
        ["Nordic"] = """
             2021 1231 2359 55.1 L -12.345 101.500  7.5             2.1L                   1
             2021 1231 2359 55.123 -12.34512  101.50034    7.512                           H
             1999  1 2 0304  5.0 L                                                         1
             ACTION:NEW                                              ID:20211231235955     I
             STAT SP IPHASW D HRMM SECON                                                   7
             ALPHASZ IP   1   2359 58.25
             ALPHASN ES       24 0  1.50
             ALPHASN  IAML    24 0  2.50        12.5
             BETA SZ EP   9    0 0  3.00
             BETA SZ ES   2   2359 100.25
             FAR  BZ4EPKiKP    01812.345

             2022  1 1 0100  0.0 L                                                         1
             STAT COM NTLO IPHASE   W HHMM SS.SSS                                          7
             GAMMAHHZ XX00 IPg      3 0100 04.125
             GAMMAHHZ XX00  BAZ-Pg    0100 04.125  100.0
             GAMMAHHZ XX00  END       0100 44.125   40.0
            """,
        ["Hypo71"] = """
            AAA IPU0 98 3 4 5 659.50       103.2ES 2
            BBBBEP 9 9803040507 1.25        4.75 S 1
            CCCCIPD4 9803040507 2.00                                          0.50       5HHZXX
                             10                                                 4711
            AAA  P 1 0503040506 5950        2.00 S 0
            """,
        ["HypoInverse"] = """
            201506070809105033S3000151E1500 1234                                                                                                           901L215
            $1
            AAA  XX  HHZ IPU0201506070809 125
            $   0 shadow
            AAA  XX  HHE    4201506070809 9999        6125Sn 2
            2015 YY  HHZ EP 92015 6 7 8 913.75           0   0
                                                                                 901
            201506070900 10010 3000 85 1500  500
            AAA  XX  HHZ IPU1201506070900  300
                                                                                 902
            """,
        ["NonLinLoc"] = """
            # a remark
            PUBLIC_ID smi:example.org/event/ab123456
            XX_AAA_--	?	HHZ	i	P	U	20200229	2359	59.9999	GAU	2.00e-02	-1	-1	-1
            BBB ? ? ? S ? 20200301 0000 61.5 GAU -1.00e+00 -1 -1 -1 0 > 1.0 0.1

            NLLOC "loc" "LOCATED" "Location completed."
            GEOGRAPHIC  OT 2020 03 02  01 02 -0.25  Lat 45.5 Long -6.25 Depth 3.5
            QUALITY  Pmax 1 RMS 0.1 Mamp  1.50 3 Mdur -9.9 0
            PHASE ID Ins Cmp On Pha FM Date HrMn Sec Err ErrMag Coda Amp Per > TTpred
            CCC * Z ? Pn ? 20200302 0102 4.0 GAU 0.1 -1 -1 -1 > 4.2
            END_PHASE
            END_NLLOC
            """,
        ["HypoDD"] = """
            # 2019 12 31 23 59 60.00  -5.5000  190.2500   12.00 NaN 0.0 0.0 0.0   77
            XXAAA   1.250  -0.500   P
            XXBBB   2.5     0.000   S
            #2020 1 1 1 1 1.5 1 2 3 1.5 0 0 0 78
            """,
        ["Velest"] = """
            17 2 3  4 5 58.50 12.5000S  70.2500W  -1.50   1.20    123      0.10
            AAAAP0  1.251234S3 10.50B1  P4100.00

            170203 0500  1.00 12.5000N  70.2500E  10.00
            LONGERP1  2.00AB    M2  3.00

            9999
            """,
        ["Isf"] = """
            DATA_TYPE BULLETIN IMS1.0:short
            A bulletin of one event
            Event 600100 Somewhere

               Date       Time        Err   RMS Latitude Longitude  Smaj  Smin  Az Depth
            2001/02/28 23:59:40.00               10.0000   20.0000                  33.0                                                           1
            2001/02/28 23:59:41.50               10.2500  -20.5000                  12.5f                                                          2
             (#PRIME)
            2001/02/28 23:59:45.00               11.0000   21.0000                                                                                 3

            Magnitude  Err Nsta Author      OrigID
            mb     4.0                           1
            mb     4.4                           2

            Sta     Dist  EvAz Phase        Time
            AAA                Pn       23:59:58.25
             (a comment)
            AAA                pP       00:00:12
            AAA                         00:00:20.5
            AAA                IAmb     00:00:21.0                                                 12.5
            BBB                LR

            STOP
            """,
        ["QuakeML"] = """
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:x="urn:other">
            <eventParameters publicID="smi:example.org/all"><event publicID="smi:example.org/query?eventid=42&amp;format=xml">
            <origin publicID="smi:example.org/o1"><time><value>2020-01-01T00:00:00Z</value></time>
              <latitude><value>0</value></latitude><longitude><value>0</value></longitude></origin>
            <origin publicID="smi:example.org/o2"><time><value>2020-01-01T02:00:00.5+02:00</value></time>
              <latitude><value>10.5</value></latitude><x:latitude><x:value>99</x:value></x:latitude>
              <longitude><value>-20.25</value></longitude><depth><value>7500</value><uncertainty>10</uncertainty></depth>
              <arrival><pickID>smi:example.org/p1</pickID><phase>Pg</phase></arrival>
              <arrival><timeWeight>0</timeWeight><phase>S</phase><pickID>smi:example.org/p2</pickID></arrival></origin>
            <pick publicID="smi:example.org/p1"><phaseHint>P</phaseHint><waveformID networkCode="XX" stationCode="AAA"/>
              <time><value>2020-01-01T00:00:02.25</value><lowerUncertainty>0.1</lowerUncertainty><upperUncertainty>0.3</upperUncertainty></time></pick>
            <pick publicID="smi:example.org/p2"><waveformID networkCode="" stationCode="BBB">smi:example.org/w</waveformID>
              <time><value>2020-01-01T00:00:04Z</value><uncertainty>0.196</uncertainty><confidenceLevel>95</confidenceLevel></time></pick>
            <pick publicID="smi:example.org/p3"><time><value>2020-01-01T00:00:02.5Z</value></time>
              <waveformID networkCode="XX" stationCode="AAA"/><phaseHint>P</phaseHint></pick>
            <magnitude publicID="smi:example.org/m"><mag><value>3.5</value></mag></magnitude>
            <preferredOriginID>smi:example.org/o2</preferredOriginID>
            </event></eventParameters></q:quakeml>
            """,
        ["PickerTable"] = """
            station_id	begin_time	phase_time	phase_type	event_index
            XX.AAA..HH	2020-01-01T00:00:00	2020-01-01T00:00:01.5	p	0
            XX.BBB.00.HH	2020-01-01T00:00:00	2020-01-01T00:00:09	s	-1
            XX.BBB.00.HH	2020-01-01T00:00:00	2020-01-01T00:00:02.5	s	0
            """,
        ["PickerJson"] = """
            [{"id": "XX.AAA..HH", "timestamp": "2020-01-01T00:00:01.5", "type": "p", "note": "} \" ]"},
             {"id": "XX.AAA..HH", "timestamp": "2020-01-01T00:00:02.5", "type": "s", "note": null}]
            """,
    };
}
