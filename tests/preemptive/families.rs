//! Instances whose optima are known.

use sensorcover::Instance;
use serde_json::{Value, json};

/// Each sensor is its places and its duration, which may be any text that reads as a number.
pub fn sets(places: usize, sensors: impl IntoIterator<Item = (Vec<usize>, String)>) -> Instance {
    let names =
        |places: &[usize]| places.iter().map(|place| format!("\"{place}\"")).collect::<Vec<_>>().join(",");
    let sensor = |(covers, duration): (Vec<usize>, String)| {
        format!(r#"{{"covers": [{}], "duration": {duration}}}"#, names(&covers))
    };
    let sensors: Vec<String> = sensors.into_iter().map(sensor).collect();
    let universe: Value = json!((0..places).map(|place| place.to_string()).collect::<Vec<_>>());
    crate::common::instance(&format!(
        r#"{{"kind": "sets", "universe": {universe}, "sensors": [{}]}}"#,
        sensors.join(",")
    ))
}

/// Each vertex is a sensor of duration 1 on itself and its neighbours.
pub fn graph(vertices: usize, are_joined: impl Fn(usize, usize) -> bool) -> Instance {
    let near = |v| (0..vertices).filter(|&u| u == v || are_joined(u, v)).collect();
    sets(vertices, (0..vertices).map(|v| (near(v), "1".into())))
}

pub fn queens(side: usize) -> Instance {
    graph(side * side, |u, v| {
        let (across, down) = ((u % side).abs_diff(v % side), (u / side).abs_diff(v / side));
        across == 0 || down == 0 || across == down
    })
}

pub fn cube(dimensions: u32) -> Instance {
    graph(1 << dimensions, |u, v| (u ^ v).count_ones() == 1)
}

pub fn petersen() -> Instance {
    let pairs: Vec<u32> = (0..32_u32).filter(|set| set.count_ones() == 2).collect();
    graph(10, |u, v| pairs[u] & pairs[v] == 0)
}

/// Three sensors, any two of which cover.
pub fn triangle(durations: [&str; 3]) -> Instance {
    sets(3, (0..3).map(|k| (vec![k, (k + 1) % 3], durations[k].into())))
}
