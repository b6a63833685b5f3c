//! 3-Partition files. Whatever is read must be written so that it reads back the same.
#![no_main]

use sensorcover::reductions::ThreePartition;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(source) = ThreePartition::from_json(text) {
        assert_eq!(ThreePartition::from_json(&source.to_json()), Ok(source));
    }
});
