//! The lists in a `covers` column, as programs write them.

use sensorcover::Region;

use crate::reading::{doubted, noted, plain, read, refused, targets};

fn table(cell: &str) -> String {
    format!("id,covers\na,door;hall\nb,\"{}\"", cell.replace('"', "\"\""))
}

#[test]
fn an_empty_or_missing_list_names_no_element() {
    let empty = read(&plain(), table(""));
    for cell in "NA N/A n.a. NaN None NULL <NA> NA_character_ -- (blank) set() frozenset() [] {} () c() character(0) Int64[] [nan] ''".split(' ') {
        assert_eq!(read(&plain(), table(cell)), empty, "{cell}");
    }
    noted(&plain(), table("NA"), &["\"NA\" on line 3", "empty lists"]);
}

#[test]
fn a_programs_list_is_read_as_its_elements() {
    let both = read(&plain(), table("door;hall"));
    for cell in [
        "['door', 'hall']",
        "{'door', 'hall'}",
        "frozenset({'door', 'hall'})",
        "c(\"door\", \"hall\")",
        "{door,hall}",
        "['door' 'hall']",
        "array(['door', 'hall'], dtype=object)",
    ] {
        assert_eq!(read(&plain(), table(cell)), both, "{cell}");
    }
    assert_eq!(read(&plain(), "covers\n\"c(1, 3)\"\n1:3"), read(&plain(), "covers\n1;3\n1;2;3"));
}

#[test]
fn a_word_that_may_be_no_name_needs_a_flag() {
    for (cell, cause, name) in [
        ("door;NA", "a missing value", "NA"),
        ("#VALUE!", "a formula's error", "#VALUE!"),
        ("all", "no element", "all"),
        ("7;1-3", "a range", "1-3"),
    ] {
        let settled = doubted(&plain(), &table(cell), &["line 3", cause]);
        assert!(
            matches!(settled.region(), Region::Universe(names) if names.iter().any(|own| own == name)),
            "{cell}"
        );
    }
    for cell in ["door,hall", "door/hall", "door and hall"] {
        refused(&plain(), table(cell), &["another separator", "--list-separator"]);
        assert_eq!(targets(&read(&plain().list_separator(';'), table(cell))), 3);
    }
}

#[test]
fn names_that_differ_only_in_spelling_are_pointed_out() {
    noted(&plain(), table("Door"), &["\"door\" and \"Door\""]);
    noted(&plain(), "covers\n1;2\n1.0", &["\"1\" and \"1.0\""]);
}
