//! What a column can hold, and the names that it goes by.

use crate::formats::words::is_among;

/// What a column can hold. `X0` and `X1` are the left and right ends of an interval too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Id,
    Duration,
    Capacity,
    Current,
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
    LatitudeMinutes,
    LatitudeSeconds,
    LongitudeMinutes,
    LongitudeSeconds,
    NorthSouth,
    EastWest,
    /// WKT or a pair in one cell, whose frame and order have to be found.
    Position,
    LatLon,
    LonLat,
    Xy,
    Covers,
    /// Where a camera looks.
    Bearing,
    Fov,
    /// The unit of another column.
    Unit,
    /// Whether a row is a sensor, a target or a sink.
    Part,
    /// Whether a sensor works.
    Status,
    /// How many sensors a target needs.
    Demand,
    // No instance can state the rest, so a table is refused if they matter.
    Gaps,
    Quantity,
    InnerRadius,
    Rotation,
    Z,
    UtmZone,
}

/// Each role's names, in groups from the surest to the least sure. The first is its own.
const NAMES: &[(Role, &[&str])] = &[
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
    (
        Role::Capacity,
        &["capacity batterycapacity kapazitat capacite capacidad", "charge energy batteryenergy"],
    ),
    (
        Role::Current,
        &["current draw currentdraw consumption powerconsumption powerdraw drain verbrauch", "power load"],
    ),
    (
        Role::Radius,
        &[
            "radius rayon raggio raio",
            "r range reach reichweite portee alcance",
            "",
            "",
            "",
            "maxrange rangemax maxradius",
        ],
    ),
    (Role::Rx, &["rx xradius radiusx"]),
    (Role::Ry, &["ry yradius radiusy"]),
    (
        Role::X,
        &["x xloc xpos xcoord xcoordinate posx", "cx easting east", "", "", "", "utmx utme xutm rechtswert"],
    ),
    (
        Role::Y,
        &["y yloc ypos ycoord ycoordinate posy", "cy northing north", "", "", "", "utmy utmn yutm hochwert"],
    ),
    (Role::X0, &["x0 left lower xmin minx xleft"]),
    (Role::Y0, &["y0 bottom ymin miny"]),
    (Role::X1, &["x1 x2 right upper xmax maxx xright"]),
    (Role::Y1, &["y1 y2 top ymax maxy"]),
    (Role::Start, &["start starttime starts startsat", "begin from on ontime debut beginn von inicio"]),
    (Role::End, &["end endtime ends endsat", "stop finish to until off offtime fin ende bis"]),
    (
        Role::Latitude,
        &["latitude lat latitud latitudine breitengrad", "", "", "", "", "ylat 纬度 緯度 위도 широта"],
    ),
    (
        Role::Longitude,
        &[
            "longitude lon lng long longitud longitudine langengrad",
            "",
            "",
            "",
            "",
            "xlon xlong 经度 經度 経度 경도 долгота",
        ],
    ),
    (Role::LatitudeMinutes, &["latmin latitudemin"]),
    (Role::LatitudeSeconds, &["latsec latitudesec"]),
    (Role::LongitudeMinutes, &["lonmin longitudemin"]),
    (Role::LongitudeSeconds, &["lonsec longitudesec"]),
    (Role::NorthSouth, &["ns northsouth nors"]),
    (Role::EastWest, &["ew eastwest eorw"]),
    (Role::LatLon, &["latlon latlng latlong"]),
    (Role::LonLat, &["lonlat lnglat longlat"]),
    (Role::Xy, &["xy"]),
    (Role::Covers, &["covers cover", "", "elements targets zones sees watches"]),
    (
        Role::Bearing,
        &[
            "heading azimuth azimut bearing compassheading viewdirection viewingdirection blickrichtung",
            "direction orientation facing az yaw pan panangle dir richtung ausrichtung",
        ],
    ),
    (
        Role::Fov,
        &[
            "fov hfov fovh horizontalfov fovhorizontal fovangle fieldofview horizontalfieldofview angleofview aov \
           viewangle viewingangle openingangle beamwidth beamangle sectorangle sectorwidth offnungswinkel",
            "aperture spread",
        ],
    ),
    (Role::Unit, &["unit units uom unitofmeasure einheit unite unidad"]),
    (Role::Part, &["role rolle rol"]),
    (
        Role::Status,
        &["status state condition zustand etat estado active isactive enabled working operational inservice"],
    ),
    (
        Role::Demand,
        &["coverage demand demands requiredcoverage mincoverage kcoverage minsensors requiredsensors \
           sensorsrequired sensorsneeded"],
    ),
    (Role::Gaps, &["gaps gap holes blindspots"]),
    (
        Role::Quantity,
        &["quantity qty copies nsensors numsensors numberofsensors sensorcount ncameras numcameras \
           numberofcameras cameracount"],
    ),
    (Role::InnerRadius, &["innerradius minradius radiusmin minrange rangemin rmin blindrange deadzone"]),
    (Role::Rotation, &["rotation angle theta startangle anglestart"]),
    (Role::Z, &["z"]),
    (Role::UtmZone, &["utmzone zoneutm"]),
];

/// How sure a guess is: lower is surer, and 0 is the user's own word.
pub type Rank = usize;

/// The rank of a guess from part of a heading, or from a rare name. It gives way to any other.
pub const LOOSE: Rank = 11;

impl Role {
    pub fn name(self) -> &'static str {
        let names = NAMES.iter().find(|(role, _)| *role == self).map_or("position", |(_, groups)| groups[0]);
        names.split(' ').next().unwrap_or(names)
    }

    /// Whether its cells are numbers, which share the table's decimal mark.
    pub fn is_numeric(self) -> bool {
        use Role::*;
        !(self.is_position()
            || matches!(self, Id | Covers | NorthSouth | EastWest | Unit | Part | Status | Gaps | UtmZone))
    }

    /// Whether it is a whole position in one cell.
    pub fn is_position(self) -> bool {
        matches!(self, Role::Position | Role::LatLon | Role::LonLat | Role::Xy)
    }

    pub fn is_geographic(self) -> bool {
        matches!(self, Role::Latitude | Role::Longitude)
    }

    /// Whether it is an angle or a part of one. None has a thousand degrees.
    pub fn is_angle(self) -> bool {
        use Role::*;
        self.is_geographic()
            || matches!(
                self,
                Bearing | Fov | LatitudeMinutes | LatitudeSeconds | LongitudeMinutes | LongitudeSeconds
            )
    }

    /// The role that a heading of this name has, in lower case and without punctuation.
    pub fn named(name: &str) -> Option<(Role, Rank)> {
        let rank = |groups: &[&str]| groups.iter().position(|group| is_among(name, group));
        NAMES.iter().find_map(|(role, groups)| Some((*role, 1 + 2 * rank(groups)?)))
    }

    /// The role that `--columns` calls so.
    pub fn chosen(name: &str) -> Option<Role> {
        let position = is_among(name, "position wkt geometry").then_some(Role::Position);
        position.or(Role::named(name).map(|(role, _)| role))
    }
}
