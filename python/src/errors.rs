//! The library's errors as the exceptions of `sensorcover._errors`.

use std::fmt::Display;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use sensorcover::advise::AdviceError;
use sensorcover::approx::ApproxError;
use sensorcover::audit::AuditError;
use sensorcover::{Number, Rejection, SaveError, SolveError};

pyo3::import_exception!(sensorcover._errors, InputError);
pyo3::import_exception!(sensorcover._errors, Rejected);
pyo3::import_exception!(sensorcover._errors, InvalidSchedule);

pub trait Raise {
    fn raise(self) -> PyErr;
}

pub fn bad_input(place: impl Display, cause: impl Display) -> PyErr {
    InputError::new_err((cause.to_string(), place.to_string()))
}

pub fn number(text: &str, place: impl Display) -> PyResult<Number> {
    text.parse().map_err(|error| bad_input(place, error))
}

/// The choice that is displayed as `name`.
pub fn named<T: Copy + Display>(choices: &[T], name: &str, place: &str) -> PyResult<T> {
    choices.iter().copied().find(|choice| choice.to_string() == name).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(T::to_string).collect();
        bad_input(place, format!("expected one of {}, not {name:?}", names.join(", ")))
    })
}

impl Raise for sensorcover::InputError {
    fn raise(self) -> PyErr {
        InputError::new_err((self.cause, self.place, self.file))
    }
}

impl Raise for Rejection {
    fn raise(self) -> PyErr {
        use Rejection::*;
        match self {
            BeyondLimit(limit) => InputError::new_err(format!("this cannot be checked: {limit}")),
            UnknownSensor(_) | RepeatedSensor(_) | NegativeStart(_) | NegativeLength(_) | Overdrawn(_) => {
                InvalidSchedule::new_err(self.to_string())
            }
            _ => Rejected::new_err(self.to_string()),
        }
    }
}

impl Raise for SolveError {
    fn raise(self) -> PyErr {
        match self {
            SolveError::Refused(_) => PyRuntimeError::new_err(self.to_string()),
            SolveError::InvalidStart { .. } => InvalidSchedule::new_err(self.to_string()),
            _ => InputError::new_err(self.to_string()),
        }
    }
}

impl Raise for ApproxError {
    fn raise(self) -> PyErr {
        match self {
            ApproxError::Refused(_) => PyRuntimeError::new_err(self.to_string()),
            _ => InputError::new_err(self.to_string()),
        }
    }
}

impl Raise for AdviceError {
    fn raise(self) -> PyErr {
        match self {
            AdviceError::Input(error) => error.raise(),
            AdviceError::Solve(error) => error.raise(),
            _ => PyRuntimeError::new_err(self.to_string()),
        }
    }
}

impl Raise for AuditError {
    fn raise(self) -> PyErr {
        match self {
            AuditError::Input(error) => error.raise(),
            AuditError::Solve(error) => error.raise(),
            _ => PyRuntimeError::new_err(self.to_string()),
        }
    }
}

impl Raise for SaveError {
    /// The kind picks the subclass of `OSError`.
    fn raise(self) -> PyErr {
        std::io::Error::new(self.cause.kind(), self.to_string()).into()
    }
}
