//! The variables 1, 2 and 3 say that `a`, `c` and `b` start at 0. The path has the clauses
//! 1: `1 2`, 2: `-1 -2`, 3: `1 3` and 4: `-1 -3`. The triangle adds 5: `2 3` and 6: `-2 -3`.

use sensorcover::LratFault::{self, *};
use sensorcover::Rejection;

use super::{PATH, TRIANGLE, all_points, assert_unreadable, bound, check, files};

pub const REFUTATION: &str = "7 1 0 1 3 6 0\n8 0 7 2 4 5 0\n";
pub const ORDER: &str = r#""kind": "lrat", "encoding": "order", "rules": []"#;

fn replay(instance: &str, steps: &str) -> Result<(), Rejection> {
    check(instance, &bound(false, "1", &format!(r#"{ORDER}, {}, "steps": {steps:?}"#, all_points(instance))))
}

fn at(step: u64, fault: LratFault) -> Result<(), Rejection> {
    Err(Rejection::Lrat { step, fault })
}

#[test]
fn a_refutation_holds_only_for_its_own_instance() {
    assert_eq!(replay(TRIANGLE, REFUTATION), Ok(()));
    assert_eq!(replay(PATH, REFUTATION), at(1, MissingClause(6)));
}

#[test]
fn a_proof_that_is_cut_short_proves_nothing() {
    assert_eq!(replay(TRIANGLE, ""), at(1, Unfinished));
    assert_eq!(replay(TRIANGLE, "7 1 0 1 3 6 0"), at(2, Unfinished));
    assert_unreadable(replay(TRIANGLE, "7 1 0 1 3 6 0 8 0 7 2 4 5"), "middle of a step");
}

#[test]
fn an_empty_clause_is_not_taken_on_trust() {
    assert_eq!(replay(PATH, "5 0 0"), at(1, NoConflict));
    assert_eq!(replay(PATH, "5 0 -1 0"), at(1, NoConflict));
    assert_eq!(replay(PATH, "5 0 1 2 0"), at(1, NotUnit(1)));
}

#[test]
fn a_large_number_stands_for_no_other() {
    // These are 1 and 6 modulo 2^32, and 1 modulo 2^64.
    assert_eq!(replay(TRIANGLE, "7 4294967297 0 1 3 6 0"), at(1, NotUnit(1)));
    assert_eq!(replay(TRIANGLE, "7 4294967297 0 0 8 0 7 2 4 5 0"), at(2, NotUnit(2)));
    assert_eq!(replay(TRIANGLE, "7 1 0 1 3 4294967302 0"), at(1, MissingClause(4294967302)));
    assert_unreadable(replay(TRIANGLE, "7 18446744073709551617 0 1 3 6 0"), "out of range");
    assert_eq!(
        replay(PATH, "5 -9223372036854775808 0 -9223372036854775808 0"),
        at(1, MissingClause(i64::MIN))
    );
}

#[test]
fn clause_numbers_may_be_sparse_but_not_taken() {
    assert_eq!(replay(TRIANGLE, "9223372036854775807 1 0 1 3 6 0 7 0 9223372036854775807 2 4 5 0"), Ok(()));
    for id in [-7, 0, 6] {
        assert_eq!(replay(TRIANGLE, &format!("{id} 1 0 1 3 6 0")), at(1, TakenNumber(id)));
    }
    assert_eq!(replay(TRIANGLE, "7 1 0 1 3 6 0 7 0 7 2 4 5 0"), at(2, TakenNumber(7)));
    assert_eq!(replay(TRIANGLE, &format!("7 1 2 0 1 0 7 d 7 7 99 -1 0 {REFUTATION}")), Ok(()));
}

#[test]
fn the_tail_of_a_long_comment_is_no_step() {
    let comment = format!("c{}{}", " ".repeat(70_000), REFUTATION.replace('\n', " "));
    assert_eq!(files::replay(comment.as_bytes()), at(1, Unfinished));
    assert_eq!(replay(TRIANGLE, &format!("c one\nc 9 0 0\n{REFUTATION}")), Ok(()));
}

#[test]
fn a_deleted_clause_does_not_propagate() {
    assert_eq!(replay(TRIANGLE, &format!("6 d 6 0 {REFUTATION}")), at(2, MissingClause(6)));
    assert_eq!(replay(TRIANGLE, "7 1 0 1 3 6 0 7 d 7 0 8 0 7 2 4 5 0"), at(3, MissingClause(7)));
}

#[test]
fn what_one_step_assumes_is_gone_by_the_next() {
    assert_eq!(replay(PATH, "5 1 2 0 1 0 6 0 1 0"), at(2, NotUnit(1)));
}

#[test]
fn a_rat_step_answers_for_every_clause_with_the_negated_pivot() {
    assert_eq!(replay(PATH, "5 1 0 0"), at(1, UncheckedCandidate(2)));
    assert_eq!(replay(PATH, "5 1 0 1 3 0"), at(1, UncheckedCandidate(2)));
    assert_eq!(replay(PATH, "5 1 2 0 0"), at(1, UncheckedCandidate(4)));
    assert_eq!(replay(PATH, "5 1 2 0 -2 0"), at(1, UncheckedCandidate(4)));
    assert_eq!(replay(PATH, "5 1 2 0 -2 -2 0"), at(1, NotCandidate(2)));
    assert_eq!(replay(PATH, "5 1 2 0 -2 -3 0"), at(1, NotCandidate(3)));
    assert_eq!(replay(PATH, "5 1 0 -2 -4 0"), at(1, NoConflict));
    // A derived clause is a candidate too, however often it holds the literal.
    assert_eq!(replay(PATH, "5 9 9 0 0 6 -9 0 0"), at(2, UncheckedCandidate(5)));
    assert_eq!(replay(PATH, "5 9 0 0 6 9 0 0 6 d 5 5 0 7 -9 0 0"), at(4, UncheckedCandidate(6)));
    assert_eq!(replay(PATH, "4 d 2 2 0 5 1 0 0"), at(2, UncheckedCandidate(4)));
}

#[test]
fn a_conflict_for_one_candidate_does_not_count_for_the_next() {
    // Clauses 5 and 6 say that 9 implies 1 or 2, and that it implies 3. Only the first follows.
    let definitions = "5 -9 1 2 0 0 6 -9 3 0 0";
    assert_eq!(replay(PATH, &format!("{definitions} 7 9 0 -5 1 -6 1 0")), at(3, NotUnit(1)));
    assert_eq!(replay(PATH, &format!("{definitions} 7 9 0 -5 1 0")), at(3, UncheckedCandidate(6)));
}

#[test]
fn sound_rat_steps_are_accepted() {
    // 9 is defined as `1 and 2`, with and without hints for the candidates.
    for hints in ["", "-5 -6"] {
        assert_eq!(replay(PATH, &format!("5 -9 1 0 0 6 -9 2 0 0 7 9 -1 -2 0 {hints} 0")), at(4, Unfinished));
    }
    // What the first hints derive holds for every candidate.
    assert_eq!(replay(PATH, "5 -9 2 0 0 6 -9 -3 1 2 0 0 7 9 1 0 1 -5 -6 0"), at(4, Unfinished));
    assert_eq!(replay(PATH, "5 -9 2 0 0 6 -9 3 0 0 7 9 1 0 -5 1 -6 3 0"), at(4, Unfinished));
    assert_eq!(replay(PATH, "4 d 2 4 0 5 1 0 0"), at(3, Unfinished));
    assert_eq!(replay(PATH, "5 1 -1 0 0 6 1 1 2 0 1 0 7 2 1 0 6 0"), at(4, Unfinished));
}

#[test]
fn stray_words_are_refused() {
    assert_unreadable(replay(PATH, "5 1 x 0 0"), "\"x\" is not a number");
    assert_unreadable(replay(PATH, "5 delete 1 0"), "neither a number nor `d`");
    assert_eq!(replay(TRIANGLE, &format!("{}{REFUTATION}", "0".repeat(19_999))), Ok(()));
    assert_unreadable(
        replay(TRIANGLE, &format!("{}{REFUTATION}", "0".repeat(20_000))),
        "longer than any number",
    );
}

#[test]
fn the_binary_form_says_the_same() {
    // Clause 300 is `-1`. Then clause 2 is deleted, and clause 8 is empty.
    let steps = b"a\xd8\x04\x03\x00\x04\x08\x0a\x00d\x04\x00a\x10\x00\xd8\x04\x02\x06\x0c\x00";
    assert_eq!(files::replay(steps), Ok(()));
    assert_eq!(files::replay(&[b"d\x04\x00", &steps[..]].concat()), at(2, MissingClause(2)));
    assert_eq!(files::replay(&steps[..12]), at(3, Unfinished));
    assert_unreadable(files::replay(&steps[..20]), "middle of a step");
    assert_unreadable(files::replay(b"d\x00x"), "neither `a` nor `d`");
    let hint = |last: &[u8]| files::replay(&[b"a\x0e\x00\xfe", &[0xff; 7][..], last, b"\x00"].concat());
    assert_eq!(hint(b"\x7f"), at(1, MissingClause(i64::MAX / 2)));
    assert_unreadable(hint(b"\x80\x01"), "out of range");
}
