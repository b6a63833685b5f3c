//! The parts of the model that only the crate can call.

use std::io::Read;

use super::json::{read_file, read_limited};
use super::{Instance, Point, Rect, limits};

#[test]
#[cfg(feature = "solvers")]
fn a_stored_certificate_is_written_as_it_was_read() {
    use std::convert::Infallible;

    use super::json::certificate::read;
    use crate::describe::json::certificate::{Placed, write};
    let stored = [
        include_str!("../../../tests/check/format1/room.load.json"),
        include_str!("../../../tests/check/format1/strip.tree.json"),
        include_str!("../../../tests/check/format1/wheel.lrat.json"),
        include_str!("../../../tests/check/format1/disks.preemptive.json"),
        include_str!("../../../tests/check/format1/pipe.gadget.json"),
    ];
    for text in stored {
        let certificate = read(text, Some("no such folder".as_ref())).unwrap();
        let written = write(&certificate, |steps| {
            let inline = steps.open().and_then(std::io::read_to_string).map(Placed::Inline);
            Ok::<_, Infallible>(inline.unwrap_or(Placed::Beside("wheel.lrat.proof".into())))
        });
        assert_eq!(written.unwrap(), text);
    }
}

#[test]
fn a_source_is_read_up_to_the_limit_on_files() {
    assert_eq!(read_limited(&b"text"[..]), Ok(b"text".into()));
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(limits::FILE_BYTES).unwrap();
    assert_eq!(read_file(file.path()).map(|bytes| bytes.len()), Ok(256 << 20));
    file.as_file().set_len(limits::FILE_BYTES + 1).unwrap();
    for error in [read_file(file.path()), read_limited(file.as_file().chain(&b"more"[..]))] {
        assert_eq!(error.err().unwrap().cause, "the file is larger than the limit of 256 MiB");
    }
    let missing = read_file("no such file".as_ref()).unwrap_err().to_string();
    assert!(missing.starts_with("no such file: cannot be read"), "{missing}");
}

#[test]
#[cfg(feature = "solvers")]
fn a_schedule_from_positions_is_in_order_of_time() {
    use super::{Number, Schedule};
    let instance = Instance::from_json(r#"{"kind": "sets", "sensors": [{"covers": [1]}, {"covers": [1]}]}"#);
    let schedule = Schedule::from_positions(&instance.unwrap(), [(0, Number::ONE), (1, Number::ZERO)]);
    assert_eq!(schedule, [("2", 0), ("1", 1)].into_iter().collect());
}

#[test]
fn each_region_knows_one_of_its_points() {
    let plane = Point::Plane(1.into(), 2.into());
    let regions = [
        (r#""strip", "region": [1, 2]"#, Point::Line(1.into())),
        (r#""plane", "region": {"rect": [1, 2, 3, 4]}"#, plane.clone()),
        (r#""plane", "region": {"polygon": [[1, 2], [3, 2], [1, 4]]}"#, plane.clone()),
        (r#""plane", "region": {"targets": [[1, 2]]}"#, plane),
        (r#""sets", "universe": ["a"]"#, Point::Element("a".into())),
    ];
    for (region, point) in regions {
        let instance = Instance::from_json(&format!(r#"{{"kind": {region}, "sensors": []}}"#)).unwrap();
        assert_eq!(instance.region().some_point(), point);
    }
    assert_eq!(Rect::new(1, 2, 5, 8).middle(), [3.into(), 5.into()]);
}
