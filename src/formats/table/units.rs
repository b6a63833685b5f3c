//! The units that a heading or a cell may name.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    /// So many micrometres.
    Length(u64),
    /// So many milliseconds.
    Time(u64),
    Degree,
    Other,
}

pub const METRE: Unit = Unit::Length(1_000_000);

const NAMES: [(Unit, &str); 14] = [
    (Unit::Length(1_000), "mm"),
    (Unit::Length(10_000), "cm"),
    (METRE, "m meter meters metre metres"),
    (Unit::Length(1_000_000_000), "km kilometer kilometers kilometre kilometres"),
    (Unit::Length(304_800), "ft foot feet"),
    (Unit::Length(914_400), "yd yard yards"),
    (Unit::Length(1_609_344_000), "mi mile miles"),
    (Unit::Time(1), "ms"),
    (Unit::Time(1_000), "s sec secs second seconds"),
    (Unit::Time(60_000), "min mins minute minutes"),
    (Unit::Time(3_600_000), "h hr hrs std stunden heures horas hour hours"),
    (Unit::Time(86_400_000), "d day days"),
    (Unit::Time(604_800_000), "week weeks"),
    (Unit::Degree, "° deg degree degrees dd"),
];

impl Unit {
    pub fn named(name: &str) -> Unit {
        let name = name.trim().trim_start_matches("in ").trim_end_matches('.');
        let is_listed = |names: &str| names.split(' ').any(|known| known.eq_ignore_ascii_case(name));
        NAMES.iter().find(|(_, names)| is_listed(names)).map_or(Unit::Other, |(unit, _)| *unit)
    }

    /// Its last name, which is the plural.
    pub fn name(self) -> Option<&'static str> {
        NAMES.iter().find(|(unit, _)| *unit == self)?.1.rsplit(' ').next()
    }

    /// Beside a duration, `m` is minutes or months.
    pub fn may_be_time(&self) -> bool {
        matches!(*self, Unit::Time(_) | METRE)
    }
}
