//! What the sweeps for the lightest point add up.

use std::ops::{AddAssign, Neg, SubAssign};

use num_traits::Zero;

/// A whole number in which the sum of all the weights fits.
pub trait Weight:
    Clone + Ord + Zero + Neg<Output = Self> + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
}

impl Weight for i32 {}
impl Weight for num_bigint::BigInt {}
