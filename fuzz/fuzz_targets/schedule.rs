//! Schedules in JSON and CSV. None may outlast the optimum, and any id must survive CSV.
#![no_main]

use std::sync::LazyLock;

use sensorcover::formats::{ReadOptions, schedule_csv};
use sensorcover::{Instance, Number, Plan, Region, Sensor, Shape, evaluate_plan};

/// Its optimum is 3, and its load 4.
static FIGURE_1: LazyLock<Instance> =
    LazyLock::new(|| Instance::from_json(include_str!("../../certificates/figure1.json")).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(plan) = ReadOptions::new().parse_schedule(bytes, &FIGURE_1)
        && let Ok(gap) = evaluate_plan(&FIGURE_1, &plan)
    {
        assert!(gap.time <= Number::from(if plan.is_preemptive() { 4 } else { 3 }));
    }

    let id = String::from_utf8_lossy(bytes);
    let sensors = vec![Sensor::new(&id, Shape::Elements(vec![0]), 2)];
    let instance = Instance::new(Region::Universe(vec!["door".into()]), sensors).unwrap();
    let plan = Plan::Starts([(id, 0)].into_iter().collect());
    assert_eq!(ReadOptions::new().parse_schedule(schedule_csv(&instance, &plan), &instance), Ok(plan));
});
