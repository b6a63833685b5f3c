//! Holds an approximation algorithm against certified optima.
