//! Numbers. Whatever is read must be written so that it reads back the same.
#![no_main]

use sensorcover::Number;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(number) = text.parse::<Number>() {
        assert_eq!(number.to_string().parse(), Ok(number));
    }
});
