//! Outside solvers' solutions and proofs. No false bound may be imported.
#![no_main]

use std::sync::LazyLock;

use sensorcover::exchange::Model;
use sensorcover::{Instance, Number};

/// The optimum is 1, so the first model has a solution and the second has none.
static MODELS: LazyLock<[Model; 2]> = LazyLock::new(|| {
    let triangle = Instance::from_json(include_str!("../triangle.json")).unwrap();
    [1, 2].map(|lifetime| Model::new(&triangle, &lifetime.into()).unwrap())
});

libfuzzer_sys::fuzz_target!(|answer: &[u8]| {
    for certificate in MODELS.iter().flat_map(|model| model.import(answer)) {
        assert!(*certificate.lower() <= Number::ONE && Number::ONE <= *certificate.upper());
    }
});
