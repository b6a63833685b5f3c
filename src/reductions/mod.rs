//! The hardness reductions of the paper.
