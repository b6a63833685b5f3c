//! Schedules as CSV.

use sensorcover::formats::schedule_csv;
use sensorcover::{Instance, Number, Phase, Plan, Region, Rejection, Sensor, Shape, evaluate_plan};

use crate::common::{instance, number};
use crate::reading::plain;

const TRIANGLE: &str = r#"{"kind": "sets", "sensors": [{"id": "a", "covers": [1, 2]},
    {"id": "b", "covers": [2, 3]}, {"id": "c", "covers": [1, 3]}]}"#;

fn lifetime(csv: &str) -> Result<Number, Rejection> {
    let triangle = instance(TRIANGLE);
    evaluate_plan(&triangle, &plain().parse_schedule(csv, &triangle).unwrap()).map(|gap| gap.time)
}

#[test]
fn any_id_reads_back_and_none_is_a_formula() {
    let ids = [
        "=1+1",
        "'=1+1",
        "''=1+1",
        "+a",
        "-1",
        "@a",
        "\t=a",
        " =a",
        "a ",
        "a",
        "",
        "'",
        "a,b",
        "a;=b",
        "\"a\"",
        "a\nb",
        "a\rb",
        "\x1b[2J",
        "\\u{1b}[2J",
        "'\\u{1b}[2J",
        "a\0",
        "#a",
        "# a",
        "id",
        "Total",
        "007",
        "é",
        "```",
        "\u{a0}",
    ];
    let sensors = ids.iter().map(|id| Sensor::new(id, Shape::Elements(vec![0]), number("1.125"))).collect();
    let instance = Instance::new(Region::Universe(vec!["door".into()]), sensors).unwrap();
    let plan =
        Plan::Starts(ids.iter().zip(0..).map(|(id, k)| (id, Number::from(k) / Number::from(24))).collect());
    let csv = schedule_csv(&instance, &plan);
    assert_eq!(csv.lines().count(), 1 + ids.len());
    for line in csv.lines() {
        assert!(!line.trim_start_matches(['"', ' ']).starts_with(['=', '+', '-', '@']), "{line}");
        assert!(!line.contains(char::is_control), "{line:?}");
    }
    assert_eq!(plain().parse_schedule(csv, &instance), Ok(plan));
}

#[test]
fn phases_have_a_row_for_each_sensor() {
    let plan =
        Plan::Phases([["a", "b"], ["b", "c"], ["a", "c"]].map(|pair| Phase::new(pair, number("0.5"))).into());
    let csv = schedule_csv(&instance(TRIANGLE), &plan);
    assert_eq!(csv, "id,start,end\na,0,0.5\nb,0,0.5\nb,0.5,1\nc,0.5,1\na,1,1.5\nc,1,1.5\n");
    assert_eq!(plain().parse_schedule(csv, &instance(TRIANGLE)), Ok(plan));
}

#[test]
fn an_end_is_honoured() {
    assert_eq!(lifetime("id,start,end\na,0,1\nb,0,1"), Ok(number("1")));
    assert_eq!(lifetime("id,start,end\na,0,1\nb,0,0.25"), Ok(number("0.25")));
    assert_eq!(lifetime("id,start,duration\na,0,1\nb,0,0.25"), Ok(number("0.25")));
    assert_eq!(lifetime("id,start,end\na,0,2\nb,0,1"), Err(Rejection::Overdrawn("a".into())));
    assert_eq!(lifetime("id,start,end\na,0,1\na,1,2"), Err(Rejection::RepeatedSensor("a".into())));
    assert_eq!(lifetime("id,start,end\na,0,0.5\na,0.25,0.5"), Err(Rejection::RepeatedSensor("a".into())));
    assert_eq!(lifetime("id,start,end\na,-0.5,0.25"), Err(Rejection::NegativeStart("a".into())));
    assert_eq!(lifetime("id,start,end\nz,0,0"), Err(Rejection::UnknownSensor("z".into())));
}

#[test]
fn a_schedule_is_read_as_people_save_it() {
    for csv in [
        "\u{feff}Rota for May\r\n\r\nSensor ID;Start (h);End (h)\r\na;0;1\r\n;;\r\nb;0,0;1,0\r\n",
        "START\tNAME\tNOTE\n0\ta\tnew\n0\tb\t\n\tc\tspare\n",
        "id start\na 0\nb 0\nTotal 0",
    ] {
        assert_eq!(lifetime(csv), Ok(number("1")), "{csv}");
    }
    for (csv, cause) in
        [("id,start\na,soon", "line 2"), ("id,start,end\na,2,1", "before it starts"), ("a,0", "`id,start`")]
    {
        let error = plain().parse_schedule(csv, &instance(TRIANGLE)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
