//! A position in one cell: well-known text, or a pair of numbers.

use wkt::Wkt;
use wkt::types::Coord;

use super::angles::{Angle, Hemisphere};
use super::numbers;
use crate::formats::site::Geometry;
use crate::formats::words::{is_among, quoted};
use crate::trusted::model::Number;

const WKT_KINDS: [&str; 7] =
    ["point", "multipoint", "polygon", "multipolygon", "linestring", "multilinestring", "geometrycollection"];

pub enum Position {
    /// With the number of its reference system, if it begins with `SRID=`.
    Wkt(Geometry, Option<u32>),
    /// In the order of the cell.
    Pair([Number; 2]),
    /// Longitude and latitude, from a pair that names its hemispheres.
    Compass([Number; 2]),
}

/// The reference system, the geometry's kind in lower case, and the text from there on.
fn wkt_parts(cell: &str) -> Option<(Option<u32>, &'static str, &str)> {
    let extended = cell.strip_prefix("SRID=").and_then(|rest| rest.split_once(';'));
    let (srid, text) = extended.map_or((None, cell), |(srid, text)| (srid.parse().ok(), text.trim_start()));
    let kind = WKT_KINDS
        .into_iter()
        .find(|kind| text.get(..kind.len()).is_some_and(|start| start.eq_ignore_ascii_case(kind)))?;
    let dimensions = text[kind.len()..].split('(').next()?.trim();
    (dimensions.eq_ignore_ascii_case("empty")
        || (text.contains('(') && (dimensions.is_empty() || is_among(dimensions, "z m zm"))))
    .then_some((srid, kind, text))
}

pub fn is_wkt(cell: &str) -> bool {
    wkt_parts(cell).is_some()
}

pub fn is_polygon(cell: &str) -> bool {
    wkt_parts(cell).is_some_and(|(_, kind, _)| kind.ends_with("polygon"))
}

pub fn parse(cell: &str) -> Result<Position, String> {
    match wkt_parts(cell) {
        Some((srid, kind, text)) if kind.ends_with("point") || kind.ends_with("polygon") => {
            let geometry = well_known(&text.replace('\u{a0}', " "))
                .map_err(|cause| format!("{} cannot be read as WKT: {cause}", quoted(cell)))?;
            Ok(Position::Wkt(geometry, srid))
        }
        Some((_, kind, _)) => Err(format!("only points and polygons are read, not a {kind}")),
        None => {
            pair(cell).ok_or_else(|| format!("{} is neither WKT nor a pair of coordinates", quoted(cell)))
        }
    }
}

fn well_known(text: &str) -> Result<Geometry, &'static str> {
    // The parser stops at the end of the first geometry, whatever follows.
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ')' && depth == 0
    };
    if text.find(closes).is_some_and(|end| end + 1 < text.len()) {
        return Err("text follows its last bracket");
    }
    let point = |coordinate: &Coord| {
        let [x, y] = [coordinate.x, coordinate.y].map(numbers::from_float);
        x.zip(y).map(<[Number; 2]>::from).ok_or("a coordinate is not a number")
    };
    let rings = |polygon: &wkt::types::Polygon| {
        polygon
            .rings()
            .iter()
            .map(|ring| ring.coords().iter().map(point).collect())
            .collect::<Result<Vec<_>, _>>()
    };
    let geometry = match text.parse::<Wkt>()? {
        Wkt::Point(one) => Geometry::Points(one.coord().into_iter().map(point).collect::<Result<_, _>>()?),
        Wkt::MultiPoint(many) => Geometry::Points(
            many.points().iter().filter_map(|one| one.coord()).map(point).collect::<Result<_, _>>()?,
        ),
        Wkt::Polygon(one) => Geometry::polygons(vec![rings(&one)?]),
        Wkt::MultiPolygon(many) => {
            Geometry::polygons(many.polygons().iter().map(rings).collect::<Result<_, _>>()?)
        }
        _ => return Err("only points and polygons are read"),
    };
    if geometry.points().next().is_none() { Err("it is empty") } else { Ok(geometry) }
}

fn pair(cell: &str) -> Option<Position> {
    // Socrata puts an address above the pair, R writes c(…), and links begin with geo:.
    let line = cell.lines().last()?.trim();
    let line = line.strip_prefix("geo:").or(line.strip_prefix('c')).unwrap_or(line);
    let text =
        line.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']'])).unwrap_or(line).trim();
    if text.len() > 100 {
        return None;
    }
    let [one, other] = halves(text)?;
    match [one.hemisphere, other.hemisphere].map(|hemisphere| hemisphere.map(Hemisphere::is_of_latitude)) {
        [None, None] => Some(Position::Pair([one.degrees, other.degrees])),
        [Some(true), Some(false)] => Some(Position::Compass([other.signed()?, one.signed()?])),
        [Some(false), Some(true)] => Some(Position::Compass([one.signed()?, other.signed()?])),
        _ => None,
    }
}

/// The first way to cut the text into two angles. A third number, the altitude, is passed over.
fn halves(text: &str) -> Option<[Angle; 2]> {
    let at_mark = |mark: &&str| {
        let parts: Vec<&str> = text.split(mark).filter(|part| !part.trim().is_empty()).collect();
        let has_altitude = parts.len() == 3
            && parts[..2].iter().all(|part| part.contains('.'))
            && numbers::looks_numeric(parts[2].trim());
        (parts.len() == 2 || has_altitude)
            .then(|| Some([Angle::parse(parts[0])?, Angle::parse(parts[1])?]))?
    };
    let at_hemisphere = |(k, _): (usize, _)| {
        let halves = [Angle::parse(&text[..k])?, Angle::parse(&text[k..])?];
        halves.iter().all(|half| half.hemisphere.is_some()).then_some(halves)
    };
    // Two numbers with decimal commas have a blank between them and no other mark.
    let marks: &[&str] = if text.matches(',').count() == 2 && !text.contains('.') {
        &[";", " "]
    } else {
        &[";", ", ", ",", "/", " "]
    };
    marks.iter().find_map(at_mark).or_else(|| text.char_indices().find_map(at_hemisphere))
}
