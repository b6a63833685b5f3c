//! What a column's heading says that it holds.

use super::units::Unit;

/// What a column can hold. `X0` and `X1` are the left and right ends of an interval too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Id,
    Duration,
    Radius,
    Rx,
    Ry,
    X,
    Y,
    X0,
    Y0,
    X1,
    Y1,
    Start,
    End,
    Latitude,
    Longitude,
    Covers,
}

/// Each role's names, in groups from the surest to the least sure. The first is its own.
const NAMES: [(Role, &[&str]); 16] = [
    (
        Role::Id,
        &["id", "identifier identifiant name label nom nombre", "", "no nr num number code key index fid"],
    ),
    (
        Role::Duration,
        &[
            "duration dauer duree duracion duracao durata",
            "battery batteries batterylife batterylifetime batteryduration batterytime batteryruntime lifetime \
             life lifespan runtime endurance batterie akku laufzeit akkulaufzeit autonomie autonomia bateria \
             batteria",
            "hours",
        ],
    ),
    (Role::Radius, &["radius rayon raggio raio", "r range reach reichweite portee alcance"]),
    (Role::Rx, &["rx xradius radiusx"]),
    (Role::Ry, &["ry yradius radiusy"]),
    (Role::X, &["x xloc xpos xcoord xcoordinate posx", "cx easting east"]),
    (Role::Y, &["y yloc ypos ycoord ycoordinate posy", "cy northing north"]),
    (Role::X0, &["x0 left lower xmin minx xleft"]),
    (Role::Y0, &["y0 bottom ymin miny"]),
    (Role::X1, &["x1 x2 right upper xmax maxx xright"]),
    (Role::Y1, &["y1 y2 top ymax maxy"]),
    (Role::Start, &["start starttime starts startsat", "begin from on ontime debut beginn von inicio"]),
    (Role::End, &["end endtime ends endsat", "stop finish to until off offtime fin ende bis"]),
    (Role::Latitude, &["latitude lat latitud latitudine breitengrad"]),
    (Role::Longitude, &["longitude lon lng long longitud longitudine langengrad"]),
    (Role::Covers, &["covers cover", "", "elements targets zones sees watches"]),
];

/// What a row stands for. These may begin any heading, and alone they head the ids.
const SUBJECTS: [&str; 10] =
    ["sensor", "mote", "node", "camera", "device", "detector", "station", "target", "capteur", "site"];
/// Words that add nothing to a heading.
const FILLERS: &str = "location position pos loc coord coordinate center centre point gps decimal wgs84 in \
                       sensing coverage detection";
/// A heading with a word that begins like one of these might be the battery.
const BATTERY_HINTS: &str =
    "bat dur life energ charg capacit power hour minute day time size weight budget akku autonom remain mah";

/// How sure a guess is: lower is surer, and 0 is the user's own word.
pub type Rank = usize;

impl Role {
    pub fn name(self) -> &'static str {
        let names = NAMES.iter().find(|(role, _)| *role == self).map_or("", |(_, groups)| groups[0]);
        names.split(' ').next().unwrap_or(names)
    }

    pub fn is_numeric(self) -> bool {
        !matches!(self, Role::Id | Role::Covers)
    }

    /// The role that goes by this name, in lower case and without punctuation.
    pub fn named(name: &str) -> Option<(Role, Rank)> {
        let rank = |groups: &[&str]| {
            groups.iter().position(|group| group.split_ascii_whitespace().any(|known| known == name))
        };
        NAMES.iter().find_map(|(role, groups)| Some((*role, 1 + 2 * rank(groups)?)))
    }
}

/// The name of a column, taken apart.
pub struct Heading {
    /// As the file has it.
    pub text: String,
    /// In lower case, without accents or the unit.
    pub words: Vec<String>,
    pub unit: Option<Unit>,
    pub guess: Option<(Role, Rank)>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let short: String = text.chars().take(80).collect();
        let (stem, bracketed) = short.split_once(['(', '[']).unwrap_or((&short, ""));
        let mut words = words(stem);
        let bracketed = bracketed.trim_end_matches([')', ']', ' ']);
        let mut unit = (!bracketed.is_empty()).then(|| Unit::named(bracketed));
        let mut guess = guess(&words);
        if let (None, None, [rest @ .., last]) = (&guess, &unit, &words[..])
            && !rest.is_empty()
            && Unit::named(last) != Unit::Other
        {
            (unit, guess) = (Some(Unit::named(last)), self::guess(rest));
            words.pop();
        }
        // A charge or a voltage is not a length of time.
        let is_time = unit.as_ref().is_none_or(Unit::may_be_time);
        let guess = guess.filter(|(role, _)| *role != Role::Duration || is_time);
        let guess = guess.or((text == "#").then_some((Role::Id, 9)));
        Self { text: text.into(), words, unit, guess }
    }

    pub fn is(&self, name: &str) -> bool {
        self.words.concat() == name
    }

    pub fn hints_at_battery(&self) -> bool {
        let is_hint = |word: &String| BATTERY_HINTS.split(' ').any(|hint| word.starts_with(hint));
        self.words.iter().any(is_hint) || matches!(self.unit, Some(Unit::Time(_)))
    }
}

fn guess(words: &[String]) -> Option<(Role, Rank)> {
    if let Some(found) = Role::named(&words.concat()) {
        return Some(found);
    }
    let is_filler = |word: &str| FILLERS.split_ascii_whitespace().any(|filler| filler == word);
    let name: String = words.iter().map(String::as_str).filter(|word| !is_filler(word)).collect();
    let bare = SUBJECTS.iter().find_map(|subject| name.strip_prefix(subject));
    match (bare, Role::named(bare.unwrap_or(&name))) {
        (_, Some((role, rank))) => Some((role, rank + 1)),
        (Some("" | "s"), _) => Some((Role::Id, 5)),
        _ => words.iter().any(|word| word == "id").then_some((Role::Id, 6)),
    }
}

/// Splits at punctuation and at the humps of camel case.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower = false;
    for c in text.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)) {
        spaced.extend((after_lower && c.is_uppercase()).then_some(' '));
        spaced.extend(c.to_lowercase().map(|c| match c {
            'á' | 'à' | 'ä' | 'ã' => 'a',
            'é' | 'è' | 'ê' => 'e',
            'í' => 'i',
            'ó' | 'ö' => 'o',
            'ç' => 'c',
            c => c,
        }));
        after_lower = c.is_lowercase();
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(Into::into).collect()
}
