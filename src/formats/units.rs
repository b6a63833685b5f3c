//! The units that a heading or a cell may name.

use super::words::is_among;
use crate::trusted::model::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// So many micrometres.
    Length(u64),
    /// So many milliseconds.
    Time(u64),
    /// So many months, which have no fixed number of days.
    Months(u64),
    /// So many microampere-hours.
    Charge(u64),
    /// So many nanoamperes.
    Current(u64),
    /// So many millijoules.
    Energy(u64),
    /// So many microwatts.
    Power(u64),
    Degree,
    Radian,
    Percent,
    Other,
}

pub const METRE: Unit = Unit::Length(1_000_000);
pub const SECOND: Unit = Unit::Time(1_000);
pub const MINUTE: Unit = Unit::Time(60_000);
pub const HOUR: Unit = Unit::Time(3_600_000);
pub const DAY: Unit = Unit::Time(86_400_000);

/// Results call a unit by its first name.
const NAMES: &[(Unit, &str)] = &[
    (Unit::Length(1_000), "millimetres mm millimetre millimeter millimeters"),
    (Unit::Length(10_000), "centimetres cm centimetre centimeter centimeters"),
    (METRE, "metres m meter meters metre"),
    (Unit::Length(1_000_000_000), "kilometres km kilometer kilometers kilometre"),
    (Unit::Length(304_800), "feet ft foot"),
    (Unit::Length(914_400), "yards yd yard"),
    (Unit::Length(1_609_344_000), "miles mi mile"),
    (Unit::Length(1_852_000_000), "nmi"),
    (Unit::Time(1), "milliseconds ms millisecond"),
    (SECOND, "seconds s sec secs second sekunden secondes segundos"),
    (MINUTE, "minutes min mins minute minuten minutos mm:ss m:ss"),
    (HOUR, "hours h hr hrs hour std stunde stunden heure heures hora horas h:mm hh:mm h:mm:ss hh:mm:ss"),
    (DAY, "days d day tage jour jours dia dias día días"),
    (Unit::Time(604_800_000), "weeks week wk wks woche wochen semaine semaines semana semanas"),
    (Unit::Months(1), "months month mo monat monate mois meses"),
    (Unit::Months(12), "years year yr yrs jahr jahre ans año años"),
    (Unit::Charge(1), "µah μah uah"),
    (Unit::Charge(1_000), "mah"),
    (Unit::Charge(1_000_000), "ah"),
    (Unit::Current(1_000), "µa μa ua"),
    (Unit::Current(1_000_000), "ma"),
    (Unit::Current(1_000_000_000), "a amp amps"),
    (Unit::Energy(1_000), "j joule joules"),
    (Unit::Energy(1_000_000), "kj"),
    (Unit::Energy(3_600), "mwh"),
    (Unit::Energy(3_600_000), "wh"),
    (Unit::Energy(3_600_000_000), "kwh"),
    (Unit::Power(1), "µw μw uw"),
    (Unit::Power(1_000), "mw"),
    (Unit::Power(1_000_000), "w watt watts"),
    (Unit::Power(1_000_000_000), "kw"),
    (Unit::Degree, "degrees ° º deg degree dd"),
    (Unit::Radian, "radians rad radian"),
    (Unit::Percent, "percent % pct"),
];

impl Unit {
    pub fn named(name: &str) -> Unit {
        let name = name.trim().trim_start_matches("in ").trim_end_matches('.');
        NAMES.iter().find(|(_, names)| is_among(name, names)).map_or(Unit::Other, |(unit, _)| *unit)
    }

    pub fn known(name: &str) -> Option<Unit> {
        Some(Unit::named(name)).filter(|unit| *unit != Unit::Other)
    }

    pub fn name(self) -> Option<&'static str> {
        NAMES.iter().find(|(unit, _)| *unit == self)?.1.split(' ').next()
    }

    pub fn is_length(self) -> bool {
        matches!(self, Unit::Length(_))
    }

    pub fn is_time(self) -> bool {
        matches!(self, Unit::Time(_) | Unit::Months(_))
    }

    /// Beside a duration, `m` is minutes or months.
    pub fn may_be_time(self) -> bool {
        self.is_time() || self == METRE
    }

    /// What a battery holds.
    pub fn is_store(self) -> bool {
        matches!(self, Unit::Charge(_) | Unit::Energy(_))
    }

    /// What a sensor takes from its battery.
    pub fn is_draw(self) -> bool {
        matches!(self, Unit::Current(_) | Unit::Power(_))
    }

    /// How many of `other` make one of this, if they measure the same thing.
    pub fn ratio(self, other: Unit) -> Option<Number> {
        match (self, other) {
            _ if self == other => Some(Number::ONE),
            (Unit::Length(one), Unit::Length(other))
            | (Unit::Time(one), Unit::Time(other))
            | (Unit::Months(one), Unit::Months(other)) => Some(Number::ratio(one.into(), other.into())),
            _ => None,
        }
    }

    /// The hours for which one of this lasts at a draw of one of `draw`.
    pub fn hours_at(self, draw: Unit) -> Option<Number> {
        match (self, draw) {
            (Unit::Charge(store), Unit::Current(draw)) => {
                Some(Number::ratio(i128::from(store) * 1000, draw.into()))
            }
            (Unit::Energy(store), Unit::Power(draw)) => {
                Some(Number::ratio(i128::from(store) * 1000, i128::from(draw) * 3600))
            }
            _ => None,
        }
    }
}

/// "1 hour", "2 hours", or the bare amount. `unit` is a [`Unit::name`].
pub fn with_unit(amount: impl ToString, unit: Option<&str>) -> String {
    match (amount.to_string(), unit) {
        (amount, None) => amount,
        (amount, Some("feet")) if amount == "1" => "1 foot".into(),
        (amount, Some(unit)) if amount == "1" => format!("1 {}", unit.trim_end_matches('s')),
        (amount, Some(unit)) => format!("{amount} {unit}"),
    }
}
