//! Audits of reductions, gadgets and the claims of the paper.

pub(crate) mod exec;
