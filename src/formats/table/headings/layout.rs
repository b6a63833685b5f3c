//! The sets of columns that say where a sensor is.

use super::columns::Columns;
use super::roles::{LOOSE, Rank, Role};
use crate::trusted::model::InputError;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Intervals,
    /// Intervals headed `start` and `end`, which in other tables are times.
    Spans,
    Rectangles,
    Positions,
    Degrees,
    Lists,
    /// A whole position in one cell, whose column has this role.
    Cell(Role),
    /// A geometry that comes with each row, as in GeoJSON.
    Attached,
}

impl Layout {
    const ALL: [Layout; 10] = [
        Self::Intervals,
        Self::Spans,
        Self::Rectangles,
        Self::Positions,
        Self::Degrees,
        Self::Lists,
        Self::Cell(Role::LatLon),
        Self::Cell(Role::LonLat),
        Self::Cell(Role::Xy),
        Self::Cell(Role::Position),
    ];

    pub fn roles(&self) -> &[Role] {
        match self {
            Self::Intervals => &[Role::X0, Role::X1],
            Self::Spans => &[Role::Start, Role::End],
            Self::Rectangles => &[Role::X0, Role::Y0, Role::X1, Role::Y1],
            Self::Positions => &[Role::X, Role::Y],
            Self::Degrees => &[Role::Longitude, Role::Latitude],
            Self::Lists => &[Role::Covers],
            Self::Cell(role) => std::slice::from_ref(role),
            Self::Attached => &[],
        }
    }

    /// How sure it is that the columns have this layout: 0 if the user chose one of them.
    pub fn rank(self, columns: &Columns) -> Option<Rank> {
        let ranks = self.roles().iter().map(|&role| columns.rank(role)).collect::<Option<Vec<_>>>()?;
        // Two sides of a rectangle are not an interval.
        let has_height = columns.rank(Role::Y0).or(columns.rank(Role::Y1)).is_some();
        match self {
            Self::Intervals if has_height && ranks != [0, 0] => None,
            _ if ranks.contains(&0) => Some(0),
            Self::Spans | Self::Cell(_) => Some(2),
            _ if ranks.iter().any(|&rank| rank >= LOOSE) => Some(2),
            Self::Lists if ranks[0] > 2 => Some(2),
            _ => Some(1),
        }
    }

    pub fn is_in(columns: &Columns) -> bool {
        Self::ALL.iter().any(|layout| layout.rank(columns).is_some())
    }

    /// The surest layout. A tie is an error.
    pub fn of(columns: &Columns) -> Result<Layout, InputError> {
        let layouts = Self::ALL;
        let best = layouts.iter().filter_map(|layout| layout.rank(columns)).min();
        if best.is_none() {
            return Err(InputError::at("--columns", "no columns are left that say where the sensors are"));
        }
        let mut surest: Vec<Layout> =
            layouts.iter().copied().filter(|layout| layout.rank(columns) == best).collect();
        // Exports often give a position both in one cell and in two.
        if surest.iter().any(|layout| matches!(layout, Self::Positions | Self::Degrees)) {
            surest.retain(|layout| !matches!(layout, Self::Cell(_)));
        }
        if let [layout] = surest[..] {
            return Ok(layout);
        }
        let describe = |layout: &Layout| {
            columns.list(layout.roles().iter().filter_map(|&role| columns.find(role).ok().flatten()))
        };
        let (one, other) = (&surest[0], &surest[1]);
        Err(InputError::new(format!(
            "the sensors could be placed by {} or by {}; --columns {}=none picks the first, and {}=none the second",
            describe(one),
            describe(other),
            other.roles()[0].name(),
            one.roles()[0].name(),
        )))
    }
}
