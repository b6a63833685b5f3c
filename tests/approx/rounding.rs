//! Schedules that float rounding has spoilt are told from those that are short.

use sensorcover::Plan;
use sensorcover::crosscheck::float_rounding;
use serde_json::json;

use crate::common::{instance, number};

fn door(durations: &[&str]) -> sensorcover::Instance {
    let sensors: Vec<_> =
        durations.iter().map(|duration| json!({"covers": [1], "duration": duration})).collect();
    instance(&json!({"kind": "sets", "sensors": sensors}).to_string())
}

fn mended(durations: &[&str], starts: &[&str]) -> Option<String> {
    let schedule = (1..).zip(starts).map(|(id, start)| (id.to_string(), number(start))).collect();
    float_rounding(&door(durations), &Plan::Starts(schedule)).map(|found| found.lifetime.to_string())
}

#[test]
fn rounded_starts_are_put_right() {
    let tenths = ["0.1", "0.2", "0.7"];
    for starts in [
        ["0", "0.1", "0.30000000000000004"],
        ["0", "0.09999999999999999", "0.3"],
        ["0", "0.10000000149011612", "0.30000001192092896"],
        ["-1e-17", "0.1", "0.3"],
    ] {
        assert_eq!(mended(&tenths, &starts).as_deref(), Some("1"), "{starts:?}");
    }
    assert_eq!(mended(&["1/3", "2/3"], &["0", "0.33333333333333337"]).as_deref(), Some("1"));
    // Durations that are floats themselves have no step to speak of.
    let long = ["0.8444218515250481", "0.7579544029403025", "1"];
    assert_eq!(mended(&long, &["0", long[0], "1.6023762544653507"]).as_deref(), Some("2.6023762544653506"));
}

#[test]
fn true_gaps_and_harmless_rounding_are_left_alone() {
    assert_eq!(mended(&["0.3", "0.7"], &["0", "0.3"]), None);
    assert_eq!(mended(&["0.3", "0.7"], &["0", "0.3001"]), None);
    assert_eq!(mended(&["1000000000", "999999999"], &["0", "1000000001"]), None);
    assert_eq!(mended(&["0.3", "0.7"], &["0", "0.6000000000000001"]), None);
}

#[test]
fn phases_that_overdraw_by_rounding_are_put_right() {
    let phase = json!({"sensors": ["1"], "length": "0.33333333333333337"});
    let plan = Plan::from_json(&json!({"schedule": [phase, phase, phase]}).to_string()).unwrap();
    assert_eq!(float_rounding(&door(&["1"]), &plan).unwrap().lifetime, 1.into());
}
