//! A region as finitely many cells.

use std::fmt;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::Lists;
use crate::trusted::model::Point;

/// Enough cells to stand for a whole region. A cell is the set of sensors live at its witness.
///
/// The sensors live at any point of the region include all those of some cell here. So whatever
/// covers these cells covers the region. There is at least one cell; some may contain others.
pub struct Cells {
    len: usize,
    members: Members,
    witness: Box<dyn Points>,
}

/// Finds a point in a face of an area. Whether a schedule lasts does not depend on which, and a proof's
/// points are checked afresh, so the search for short decimals lies outside the trusted base.
pub trait Witness<Face> {
    fn witness(&self, face: Face) -> Point;
}

/// Gives a cell's witness. The bounds keep the public types that hold cells free to go anywhere.
pub(super) trait Points:
    Fn(usize) -> Point + Send + Sync + UnwindSafe + RefUnwindSafe + 'static
{
}

impl<F: Fn(usize) -> Point + Send + Sync + UnwindSafe + RefUnwindSafe + 'static> Points for F {}

impl fmt::Debug for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cells").field("len", &self.len).finish_non_exhaustive()
    }
}

/// For each sensor, the cells that hold it.
#[derive(Debug)]
pub enum Members {
    /// On a strip they are consecutive, and a deep strip has no room for lists.
    Ranges(Vec<Range<u32>>),
    /// In increasing order.
    Lists(Lists),
}

impl Cells {
    /// Witnesses are worked out on demand, since few are ever asked for.
    pub(super) fn new(len: usize, members: Members, witness: impl Points) -> Self {
        Self { len, members, witness: Box::new(witness) }
    }

    pub fn at(witnesses: Vec<Point>, members: Members) -> Self {
        Self::new(witnesses.len(), members, move |cell| witnesses[cell].clone())
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// A point of the region at which exactly the sensors of this cell are live.
    pub fn witness(&self, cell: usize) -> Point {
        (self.witness)(cell)
    }

    pub fn members(&self) -> &Members {
        &self.members
    }
}
