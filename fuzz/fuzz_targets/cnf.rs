//! DIMACS formulas. Whatever is read must be written so that it reads back the same.
#![no_main]

use sensorcover::reductions::Nae3Sat;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(formula) = Nae3Sat::from_dimacs(text) {
        assert_eq!(Nae3Sat::from_dimacs(&formula.to_dimacs()), Ok(formula));
    }
});
