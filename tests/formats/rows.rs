//! Rows that are no sensors, rows that look like comments, and the column that names the rows.

use crate::reading::{doubted, durations, ids, noted, plain, read, refused, targets};

fn sorted(heading: &str, one: &str, other: &str) -> String {
    format!("x,y,{heading}\n0,0,{one}\n9,0,{one}\n1,1,{other}")
}

#[test]
fn rows_that_say_so_are_targets() {
    let options = plain().radius(5);
    let expected = read(&options, sorted("role", "sensor", "target"));
    assert_eq!((expected.sensors().len(), targets(&expected)), (2, 1));
    for (heading, sensor, target) in [
        ("Type", "PTZ", "Target"),
        ("type", "sensor", "POI"),
        ("kind", "Sensor", "monitored target"),
        ("node_type", "S", "T"),
        ("is_target", "0", "1"),
        ("sensor", "yes", "no"),
        ("anything", "sensor", "target"),
    ] {
        assert_eq!(read(&options, sorted(heading, sensor, target)), expected, "{heading}");
    }
    assert_eq!(read(&options.column("role", "target"), sorted("target", "0", "1")), expected);
}

#[test]
fn rows_that_might_be_no_sensors_need_a_flag() {
    let options = plain().radius(5);
    for (table, cause) in [
        (sorted("role", "sensor", "asset"), "might mark a row"),
        (sorted("target", "0", "1"), "might mark a row"),
        (sorted("notes", "", "target"), "might be a target"),
        (sorted("type", "sensor", "gateway"), "might see nothing"),
        (sorted("status", "ok", "broken"), "out of use"),
        ("id,x,y\nS1,0,0\nS2,9,0\nT1,1,1".into(), "might mark a row"),
        (sorted("target_x,target_y", "1,1", "2,2"), "places targets"),
    ] {
        assert_eq!(doubted(&options, &table, &[cause]).sensors().len(), 3, "{table}");
    }
    assert_eq!(
        read(&options.clone().column("status", "3"), sorted("status", "ok", "broken")).sensors().len(),
        2
    );
    refused(&options, "x,y\n0,0\n# Targets\n1,1", &["line 3", "--targets"]);
    for (heading, one, other) in
        [("type", "PTZ", "dome"), ("type", "sensor", "thermal camera"), ("status", "ok", "new")]
    {
        assert_eq!(read(&options, sorted(heading, one, other)).sensors().len(), 3, "{other}");
    }
    assert_eq!(ids(&read(&plain(), "id,x,y,r\nS1,0,0,1\nT1,1,1,1")), ["S1", "T1"]);
}

#[test]
fn a_gap_in_an_interval_is_refused() {
    for (headings, cells) in
        [("gaps", "4-6"), ("gap_start,gap_end", "4,6"), ("Blind spot", "4-6"), ("left2,right2", "12,14")]
    {
        doubted(&plain(), &format!("left,right,{headings}\n0,10,{cells}"), &["gives gaps"]);
    }
    assert_eq!(read(&plain(), "left,right,gaps\n0,10,\n0,10,[]").sensors().len(), 2);
}

#[test]
fn a_row_whose_id_begins_with_a_hash_never_vanishes() {
    for table in [
        "id,covers,note\n#1,door,north\n#b,door,south\n# checked in May\n",
        "id,covers,note\n#1,door\n#b,door,\n",
        "id x y r\n#1 0 0 1\n#b 0 0 1\n# two more to come\n",
        "id,left,right\n\"#1\",0,1\n#b,0,1\n#checked in May, by Ann\n",
    ] {
        assert_eq!(ids(&read(&plain(), table)), ["#1", "#b"], "{table}");
    }
    for row in ["#b,door", "#north gate,door"] {
        refused(&plain(), format!("id,covers,note\na,door,x\n{row}"), &["line 3", "comment or a row"]);
    }
}

#[test]
fn a_key_that_repeats_is_not_the_id() {
    let options = plain().radius(1);
    for (table, expected) in [
        ("OBJECTID,STREET_ID,x,y\n8,7,0,0\n9,7,1,0", ["8", "9"]),
        ("pole_id,cam_id,x,y\n7,a,0,0\n7,b,0,0", ["a", "b"]),
        ("name,x,y\nmast,0,0\nmast,1,0", ["1", "2"]),
    ] {
        assert_eq!(ids(&read(&options, table)), expected);
        noted(&options, table, &["repeats its values"]);
    }
    refused(&options, "sensor_id,x,y\n7,0,0\n7,1,0", &["line 3", "repeated"]);
    refused(&options.column("id", "zone_id"), "zone_id,x,y\n7,0,0\n7,1,0", &["line 3", "repeated"]);
}

#[test]
fn a_header_may_have_two_rows() {
    let instance = read(&plain(), "Name,Stretch,,Battery\n,left,right,h\na,0,1,3");
    assert_eq!((ids(&instance), durations(&instance)), (vec!["a"], vec!["3".into()]));
}
