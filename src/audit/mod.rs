//! Audits of reductions, gadgets and the claims of the paper.
