//! Reading 3-Partition files and DIMACS.

use sensorcover::reductions::Nae3Sat;

use crate::common::cli::Folder;
use crate::common::instance;

#[test]
fn dimacs_is_read_as_it_is_found() {
    let expected = Nae3Sat::new(3, vec![vec![1, -2, 3], vec![-1, 2]]).unwrap();
    let texts = [
        "c made by a program\nc\np cnf 3  2 \n 1 -2 3 0\n-1 2 0\n%\n0\n\n",
        "\u{feff}p cnf 3 2\r\n1 -2 3 0 -1 2 0\r\n",
        "p\tcnf 3 2\r1\r-2\rc between\r3 0\r-1 2",
        &expected.to_dimacs(),
    ];
    for text in texts {
        assert_eq!(Nae3Sat::from_dimacs(text).as_ref(), Ok(&expected), "{text:?}");
    }
    let utf16: Vec<u8> = texts[1].encode_utf16().flat_map(u16::to_le_bytes).collect();
    let printed = Folder::new().with("f.cnf", utf16).run("reduce nae3sat f.cnf").expect(0);
    assert_eq!(instance(&printed.stdout), expected.reduce());
}

#[test]
fn a_bad_formula_is_refused_by_its_line() {
    let cases = [
        ("c\np cnf 4 2\n1 2 3 0\n1 2\n3 4 0\n", "line 4", "more than three literals"),
        ("p cnf 2 1\n1 -3 0\n", "line 2", "-3 names none of the 2 variables"),
        ("p cnf 2 1\n-2147483648 0\n", "line 2", "names none"),
        ("p cnf 2 1\n1 x 0\n", "line 2", "expected a literal"),
        ("p cnf 2 2\n1 2 0\n", "line 1", "ends after 1"),
        ("p cnf 2 1\n1 2 0\n-1 2 0\n", "line 3", "more clauses"),
        ("1 2 0\n", "line 1", "p cnf"),
        ("p cnf 4000000000 1\n", "line 1", "limit"),
        ("c nothing\n", "", "no formula"),
    ];
    for (text, place, cause) in cases {
        Folder::new().with("f.cnf", text).run("reduce nae3sat f.cnf").refused(&["f.cnf", place, cause]);
    }
}

#[test]
fn a_bad_partition_is_refused_by_its_key() {
    let cases = [
        (r#"{"parts": 2, "sizes": [1, 2]}"#, "sizes", "do not divide the sum 3"),
        (r#"{"parts": 0, "sizes": [1]}"#, "parts", "at least one part"),
        (r#"{"parts": 1, "sizes": []}"#, "sizes", "at least one item"),
        (r#"{"parts": 1, "sizes": [1, 0]}"#, "sizes[1]", "at least 1"),
        (r#"{"parts": 1, "sizes": [1.5]}"#, "sizes[0]", "1.5"),
        (r#"{"parts": 1, "sizes": [4000000000, 4000000000]}"#, "sizes", "limit"),
        (r#"{"parts": 1, "size": [1]}"#, "size", "unknown field"),
    ];
    for (text, place, cause) in cases {
        Folder::new().with("p.json", text).run("reduce 3partition p.json").refused(&["p.json", place, cause]);
    }
}
