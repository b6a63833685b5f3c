//! Lines and circles in their two roles: as walls that bound shapes, and as paths to walk along.

use crate::trusted::model::Number;
use crate::trusted::model::estimate::{Estimate, Scalar};

/// A polynomial in x and y that is 0 on a line or a circle.
///
/// A line's normal is `[1, 0]` or `[_, 1]`, so walls that are the same curve are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Wall<T> {
    /// `normal · p + offset`
    Line { normal: [T; 2], offset: T },
    /// `|p - centre|² - radius²`
    Circle { centre: [T; 2], radius: T },
}

/// A point for each real `t`, which is rational whenever `t` is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Path<T> {
    /// `from + t · along`
    Line { from: [T; 2], along: [T; 2] },
    /// `centre + radius · (1 - t², 2t) / (1 + t²)`: all of the circle but its leftmost point.
    Circle { centre: [T; 2], radius: T },
}

fn dot<T: Scalar>(a: &[T; 2], b: &[T; 2]) -> T {
    a[0].clone() * b[0].clone() + a[1].clone() * b[1].clone()
}

impl<T: Scalar> Wall<T> {
    /// At `point + v` the polynomial is `value + gradient · v + bend · |v|²`. These are the three.
    pub fn near(&self, point: &[T; 2]) -> (T, [T; 2], T) {
        match self {
            Wall::Line { normal, offset } => {
                (dot(normal, point) + offset.clone(), normal.clone(), T::whole(0))
            }
            Wall::Circle { centre, radius } => {
                let away = [0, 1].map(|axis| point[axis].clone() - centre[axis].clone());
                let value = dot(&away, &away) - radius.clone() * radius.clone();
                (value, away.map(|part| part.clone() + part), T::whole(1))
            }
        }
    }

    /// The coefficients of a quadratic in `t` that has this wall's sign at each point of the path.
    pub fn along(&self, path: &Path<T>) -> [T; 3] {
        match path {
            Path::Line { from, along } => {
                let (value, gradient, bend) = self.near(from);
                [bend * dot(along, along), dot(&gradient, along), value]
            }
            Path::Circle { centre, radius } => {
                let (value, gradient, bend) = self.near(centre);
                let mean = value + bend * radius.clone() * radius.clone();
                let [x, y] = gradient.map(|part| part * radius.clone());
                [mean.clone() - x.clone(), y.clone() + y, mean + x]
            }
        }
    }
}

impl Wall<Number> {
    /// The line on which one coordinate has this value. The wall is positive beyond it.
    pub fn level(axis: usize, value: &Number) -> Self {
        Wall::Line { normal: [0, 1].map(|k| i32::from(k == axis).into()), offset: -value }
    }

    /// Positive above the line, or on the right of an upright one.
    pub fn through([x, y]: &[Number; 2], [dx, dy]: &[Number; 2]) -> Self {
        if dx.is_zero() {
            return Self::level(0, x);
        }
        let slope = dy / dx;
        Wall::Line { offset: &slope * x - y, normal: [-slope, Number::ONE] }
    }

    pub fn estimate(&self) -> Wall<Estimate> {
        match self {
            Wall::Line { normal, offset } => {
                Wall::Line { normal: pair(normal), offset: Estimate::of(offset) }
            }
            Wall::Circle { centre, radius } => {
                Wall::Circle { centre: pair(centre), radius: Estimate::of(radius) }
            }
        }
    }
}

impl Path<Number> {
    pub fn at(&self, t: &Number) -> [Number; 2] {
        let (origin, scale, direction) = match self {
            Path::Line { from, along } => (from, t.clone(), along.clone()),
            Path::Circle { centre, radius } => {
                (centre, radius / (Number::ONE + t * t), [Number::ONE - t * t, t + t])
            }
        };
        [0, 1].map(|axis| &origin[axis] + &scale * &direction[axis])
    }

    pub fn estimate(&self) -> Path<Estimate> {
        match self {
            Path::Line { from, along } => Path::Line { from: pair(from), along: pair(along) },
            Path::Circle { centre, radius } => {
                Path::Circle { centre: pair(centre), radius: Estimate::of(radius) }
            }
        }
    }
}

fn pair(numbers: &[Number; 2]) -> [Estimate; 2] {
    numbers.each_ref().map(Estimate::of)
}
