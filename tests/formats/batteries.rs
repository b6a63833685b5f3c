//! Batteries in any unit, and the columns that only look like batteries.

use crate::reading::{doubted, durations, plain, read, refused};

fn strip(columns: &str) -> String {
    let mut lines = columns.lines();
    let header = format!("left,right,{}\n", lines.next().unwrap());
    lines.fold(header, |table, row| format!("{table}0,1,{row}\n"))
}

#[test]
fn mixed_units_become_the_smallest() {
    for (columns, expected, unit) in [
        ("battery\n2 days\n12 h", ["48", "12"], "hours"),
        ("battery\n1h30m\n2d", ["90", "2880"], "minutes"),
        ("battery\n1 year\n3 months", ["12", "3"], "months"),
        ("battery\nPT7H30M\nP1D", ["450", "1440"], "minutes"),
        ("battery\n1 days 02:00:00\n\"2 days, 0:30:00\"", ["26", "48.5"], "hours"),
        ("battery (days)\n2\n12 h", ["48", "12"], "hours"),
        ("battery,unit\n2,days\n12,hours", ["48", "12"], "hours"),
        ("time_unit,battery\nd,2\nh,12", ["48", "12"], "hours"),
        ("battery,scale\n2,d\n12,h", ["48", "12"], "hours"),
        ("runtime\n7:30\n100:00:36", ["7.5", "100.01"], "hours"),
        ("runtime (mm:ss)\n7:30\n0:15", ["7.5", "0.25"], "minutes"),
        ("Battery (mAh),Draw (mA)\n2000,100\n1000,300", ["20", "10/3"], "hours"),
        ("battery,draw\n2 Ah,100 mA\n500 mAh,500 uA", ["20", "1000"], "hours"),
        ("capacity_mAh,I (mA),sleep (uA)\n2000,100,5\n100,1,5", ["20", "100"], "hours"),
        ("Energy (J),Power (mW)\n7200,100\n360,100", ["20", "1"], "hours"),
    ] {
        let reading = plain().parse(strip(columns)).unwrap_or_else(|error| panic!("{error} in {columns:?}"));
        assert_eq!(
            (durations(&reading.instance), reading.unit),
            (expected.map(String::from).into(), Some(unit)),
            "{columns}"
        );
    }
}

#[test]
fn units_that_do_not_fit_together_are_refused() {
    for (columns, cause) in [
        ("battery\n7:30\n8", "has no unit"),
        ("battery\n1 month\n3 days", "cannot be converted"),
        ("battery (days)\n7:30", "names another unit"),
        ("Battery (mAh),Power (mW)\n2000,100", "mAh needs mA"),
        ("Battery (mAh),Draw (mA)\n2000,0", "not above 0"),
    ] {
        refused(&plain(), strip(columns), &["line ", cause]);
    }
}

#[test]
fn a_column_that_could_change_the_duration_needs_a_flag() {
    for (columns, cause, settled) in [
        ("Days,Hours\n2,12", "parts of one duration", "12"),
        ("battery,current\n2000,100", "capacity=battery,current=current", "2000"),
        ("battery,drain_rate\n2000,100", "might be a capacity", "2000"),
        ("battery,unit\n2,cycles\n3,shifts", "\"cycles\" is none", "2"),
        ("Battery (mAh),Draw (mA),duty cycle\n2000,100,0.5", "how long a capacity lasts", "20"),
        ("battery,quantity\n2,3", "several sensors", "2"),
    ] {
        assert_eq!(durations(&doubted(&plain(), &strip(columns), &[cause]))[0], settled, "{columns}");
    }
    let divided = plain().column("capacity", "battery").column("current", "4");
    assert_eq!(durations(&read(&divided, strip("battery,current (mA)\n2000,100"))), ["20"]);
}

#[test]
fn what_is_plainly_no_battery_is_not_refused() {
    for columns in [
        "temp_min\n3",
        "UpdateTime\n1700000000",
        "time\n1700000000",
        "date,time\n2024-05-06,12:30",
        "year,month,day\n2024,5,6",
        "BATTALION\n5",
        "speed_km_h\n50",
        "vehicles_per_hour\n300",
        "opening_hours\n24",
        "Sampling interval (s)\n60",
        "Unit\n4B",
    ] {
        assert_eq!(durations(&read(&plain(), strip(columns))), ["1"], "{columns}");
    }
    assert_eq!(durations(&read(&plain(), strip("Battery (h),Power (mW),Unit\n7,100,A"))), ["7"]);
}

#[test]
fn a_chosen_column_wins() {
    let options = plain().column("duration", "temp_min");
    assert_eq!(durations(&read(&options, strip("battery,current,temp_min\n2 days,100,3"))), ["3"]);
}
