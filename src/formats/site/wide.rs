//! Networks too wide for the projection. Each target becomes an element, and each sensor the list
//! of those within its true distance.

use foldhash::HashSet;

use super::geometry::centre;
use super::globe::Spot;
use super::nearby::{Nearby, rough};
use super::projection::wrapped;
use super::sectors::View;
use crate::trusted::geometry::holds;
use crate::trusted::model::{InputError, Number, Sensor, Shape, limits};

/// The targets' own names, if they tell them apart, and else their numbers.
pub fn element_names(names: &[String], count: usize) -> Vec<String> {
    let distinct: HashSet<&String> = names.iter().filter(|name| !name.is_empty()).collect();
    if distinct.len() == count {
        names.to_vec()
    } else {
        (1..=count).map(|number| number.to_string()).collect()
    }
}

/// Replaces each shape, which is in degrees, by the targets that it sees.
pub fn list_targets(
    sensors: &mut [Sensor],
    views: &[(usize, View)],
    targets: &[[Number; 2]],
) -> Result<(), InputError> {
    let spots: Vec<Spot> = targets.iter().map(Spot::at).collect();
    let nearby = Nearby::new(spots.iter().map(|spot| spot.in_space));
    let (mut views, mut size) = (views.iter().peekable(), 0);
    for (k, sensor) in sensors.iter_mut().enumerate() {
        let view = views.next_if(|(camera, _)| *camera == k).map(|(_, view)| view);
        let middle = centre(&sensor.shape).unwrap_or_default();
        let here = Spot::at(&middle);
        let reach = match &sensor.shape {
            Shape::Disk(disk) => rough(&disk.radius),
            Shape::Ellipse(ellipse) => rough((&ellipse.rx).max(&ellipse.ry)),
            _ => f64::from(u32::MAX),
        };
        let sees = |&target: &usize| match (&sensor.shape, view) {
            (Shape::Disk(_), None) => here.is_within(reach, &spots[target]),
            (Shape::Disk(_), Some(view)) => {
                let (metres, bearing) = here.way_to(&spots[target]);
                metres == 0.0 || (metres <= reach && view.turn_to(bearing).is_some())
            }
            (Shape::Ellipse(ellipse), _) => {
                let (metres, bearing) = here.way_to(&spots[target]);
                let (east, north) = libm::sincos(bearing.to_radians());
                metres == 0.0
                    || metres * libm::hypot(east / rough(&ellipse.rx), north / rough(&ellipse.ry)) <= 1.0
            }
            (shape, _) => holds(shape, [&wrapped(&targets[target][0], &middle[0]), &targets[target][1]]),
        };
        let mut seen: Vec<u32> =
            nearby.around(here.in_space, reach).filter(sees).map(|target| target as u32).collect();
        size += seen.len();
        if size > limits::INCIDENCES {
            return Err(InputError::new(format!(
                "the sensors see more targets in all than the limit of {}",
                limits::INCIDENCES
            )));
        }
        seen.sort_unstable();
        sensor.shape = Shape::Elements(seen);
    }
    Ok(())
}
