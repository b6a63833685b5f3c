//! Instances in every format. Whatever is read must survive a round trip through JSON.
#![no_main]

use sensorcover::formats::{Format, ReadOptions};
use sensorcover::{Instance, Rect, Region};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let plain = ReadOptions::new();
    let options = match bytes.len() % 6 {
        0 => plain.radius(5),
        1 => plain.column("x", "2").column("y", "3").radius(5).region(Region::Rect(Rect::new(0, 0, 9, 9))),
        2 => plain.format(Format::ALL[bytes.len() / 6 % Format::ALL.len()]),
        3 => plain.radius(5).sink(0, 0).link_radius(9).coverage(2).may_miss_percent(50).skip_unseen(true),
        _ => plain,
    };
    // A few bytes can declare millions of vertices, which is legal but slow to write out.
    if let Ok(reading) = options.parse(bytes)
        && reading.instance.sensors().len() < 1000
    {
        assert_eq!(Instance::from_json(&reading.instance.to_json()), Ok(reading.instance));
    }
});
