//! The parsers of one cell and of one heading, each reached through a table that is otherwise sound.
#![no_main]

use sensorcover::Instance;
use sensorcover::formats::ReadOptions;

/// The input takes the place of `@`.
const TABLES: [&str; 7] = [
    "lat,lon,r\n@,7,1",
    "left,right,battery\n0,1,@\n0,1,2 h",
    "id,covers\na,@\nb,1;2",
    "position,r,role\n@,1,sensor\nPOINT (1 1),,target",
    "latlon,r\n@,1",
    "x,y,r,heading,fov\n0,0,1,@,@",
    "lat,lon,r,@\n46,7,1,2",
];

libfuzzer_sys::fuzz_target!(|cell: &str| {
    let quoted = format!("\"{}\"", cell.replace('"', "\"\""));
    for table in TABLES {
        if let Ok(reading) = ReadOptions::new().parse(table.replace('@', &quoted)) {
            assert_eq!(Instance::from_json(&reading.instance.to_json()), Ok(reading.instance));
        }
    }
});
