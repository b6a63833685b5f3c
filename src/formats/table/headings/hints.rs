//! Headings that name no role, but might have to do with the battery or with what a sensor sees.

use super::heading::Heading;
use crate::formats::units::Unit;
use crate::formats::words::is_among;

/// A word that begins like one of these speaks of a battery.
const BATTERY_STEMS: &str = "batter battl bater durat durac lifet lifes energ charg capacit akku autonom remain budget runtime enduran";
const BATTERY_WORDS: &str = "bat batt batlife dur life mah soc ttl";
/// These might be the battery alone, or beside a word of `RUNNING`.
const AMOUNTS: &str = "time hours hrs minutes mins seconds days weeks months power size weight";
const RUNNING: &str = "operating operation op run running on active working work standby available avail \
                       service usable left max total up reserve expected estimated est sensor node of";
/// A heading with one of these is about an event, a setting or a measurement.
const UNRELATED: &str = "date timestamp stamp update updated install installed installation created modified \
                         edited last since ago age interval period delay latency timeout sampling sample exposure \
                         offset response travel type model id tx transmit temp temperature zone start end utc \
                         per rate speed wind rain rainfall precip precipitation flow opening business wait";
const DRAW_WORDS: &str =
    "current draw consumption power drain load usage discharge i active average avg operating";
/// A draw with one of these is not the one while the sensor watches.
const OTHER_DRAWS: &str = "sleep idle standby peak tx rx transmit solar panel charge charging quiescent";
const VIEW_WORDS: &str = "angle angles fov hfov vfov cone theta az azimuth";
/// An angle with one of these does not narrow a view in the plane.
const OTHER_ANGLES: &str =
    "tilt pitch roll elevation zenith dip slope incidence sun solar wind label symbol text";
const GAP_WORDS: &str = "gap gaps hole holes blind dead excluded exclude exclusion exclusions except";

impl Heading {
    fn speaks_of_battery(&self) -> bool {
        let has_stem = |word: &String| BATTERY_STEMS.split(' ').any(|stem| word.starts_with(stem));
        self.words.iter().any(has_stem) || self.mentions(BATTERY_WORDS)
    }

    /// Whether a column of numbers might be the battery. `cell_unit` stands after its first number.
    pub fn hints_at_battery(&self, cell_unit: Option<Unit>) -> bool {
        // `temp_min` is no time in minutes, nor `speed_m_s` one in seconds.
        let is_doubtful = !self.text.contains(['(', '['])
            && self.aside.iter().any(|unit| is_among(unit, "min s ms d day month year yr"));
        let in_time = self.unit.is_some_and(Unit::is_time);
        let all_run = self.words.iter().all(|word| is_among(word, AMOUNTS) || is_among(word, RUNNING));
        let is_amount = all_run && (in_time || self.mentions(AMOUNTS));
        let is_measured = (in_time && !is_doubtful)
            || cell_unit.is_some_and(Unit::is_time)
            || self.unit.or(cell_unit).is_some_and(Unit::is_store);
        (self.speaks_of_battery() || is_amount || is_measured) && !self.mentions(UNRELATED)
    }

    /// Whether it might scale what a battery gives, as a state of charge or a duty cycle does.
    pub fn hints_at_share(&self) -> bool {
        self.mentions("duty soc")
            || (self.speaks_of_battery() && (self.unit == Some(Unit::Percent) || self.mentions("level")))
    }

    /// Whether it is nothing but a unit in which to count a battery, as `Days` is beside `Hours`.
    pub fn counts_time(&self) -> bool {
        matches!(&self.words[..], [word] if is_among(word, "weeks days hours minutes mins seconds secs"))
    }

    /// Whether a column of numbers might be an angle of a camera's view.
    pub fn hints_at_view(&self) -> bool {
        self.mentions(VIEW_WORDS) && !self.mentions(OTHER_ANGLES)
    }

    /// Whether it might take something out of an interval, or give a second one as `left2` does.
    pub fn hints_at_gaps(&self) -> bool {
        let name = self.words.concat();
        let is_second = name.strip_suffix('2').is_some_and(|end| is_among(end, "left lower start from"));
        is_second
            || self.words.iter().any(|word| is_among(word.trim_end_matches(char::is_numeric), GAP_WORDS))
    }

    pub fn names_store(&self) -> bool {
        self.words.is_empty() || self.speaks_of_battery()
    }

    pub(super) fn names_draw(&self) -> bool {
        (self.words.is_empty() || self.mentions(DRAW_WORDS)) && !self.mentions(OTHER_DRAWS)
    }
}
