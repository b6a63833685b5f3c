//! KML, GPX, JSON records and TSPLIB, and files in no known format.

use sensorcover::formats::{Decimal, Format};

use crate::reading::{degrees, durations, ids, plain, read, refused};
use crate::workbooks::zipped;

const TABLE: &str = "id,lat,lon,battery\na & b,46.2,7.3,2 days\nc,46.201,7.301,12 h";

pub const KML: &str = r#"<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Placemark><name>a &amp; b</name><LookAt><heading>20</heading><range>400</range></LookAt>
<ExtendedData><Data name="battery"><value>2 days</value></Data></ExtendedData>
<Point><coordinates>7.3,46.2,510</coordinates></Point></Placemark>
<Placemark><name>c</name><description><![CDATA[<table><tr><td>battery</td><td>12 h</td></tr></table>]]></description>
<Point><coordinates> 7.301, 46.201 </coordinates></Point></Placemark></Document></kml>"#;

pub const GPX: &str = r#"<gpx version="1.1"><wpt lat="46.2" lon="7.3"><time>2024-05-06T12:00:00Z</time>
<name>a &amp; b</name><desc>battery 2 days</desc></wpt>
<wpt lon="7.301" lat="46.201"><name>c</name><extensions><my:battery>12 h</my:battery></extensions></wpt></gpx>"#;

pub const RECORDS: [&str; 5] = [
    r#"[{"id": "a & b", "lat": 46.2, "lon": 7.3, "battery": "2 days"}, {"battery": "12 h", "lon": "7.301", "lat": 46.201, "id": "c"}]"#,
    "{\"id\": \"a & b\", \"lat\": 46.2, \"lon\": 7.3, \"battery\": \"48 h\"}\n{\"id\": \"c\", \"lat\": 46.201, \"lon\": 7.301, \"battery\": \"12 h\"}",
    r#"{"count": 2, "results": [{"id": "a & b", "location": {"lat": 46.2, "lng": 7.3}, "battery": {"value": 2, "unit": "days"}},
        {"id": "c", "location": {"lat": 46.201, "lng": 7.301}, "battery": {"value": 12, "unit": "h"}}]}"#,
    r#"{"id": ["a & b", "c"], "lat": [46.2, 46.201], "lon": [7.3, 7.301], "battery": [48, 12]}"#,
    r#"{"columns": ["id", "lat", "lon", "battery"], "index": [0, 1], "data": [["a & b", 46.2, 7.3, 48], ["c", 46.201, 7.301, 12]]}"#,
];

pub const TSPLIB: &str = "NAME : two\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1 7.3012 46.2011\n2 7.3019e+00 46.2015\nEOF\n";

#[test]
fn each_format_gives_the_instance_of_its_table() {
    let options = plain().radius(50);
    let expected = read(&options, TABLE);
    let texts = [(Format::Kml, KML), (Format::Gpx, GPX)]
        .into_iter()
        .chain(RECORDS.map(|text| (Format::Records, text)));
    let files = texts
        .map(|(format, text)| (format, Vec::from(text)))
        .chain([(Format::Kml, zipped(&[("doc.kml", KML)]))]);
    for (format, bytes) in files {
        let text = String::from_utf8_lossy(&bytes);
        let reading = options.parse(&*bytes).unwrap_or_else(|error| panic!("{error} in {text}"));
        assert_eq!((reading.format, &reading.instance), (format, &expected), "{text}");
        assert_eq!(read(&options.clone().format(format), &bytes), expected);
    }
}

#[test]
fn a_kml_folder_says_what_its_placemarks_are() {
    let mark = |name: &str, longitude: &str| {
        format!(
            "<Placemark><name>{name}</name><Point><coordinates>{longitude},46</coordinates></Point></Placemark>"
        )
    };
    let (camera, gate) = (mark("camera", "7"), mark("gate", "7.001"));
    let kml = format!(
        "<kml>{camera}<Folder><name>Targets</name><Folder><name>North</name>{gate}</Folder></Folder></kml>"
    );
    assert_eq!(ids(&read(&plain().radius(1), &kml)), ["camera"]);
    assert_eq!(degrees(&plain().radius(1), &kml), ["latitude 46, longitude 7.001"]);
}

#[test]
fn tsplib_says_itself_whether_it_has_degrees() {
    let options = plain().radius(200);
    assert_eq!(read(&options, TSPLIB), read(&options, "x (m),y (m)\n7.3012,46.2011\n7.3019,46.2015"));
    let geographic = "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.24 -20.45\n";
    assert_eq!(degrees(&options, geographic), ["latitude 38.4, longitude -20.75"]);
}

#[test]
fn faults_name_their_place() {
    for (text, words) in [
        (KML.replace("7.3,46.2,510", "7.3;46.2"), &["line 4", "longitude,latitude"][..]),
        (KML.replace("Point>", "LineString>"), &["line 4", "LineString"]),
        (KML.replace("</Document></kml>", ""), &["ends too early"]),
        ("<kml><NetworkLink/></kml>".into(), &["not in the file"]),
        (GPX.replace("lat=\"46.201\"", ""), &["line 3", "no `lat`"]),
        ("<gpx><trk/></gpx>".into(), &["no waypoints"]),
        (RECORDS[0].replace("46.201", "null"), &["record 2", "empty"]),
        (RECORDS[0].replace("\"id\": \"c\"", "\"lat\": 1"), &["record 2", "two values"]),
        (RECORDS[2].replace("count", "radius"), &["\"radius\" stands beside the records"]),
        (RECORDS[3].replace("48, ", ""), &["same rows"]),
        (TSPLIB.replace("DIMENSION: 2", "DIMENSION: 3"), &["DIMENSION is 3", "2 nodes"]),
        (TSPLIB.replace("EUC_2D", "MAN_2D"), &["line 3", "MAN_2D"]),
    ] {
        refused(&plain().radius(50), text, words);
    }
}

#[test]
fn a_file_in_no_known_format_is_called_that() {
    for contents in [
        &b"Dear all,\nthe list is attached."[..],
        b"<html><body></body></html>",
        b"[section]\nx=1",
        b"{\"a\": 1}",
        b"[[1, 2], [3, 4]]",
        b"{\"nodes\": [{\"id\": 1}], \"links\": [{\"source\": 1, \"target\": 1}]}",
        b"c a formula\np cnf 2 1\n1 2 0",
        b"p max 2 1\nn 1 s\nn 2 t\na 1 2 5",
        b"7 3\n1 2 3\n4 5 6\n1 4 7",
        b"graph G { a -- b }",
        b"5",
        b"%PDF-1.7",
        b"\x1f\x8b\x08\0",
        b"\x01\x02\0\x03",
        &zipped(&[("notes.txt", "")]),
    ] {
        refused(&plain(), contents, &["no format is recognised"]);
    }
}

#[test]
fn numbers_that_are_text_may_be_ambiguous() {
    let records = |other: &str| {
        format!(r#"[{{"covers": "a", "battery": "1.250"}}, {{"covers": "a", "battery": {other}}}]"#)
    };
    refused(&plain(), records("\"7,5\""), &["record 1", "ambiguous"]);
    assert_eq!(durations(&read(&plain().decimal(Decimal::Comma), records("\"7,5\""))), ["1250", "7.5"]);
    assert_eq!(durations(&read(&plain(), records("7.5"))), ["1.25", "7.5"]);
}
