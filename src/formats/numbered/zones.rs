//! The sensor count, the zone count, a line of batteries, then a line of zones for each sensor.

use super::lines::{Line, ends_before, lines};
use crate::trusted::model::{InputError, Instance, Number, limits};

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Instance, InputError> {
    let mut lines = lines(text);
    let mut next = |what: &str| lines.find(|line| !line.text.is_empty()).ok_or_else(|| ends_before(what));
    let head = next("the number of sensors")?;
    let sensors = head.count("sensors", limits::SENSORS)?;
    let zones = next("the number of zones")?.count("zones", limits::PLACES)?;
    let durations = batteries(next("the line of batteries")?, sensors)?;

    // Blank lines are spacing if the other lines are enough, and else sensors that see nothing.
    let filled = lines.clone().filter(|line| !line.text.is_empty()).count();
    let in_place = lines.clone().take(sensors);
    let has_blind = filled < sensors
        && in_place.clone().count() == sensors
        && in_place.filter(|line| !line.text.is_empty()).count() == filled;
    if has_blind {
        notes
            .push(format!("blank lines are read as sensors that see no zone ({} of them)", sensors - filled));
    } else if filled != sensors {
        let reason = if filled < sensors { ": it is cut short, or the count is wrong" } else { "" };
        let cause = format!("there are {sensors} sensors, but the file lists the zones of {filled}{reason}");
        return Err(head.error(cause));
    }
    let covers = (lines.filter(|line| has_blind || !line.text.is_empty()).take(sensors))
        .map(|line| line.words().map(|word| word.position("zone", zones)).collect())
        .collect::<Result<_, _>>()?;
    super::instance(zones, covers, |sensor| durations[sensor].clone())
}

fn batteries(line: Line, sensors: usize) -> Result<Vec<Number>, InputError> {
    let found = line.words().count();
    if found != sensors {
        return Err(
            line.error(format!("expected a battery for each of the {sensors} sensors, found {found}"))
        );
    }
    let battery = |(sensor, word): (usize, Line)| match word.text.parse::<Number>() {
        Ok(duration) if !duration.is_negative() => Ok(duration),
        Ok(duration) => Err(line.error(format!("sensor {sensor}: the duration {duration} is negative"))),
        Err(cause) => Err(line.error(format!("sensor {sensor}'s battery: {cause}"))),
    };
    (1..).zip(line.words()).map(battery).collect()
}
