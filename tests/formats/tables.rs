//! What the columns of a table mean, and what is refused.

use sensorcover::formats::Decimal;
use sensorcover::{Interval, Rect, Region};

use crate::common::cli::Folder;
use crate::common::instance;
use crate::reading::{durations, ids, noted, plain, read, refused};

const DISK: &str = r#"{"kind": "plane", "region": {"targets": [[3, 4]]},
    "sensors": [{"id": "a", "disk": [3, 4, 5], "duration": 2}]}"#;

#[test]
fn each_layout_gives_its_shapes() {
    let strip = r#"{"kind": "strip", "sensors": [{"id": "a", "interval": [1, 3], "duration": 2}]}"#;
    let rect = r#"{"kind": "plane", "region": {"rect": [1, 2, 3, 4]}, "sensors": [{"rect": [1, 2, 3, 4]}]}"#;
    let oval =
        r#"{"kind": "plane", "region": {"targets": [[1, 2]]}, "sensors": [{"ellipse": [1, 2, 3, 4]}]}"#;
    let sets =
        r#"{"kind": "sets", "sensors": [{"covers": ["front door", "hall"]}, {"covers": ["back door"]}]}"#;
    let tables = [
        (strip, "id,left,right,duration\na,1,3,2"),
        (strip, "id,lower,upper,size\na,1,3,2"),
        (strip, "Name,From (m),To (m),Runtime [min]\na,1,3,2"),
        (rect, "x0,y0,x1,y1\n1,2,3,4"),
        (rect, "x1,y1,x2,y2\n1,2,3,4"),
        (rect, "x_min,x_max,y_min,y_max\n1,3,2,4"),
        (rect, "left,right,top,bottom\n1,3,4,2"),
        (oval, "x,y,rx,ry\n1,2,3,4"),
        (sets, "covers\nfront door; hall\nback door"),
        (sets, "id,covers\n1,\"['front door', 'hall']\"\n2,['back door']"),
        (DISK, "moteid x_location y_location r battery\na 3 4 5 2"),
        (DISK, "index,sensor_id,PosX,PosY,Sensing Range,batteryLife\n0,a,3,4,5,2"),
        (DISK, "id x (m) y (m) radius (cm) battery_h\na 3 4 500 2"),
        (DISK, "id,x,y,radius,battery\n-,m,m,km,h\na,3,4,0.005,2"),
        (DISK, "id,x,y,radius,duration,zone,start,end\na,3 m,4 m,5 m,2 h,east,0,9"),
        (DISK, "| id | x | y | radius | Durée |\n|---|---|---|---|---|\n| a | 3 | 4 | 5 | 2 |"),
    ];
    for (expected, table) in tables {
        assert_eq!(read(&plain(), table), instance(expected), "{table}");
    }
}

#[test]
fn flags_fill_in_what_a_table_lacks() {
    let both = plain().radius(5).duration(2);
    assert_eq!(read(&both, "id,x,y\na,3,4"), instance(DISK));
    assert_eq!(read(&both, "id,x,y,radius,duration\na,3,4,,"), instance(DISK));
    assert_eq!(read(&both.clone().column("radius", "none"), "id,x,y,radius\na,3,4,9"), instance(DISK));
    let by_number = both.clone().column("id", "1").column("x", "2").column("y", "3");
    assert_eq!(read(&by_number, "a 3 4\n"), instance(DISK));
    assert_eq!(read(&by_number, "wer;rechts;hoch\na;3;4\n"), instance(DISK));
    assert_eq!(read(&both.column("x", "u").column("y", "V"), "id,u,v,x,y\na,3,4,0,0"), instance(DISK));
    let part = Region::Interval(Interval::new(1, 2));
    assert_eq!(read(&plain().region(part.clone()), "left,right\n0,5").region(), &part);
}

#[test]
fn a_flag_is_never_ignored_in_silence() {
    let square = Region::Rect(Rect::new(0, 0, 1, 1));
    refused(&plain().radius(1), "left,right\n0,5", &["--radius does not apply"]);
    refused(&plain().radius(1), "x,y,r\n0,0,5", &["--radius does not apply", "--columns radius=none"]);
    refused(&plain().duration(1), "left,right,battery\n0,5,2", &["--duration does not apply"]);
    refused(&plain().region(square.clone()), "left,right\n0,5", &["two numbers"]);
    refused(&plain().region(square), "covers\ndoor", &["do not apply"]);
    refused(&plain().targets("t.csv"), "left,right\n0,5", &["--targets does not apply"]);
    refused(&plain().list_separator(';'), "left,right\n0,5", &["--list-separator does not apply"]);
    refused(&plain().column("duration", "life"), "left,right\n0,5", &["`duration` names no column"]);
    refused(&plain().column("radius", "q"), "left,right,q\n0,5,1", &["have no `radius`"]);
    refused(&plain().column("colour", "1"), "left,right\n0,5", &["\"colour\" is none of"]);
}

#[test]
fn notes_say_what_was_used_and_assumed() {
    let words =
        ["\"sensor_id\" as id", "ignored: \"index\", \"floor\"", "own positions", "--columns duration=floor"];
    noted(&plain().radius(1), "index,sensor_id,x,y,floor\n0,a,1,2,3", &words);
    noted(&plain(), "Fence\nleft,right\n0,5\nTotal,5", &["begins on line 2", "line 4 is a row of totals"]);
}

#[test]
fn a_column_that_might_be_the_battery_stops_the_default() {
    for (heading, cell) in [
        ("Battery (%)", "80"),
        ("energy", "5"),
        ("duraton", "5"),
        ("capacity_mAh", "2400"),
        ("Reserve (h)", "2:30"),
    ] {
        let table = format!("left,right,{heading}\n0,1,{cell}");
        refused(&plain(), &table, &[heading, "might be the battery", "--columns duration=", "--duration 1"]);
        assert_eq!(durations(&read(&plain().duration(1), &table)), ["1"]);
    }
    assert_eq!(
        durations(&read(&plain().column("duration", "Battery (%)"), "left,right,Battery (%)\n0,1,80")),
        ["80"]
    );
    refused(&plain(), "left,right,battery\n0,1,80%", &["\"80%\" is not a number"]);
    assert_eq!(durations(&read(&plain(), "left,right,battery type,install time\n0,1,AA,2024-05-06")), ["1"]);
}

#[test]
fn an_ambiguous_number_is_settled_by_its_neighbours_or_a_flag() {
    for (cell, point, comma) in [("1,234", "1234", "1.234"), ("1.234", "1.234", "1234")] {
        let table = |right: &str| format!("left;right;duration\n0;{right};{cell}");
        refused(&plain(), table("1"), &["line 2", "\"duration\"", "ambiguous", "--decimal"]);
        assert_eq!(durations(&read(&plain().decimal(Decimal::Point), table("1"))), [point]);
        assert_eq!(durations(&read(&plain().decimal(Decimal::Comma), table("1"))), [comma]);
        assert_eq!(durations(&read(&plain(), table("1.5"))), [point]);
        assert_eq!(durations(&read(&plain(), table("1,5"))), [comma]);
    }
    assert_eq!(durations(&read(&plain(), "left,right,duration\n0,1,1.234")), ["1.234"]);
    refused(&plain().decimal(Decimal::Point), "left;right\n0;1,5", &["\"1,5\" is not a number"]);
}

#[test]
fn ids_stay_text() {
    let table = "id,left,right\n007,0,1\n1.50,0,1\n#3,0,1\n\"a, \"\"b\"\"\nc\",0,1\n,0,1";
    assert_eq!(ids(&read(&plain(), table)), ["007", "1.50", "#3", "a, \"b\"\nc", "5"]);
}

#[test]
fn faults_name_the_line_and_the_cause() {
    let tables: [(&str, &[&str]); 19] = [
        ("x,y\n1,2", &["no radius", "--radius"]),
        ("a,b,c\n1,2,3", &["no header", "\"a,b,c\"", "--columns"]),
        ("1 21.5 23\n2 24.5 20", &["no header", "--columns"]),
        ("x0,y0,x1\n1,2,3", &["no header"]),
        ("left,right\n", &["lists no sensors"]),
        ("left,right\n\n0,NaN", &["line 3", "\"right\"", "\"NaN\" is not a number"]),
        ("left,right\n0,5k", &["\"5k\" is not a number"]),
        ("left,right,duration\n0,1,", &["line 2", "empty", "--duration"]),
        ("left,right,duration\n0,1,2 h\n0,1,30", &["line 3", "unit"]),
        ("left,right\n0,1,5", &["line 2", "2 columns, but this row has 3"]),
        ("id left right floor\na 0 1", &["line 2", "4 columns, but this row has 3"]),
        ("id,left,right\n\"a,0,1\nb,0,1", &["line 2", "never closed"]),
        ("id,left,right\na,0,1\na,0,2", &["line 3", "repeated", "line 2"]),
        ("left,right\n2,1", &["line 2", "reversed"]),
        ("0,1\nleft,right\n0,2", &["line 1", "looks like a row"]),
        ("id,left,right\n# a,0,1\nb,0,1", &["line 2", "comment or a row"]),
        ("id,left,right\nSubtotal,0,1\nb,0,1", &["line 2", "totals"]),
        ("x,y,lat,lon,r\n1,2,3,4,5", &["placed by \"x\", \"y\" or by", "--columns longitude=none"]),
        ("left,right,battery,lifetime\n0,1,2,3", &["\"battery\", \"lifetime\"", "--columns duration=3"]),
    ];
    for (table, words) in tables {
        refused(&plain(), table, words);
    }
}

#[test]
fn targets_come_from_a_second_table() {
    let folder = Folder::new();
    let options = plain().radius(1).targets(folder.path("t.csv"));
    for targets in ["Name;Y;X\ngate;2,5;1000", "1000 2.5\n", "x (km),y (km)\n1,0.0025"] {
        folder.write("t.csv", targets);
        let expected = Region::Targets(vec![["1000", "2.5"].map(crate::common::number)]);
        assert_eq!(read(&options, "x (m),y (m)\n0,0").region(), &expected, "{targets}");
    }
    for (targets, cause) in
        [("lat,lon\n1,2", "`x,y`"), ("7,1,2", "`x,y`"), ("x,y\n", "no targets"), ("x,y\n1,?", "line 2")]
    {
        folder.write("t.csv", targets);
        refused(&options, "x,y\n0,0", &["t.csv", cause]);
    }
}
