//! Instances in every format. Whatever is read must survive a round trip through JSON.
#![no_main]

use sensorcover::formats::ReadOptions;
use sensorcover::{Instance, Rect, Region};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let plain = ReadOptions::new();
    let options = match bytes.len() % 4 {
        0 => plain.radius(5),
        1 => plain.column("x", "2").column("y", "3").radius(5).region(Region::Rect(Rect::new(0, 0, 9, 9))),
        _ => plain,
    };
    // A few bytes can declare millions of vertices, which is legal but slow to write out.
    if let Ok(reading) = options.parse(bytes)
        && reading.instance.sensors().len() < 1000
    {
        assert_eq!(Instance::from_json(&reading.instance.to_json()), Ok(reading.instance));
    }
});
