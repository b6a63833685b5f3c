//! Takes a heading apart, and guesses its role.

use super::roles::{LOOSE, Rank, Role};
use super::spelling::words;
use crate::formats::units::{METRE, MINUTE, SECOND, Unit};
use crate::formats::words::is_among;

/// What a row stands for. These may begin any heading, and alone they head the ids.
const SUBJECTS: [&str; 10] =
    ["sensor", "mote", "node", "camera", "device", "detector", "station", "target", "capteur", "site"];
/// Words that add nothing to a heading.
const FILLERS: &str = "location position pos loc coord coordinate center centre point gps decimal wgs84 in \
                       sensing coverage detection";
/// Words that leave `x` a coordinate, as `accel` and `size` do not.
const GRIDS: &str = "utm grid map proj projected local world geo geom geometry centroid coords coordinates koord \
                     koordinate coordenada epsg etrs nad lv rd gk osgb bng itm lambert l state plane stateplane \
                     cam stop pole mast tower";
/// Words that make `lat` something else than the latitude.
const NOT_THE_ANGLE: &str = "min max error err accuracy sd std delta diff offset ref dir direction hem hemi \
                             hemisphere ns ew name desc description term";

/// Words that make a heading or a field of view something else than a camera's whole, level one.
const NOT_THE_VIEW: &str = "v vertical half semi d diagonal min max start end from to wind sun solar road street \
                            travel error err accuracy ref type name";

/// The name of a column, taken apart.
pub struct Heading {
    /// As the file has it.
    pub text: String,
    /// In lower case, without accents or the unit.
    pub words: Vec<String>,
    /// The words in brackets, or the unit at the end.
    pub aside: Vec<String>,
    pub unit: Option<Unit>,
    pub guess: Option<(Role, Rank)>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let short: String = text.chars().take(80).collect();
        let (stem, bracketed) = short.split_once(['(', '[', '（']).unwrap_or((&short, ""));
        let bracketed = bracketed.trim_end_matches([')', ']', '）', ' ']);
        let (words, aside) = (words(stem), words(bracketed));
        let unit = (!bracketed.is_empty()).then(|| Unit::named(bracketed));
        let mut heading = Self { text: text.into(), guess: guess(&words), words, aside, unit };
        heading.take_unit_from_end();
        heading.guess = heading.guess_in_brackets().or(heading.guess).or_else(|| heading.loose_guess());
        heading.guess = heading.guess.or_else(|| heading.loose_view());
        heading.guess = heading.guess_with_unit().or((text == "#").then_some((Role::Id, 9)));
        heading
    }

    pub fn is(&self, name: &str) -> bool {
        self.words.concat() == name
    }

    pub fn role(&self) -> Option<Role> {
        self.guess.map(|(role, _)| role)
    }

    /// Whether the user gave it its role.
    pub fn is_chosen(&self) -> bool {
        matches!(self.guess, Some((_, 0)))
    }

    /// Whether one of its words, in brackets or not, is in the list.
    pub fn mentions(&self, list: &str) -> bool {
        self.words.iter().chain(&self.aside).any(|word| is_among(word, list))
    }

    /// The role that it would have without the words in the list.
    pub fn role_without(&self, list: &str) -> Option<Role> {
        let rest: Vec<&str> =
            self.words.iter().map(String::as_str).filter(|word| !is_among(word, list)).collect();
        Heading::new(&rest.join(" ")).role()
    }

    /// Whether it counts degrees towards the south or the west, as `Longitude (°W)` does.
    pub fn is_reversed(&self) -> bool {
        let (negative, positive) = match self.role() {
            Some(Role::Latitude) => ("s south sud sur sul", "n north"),
            _ => ("w west ouest oeste", "e east"),
        };
        let explains_sign = self.mentions("neg negative minus")
            || self.text.split_once(['(', '[']).is_some_and(|(_, aside)| aside.contains(['-', '−', '<']));
        let is_possessive = self.text.contains("'s") || self.text.contains("’s");
        self.mentions(negative) && !self.mentions(positive) && !explains_sign && !is_possessive
    }

    fn take_unit_from_end(&mut self) {
        if let (None, None, [rest @ .., last]) = (self.guess, self.unit, &self.words[..])
            && let Some(unit) =
                Unit::known(last).filter(|unit| !rest.is_empty() || unit.is_store() || unit.is_draw())
            && (last.len() > 1 || !rest.is_empty())
        {
            let suits = |(role, _): &(Role, Rank)| match role {
                Role::Duration | Role::Capacity | Role::Current | Role::Latitude | Role::Longitude => true,
                Role::Bearing | Role::Fov | Role::Rotation => matches!(unit, Unit::Degree | Unit::Radian),
                Role::Radius | Role::Rx | Role::Ry => matches!(unit, Unit::Length(_) | Unit::Degree),
                _ => matches!(unit, Unit::Length(_) | Unit::Time(_) | Unit::Degree),
            };
            (self.unit, self.guess) = (Some(unit), guess(rest).filter(suits));
            self.aside.extend(self.words.pop());
        }
    }

    /// A translation in brackets, or the meaning of `Y (Latitude)`.
    fn guess_in_brackets(&mut self) -> Option<(Role, Rank)> {
        let (role, _) = guess(&self.aside).filter(|_| self.unit == Some(Unit::Other))?;
        let rank = match self.guess {
            Some((Role::X | Role::Y, rank)) if role.is_geographic() => rank,
            None if role.is_numeric() => LOOSE,
            _ => return None,
        };
        self.unit = None;
        Some((role, rank))
    }

    /// A coordinate among other words, as in `stop_lat` and `utm_x`.
    fn loose_guess(&self) -> Option<(Role, Rank)> {
        let bare: Vec<&str> = self.words.iter().map(|word| word.trim_end_matches(char::is_numeric)).collect();
        let place = |list: &str| bare.iter().position(|word| is_among(word, list));
        if place(NOT_THE_ANGLE).is_some() {
            return None;
        }
        let on_grid = |axis: &str| {
            let others: Vec<_> =
                (self.words.iter().zip(&bare)).filter(|(word, _)| !is_among(word, axis)).collect();
            others.len() + 1 == bare.len()
                && others.iter().any(|(_, word)| is_among(word, GRIDS))
                && others
                    .iter()
                    .all(|(_, word)| word.len() < 2 || is_among(word, GRIDS) || is_among(word, FILLERS))
        };
        let ends_in = |list: &str| matches!(bare[..], [word] if list.split(' ').any(|end| word.len() > end.len() + 2 && word.ends_with(end)));
        match (place("lat latitude latitud"), place("lon lng long longitude longitud")) {
            (Some(latitude), Some(longitude)) if latitude < longitude => Some((Role::LatLon, LOOSE)),
            (Some(_), Some(_)) => Some((Role::LonLat, LOOSE)),
            (Some(_), None) => Some((Role::Latitude, LOOSE)),
            // `long` is a word too.
            (None, Some(word)) => Some((Role::Longitude, LOOSE + usize::from(bare[word] == "long"))),
            _ if on_grid("x e east easting") => Some((Role::X, LOOSE)),
            _ if on_grid("y n north northing") => Some((Role::Y, LOOSE)),
            // The US census writes INTPTLAT and INTPTLON. Neither counts without the other.
            _ if ends_in("lat latitude") => Some((Role::Latitude, LOOSE + 1)),
            _ if ends_in("lon lng long longitude") => Some((Role::Longitude, LOOSE + 1)),
            _ => None,
        }
    }

    /// A camera's angle among other words, as in `cam_fov` and `mount_azimuth`.
    fn loose_view(&self) -> Option<(Role, Rank)> {
        let role = match () {
            () if self.mentions(NOT_THE_VIEW) => return None,
            () if self.mentions("fov hfov") || self.words.concat().contains("fieldofview") => Role::Fov,
            () if self.mentions("azimuth azimut heading bearing") => Role::Bearing,
            () => return None,
        };
        Some((role, LOOSE))
    }

    /// What a column holds also shows in its unit: a charge or a voltage is not a length of time.
    fn guess_with_unit(&self) -> Option<(Role, Rank)> {
        let Some(unit) = self.unit else { return self.guess };
        let rank = self.guess.map_or(LOOSE, |(_, rank)| rank);
        let is_minutes = unit == MINUTE || unit == METRE;
        // `lat_s` is as likely south.
        let is_seconds = unit == SECOND && !self.mentions("s");
        let role = match self.role() {
            Some(Role::Latitude) if is_minutes => Role::LatitudeMinutes,
            Some(Role::Latitude) if is_seconds => Role::LatitudeSeconds,
            Some(Role::Longitude) if is_minutes => Role::LongitudeMinutes,
            Some(Role::Longitude) if unit == SECOND => Role::LongitudeSeconds,
            Some(Role::Duration | Role::Capacity) if unit.is_store() => Role::Capacity,
            None if unit.is_store() && self.names_store() => Role::Capacity,
            None if unit.is_draw() && self.names_draw() => Role::Current,
            Some(Role::Duration) if !unit.may_be_time() => return None,
            Some(Role::Capacity) => return None,
            Some(Role::Current) if !unit.is_draw() => return None,
            role => role?,
        };
        Some((role, rank))
    }
}

fn guess(words: &[String]) -> Option<(Role, Rank)> {
    if let Some(found) = Role::named(&words.concat()) {
        return Some(found);
    }
    let name: String = words.iter().map(String::as_str).filter(|word| !is_among(word, FILLERS)).collect();
    let bare = SUBJECTS.iter().find_map(|subject| name.strip_prefix(subject));
    match (bare, Role::named(bare.unwrap_or(&name))) {
        (_, Some((role, rank))) => Some((role, rank + 1)),
        (Some("" | "s"), _) => Some((Role::Id, 5)),
        _ => words.iter().any(|word| word == "id").then_some((Role::Id, 6)),
    }
}
