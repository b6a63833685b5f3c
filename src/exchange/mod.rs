//! Models for outside solvers, and their answers as certificates.
