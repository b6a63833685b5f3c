//! The roots of quadratics, and their exact order.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::trusted::model::Number;
use crate::trusted::model::estimate::{Estimate, Scalar};

/// The real number `base ± √square`.
#[derive(Clone, Debug)]
pub struct Surd<T> {
    base: T,
    adds: bool,
    square: T,
}

/// The sign of a polynomial along the real line.
pub struct Signs<T> {
    pub starts_positive: bool,
    /// The sign flips at each. A double root is listed twice.
    pub roots: [Option<Surd<T>>; 2],
}

impl<T: Scalar> Signs<T> {
    /// Of `a t² + b t + c`. `None` if an estimate is too rough to tell how many roots there are.
    pub fn of([a, b, c]: [T; 3]) -> Option<Self> {
        let leading = a.sign()?;
        if leading != Equal {
            let base = -b / (T::whole(2) * a.clone());
            let square = base.clone() * base.clone() - c / a;
            let is_real = square.sign()? != Less;
            let root = |adds| is_real.then(|| Surd { base: base.clone(), adds, square: square.clone() });
            return Some(Self { starts_positive: leading == Greater, roots: [false, true].map(root) });
        }
        Some(match b.sign()? {
            Equal => Self { starts_positive: c.sign()? == Greater, roots: [None, None] },
            slope => Self { starts_positive: slope == Less, roots: [Some(Surd::rational(-c / b)), None] },
        })
    }
}

impl<T: Scalar> Surd<T> {
    pub fn rational(base: T) -> Self {
        Self { base, adds: true, square: T::whole(0) }
    }
}

impl Surd<Estimate> {
    pub fn estimate(&self) -> Estimate {
        if self.adds { self.base + self.square.sqrt() } else { self.base - self.square.sqrt() }
    }
}

impl Surd<Number> {
    pub fn estimate(&self) -> Estimate {
        Surd { base: Estimate::of(&self.base), adds: self.adds, square: Estimate::of(&self.square) }
            .estimate()
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        // This compares `d ± √p` with `± √q`: by their signs, and failing that by their squares.
        let (d, p, q) = (&self.base - &other.base, &self.square, &other.square);
        let (left, right) = (sign_of(&d, self.adds, p), sign_of(&Number::ZERO, other.adds, q));
        if left != right || left == Equal {
            return left.cmp(&right);
        }
        let dd = &d * &d;
        let squares = sign_of(&(&dd + p - q), self.adds == d.is_positive(), &(Number::from(4) * dd * p));
        if left == Greater { squares } else { squares.reverse() }
    }
}

/// The sign of `base ± √square`.
fn sign_of(base: &Number, adds: bool, square: &Number) -> Ordering {
    let sign = base.cmp(&Number::ZERO);
    let root_sign = if adds { Greater } else { Less };
    if square.is_zero() || sign == root_sign {
        return sign;
    }
    match (base * base).cmp(square) {
        Greater => sign,
        Equal => Equal,
        Less => root_sign,
    }
}
