//! The ways to write a position, and degrees that pass for lengths.

use crate::reading::{degrees, doubted, plain, read, refused};

const SANTIAGO: [&str; 1] = ["latitude -33.5125, longitude -70.2625"];

#[test]
fn each_way_to_write_a_position_gives_that_position() {
    let headed = [
        "Lat (S),Lon (W)",
        "lat_s,lon_w",
        "Latitude (°S),Longitude (degrees west)",
        "Latitud Sur,Longitud Oeste",
        "lat,lon\n°S,°W",
    ];
    let named = [
        "stop_lat,stop_lon",
        "decimalLatitude,decimalLongitude",
        "INTPTLAT,INTPTLON",
        "Y (Latitude),X (Longitude)",
        "緯度,經度",
        "lat,lon\ndegrees_north,degrees_east",
    ];
    let others = [
        "lat,NS,lon,EW\n33.5125,S,70.2625,W",
        "lat,,lon,\n33.5125,S,70.2625,W",
        "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n33.5125,South,70.2625,West",
        "lat,lon,hemisphere\n33.5125,70.2625,SW",
        "lat,lon\nS33.5125,70.2625 W",
        "lat,lon\n33°30'45\"S,70°15′45″W",
        "lat,lon\n-33:30:45,-70 15 45",
        "lat,lon\n33d30m45sS,70° 15.75' W",
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n33,30,45,S,70,15,45,W",
        "lat,min,sec,lon,min,sec\n-33,30,45,-70,15,45",
        "id,the_geom\n1,POINT (-70.2625 -33.5125)",
        "id,wkt\n1,SRID=4326;POINT Z (-70.2625 -33.5125 520)",
        "id,Location\n1,\"(-33.5125, -70.2625)\"",
        "id,lonlat\n1,\"[-70.2625, -33.5125]\"",
        "id,Lat/Long\n1,-33.5125/-70.2625",
        "id;GPS\n1;70°15'45\"W 33°30'45\"S",
        "X,Y,lat,lon\n-70.2625,-33.5125,-33.5125,-70.2625",
    ];
    let headed = headed.map(|header| format!("{header}\n33.5125,70.2625"));
    let named = named.map(|header| format!("{header}\n-33.5125,-70.2625"));
    for table in headed.into_iter().chain(named).chain(others.map(String::from)) {
        assert_eq!(degrees(&plain().radius(9), &table), SANTIAGO, "{table}");
    }
}

#[test]
fn a_doubtful_hemisphere_is_refused() {
    let options = plain().radius(9);
    for table in [
        "lat,lon,a,b\n33.5,70.25,S,W",
        "lat,lon,quadrant\n33.5,70.25,SW",
        "lat,lon,Hemisferio\n33.5,-70.25,Sur",
        "lat,lat_sign,lon\n33.5,-1,70.25",
    ] {
        doubted(&options, table, &["might be the hemisphere"]);
    }
    let chosen = options.clone().column("ns", "a").column("ew", "b");
    assert_eq!(degrees(&chosen, "lat,lon,a,b\n33.5125,70.2625,S,W"), SANTIAGO);
    refused(&options, "lat,Longitude (O)\n33.5,70.25", &["east in German"]);
    refused(&options, "lat,NS,lon,EW\n1,N,70,W\n1,N,70,", &["line 3", "hemisphere is missing"]);
    refused(&options, "lat,lon (W)\n1,70\n1,-70", &["both signs"]);
    refused(&options, "lat,lon\n-33.5 N,70", &["line 2", "negative"]);
    refused(&options, "lat,lon\n70 W,33 S", &["line 2", "swapped"]);
    refused(&options, "lat,lon\n33°61'S,70", &["line 2", "\"lat\""]);
    assert_eq!(degrees(&options, "lat,lon,street side\n-33.5125,-70.2625,W"), SANTIAGO);
}

#[test]
fn degrees_under_x_and_y_are_refused_until_a_flag_says_what_they_are() {
    for (radius, table) in [
        (200, "X,Y\n7.3012,46.2011\n7.3419,46.2315"),
        (1, "POINT_X,POINT_Y\n-122.4123,37.7712\n-118.2437,34.0522"),
        (200, "x,y\n-122.41,37.77\n-122.42,37.78"),
        (30, "x,y\n7.3012,46.2011\n0,0\n7.3419,46.2315"),
        (200, "x,y\n237.3012,46.2011\n237.3019,46.2015"),
        (500, "x,y\n-122.4123,37.7712\n151.2345,-33.8612"),
        (5, "X (WGS84),Y (WGS84)\n7,46\n9,48"),
        (5, "X (decimal degrees),Y (decimal degrees)\n7,46\n9,48"),
        (5, "x,y,crs\n7,46,EPSG:4326\n9,48,EPSG:4326"),
    ] {
        let options = plain().radius(radius);
        let lengths = doubted(&options, table, &["look like degrees", "--columns longitude="]);
        assert_eq!(lengths, read(&options.clone().column("x", "1").column("y", "2"), table));
        assert!(
            options
                .column("longitude", "1")
                .column("latitude", "2")
                .parse(table)
                .unwrap()
                .georeference
                .is_some()
        );
    }
    doubted(&plain().radius(200), "location\n\"-33.5, -70.25\"", &["--columns latlon=location"]);
    doubted(&plain().radius(200), "shape\nPOINT(-70.25 -33.5)", &["--columns lonlat=shape"]);
    doubted(&plain().radius(200), "coordinates\n\"[7.3012, 46.2011]\"", &["latitude or the longitude first"]);
}

#[test]
fn lengths_stay_lengths() {
    for table in [
        "x,y\n21.5,23\n24.5,20",
        "x,y\n0,0\n17.3205,10.0001",
        "x,y\n1.4168,48.9806\n89.6080,5.8975",
        "x (m),y (m)\n7.3012,46.2011\n7.3019,46.2015",
        "utm_x,utm_y\n500000.1234,4100000.5\n500050,4100000",
        "Easting,Northing,zone\n500000,4100000,32N\n500050,4100000,32N",
        "id,position\na,POINT (3 4)\nb,POINT (30 40)",
    ] {
        let reading = plain().radius(30).parse(table).unwrap_or_else(|error| panic!("{error} in {table:?}"));
        assert!(reading.georeference.is_none(), "{table}");
    }
}

#[test]
fn lengths_that_are_not_true_distances_are_refused() {
    for (table, cause) in [
        ("X,Y\n-13627361,4548863\n-13627161,4548863", "Web Mercator"),
        ("id,geom\n1,SRID=3857;POINT(950000 6000000)", "Web Mercator"),
        (
            r#"{"spatialReference": {"wkid": 102100}, "features": [{"geometry": {"x": 950000, "y": 6000000}}]}"#,
            "Web Mercator",
        ),
        ("utm_x,utm_y,utm_zone\n700000,5000000,31\n300000,5000000,32", "several UTM zones"),
        ("x,y,z\n0,0,0\n1,1,30", "third coordinate"),
    ] {
        doubted(&plain().radius(200), table, &[cause]);
    }
    doubted(&plain(), "x,y,range (km)\n500000,4100000,2", &["the radii are in kilometres"]);
}

#[test]
fn a_radius_is_converted_to_the_unit_of_the_positions() {
    let metres = read(&plain(), "lat,lon,radius\n46,7,1852\n46,7.01,304.8");
    for table in
        ["lat,lon,radius\n46,7,1 nmi\n46,7.01,1000 ft", "lat,lon,range,unit\n46,7,1.852,km\n46,7.01,1000,ft"]
    {
        assert_eq!(read(&plain(), table), metres, "{table}");
    }
    doubted(&plain(), "lat,lon,range,unit\n46,7,2,furlongs", &["\"furlongs\" is none"]);
}

#[test]
fn a_row_of_wkt_is_never_taken_for_the_header() {
    let (options, rows) = (plain().radius(9), "b,POINT (3 4)\nc,POINT (5 6)");
    refused(&options, format!("id,place\na,unknown\n{rows}"), &["line 2", "\"unknown\""]);
    refused(&options, rows, &["no header"]);
    assert_eq!(read(&options.column("position", "2"), rows).sensors().len(), 2);
}
