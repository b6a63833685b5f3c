//! A gadget's claim about its ports. Until it is checked here, every such claim is rejected.

use super::Rejection;
use crate::geometry::Cells;
use crate::model::{Instance, PortClaim};

/// What is wrong with a gadget's claim about its ports.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum GadgetFault {
    #[error("this claim is not checked yet")]
    Unchecked,
}

pub fn check(_: &Instance, _: &Cells, _: &PortClaim) -> Result<(), Rejection> {
    Err(Rejection::Gadget(GadgetFault::Unchecked))
}
