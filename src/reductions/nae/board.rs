//! A formula drawn with rectangles on the unit grid. `docs/audits.md` has the picture.
//!
//! To last 2, each rectangle starts at 0 or at 1, and every point needs one of each. So a point
//! under exactly two rectangles forces them apart, a point under three is a not-all-equal clause,
//! and two equal rectangles free the points under them. Everything is freed in that way except the
//! variables' squares and a few unit *contacts* along each pipe.

use std::ops::Range;

use super::Nae3Sat;

/// The side of a variable's square.
const SIDE: u32 = 3;
/// Rows for each variable, and columns for each clause, with one to spare.
const ROWS: u32 = SIDE + 1;
const COLUMNS: u32 = 6;

/// When a rectangle starts in the schedule of an assignment.
#[derive(Clone, Copy)]
pub enum Colour {
    /// At 0 if this literal is true, and otherwise at 1.
    Literal(i32),
    Fixed(u32),
}

pub struct Tile {
    pub id: String,
    pub xs: Range<u32>,
    pub ys: Range<u32>,
    pub colour: Colour,
}

pub struct Board {
    pub tiles: Vec<Tile>,
    pub width: u32,
    pub height: u32,
}

pub fn rail_id(literal: i32) -> String {
    format!("{}x{}", if literal < 0 { "~" } else { "" }, literal.abs())
}

/// The row along which a literal's rail runs: the bottom or the top one of its variable's square.
fn rail_row(literal: i32) -> u32 {
    ROWS * (literal.unsigned_abs() - 1) + if literal > 0 { 0 } else { SIDE - 1 }
}

fn unit(at: u32) -> Range<u32> {
    at..at + 1
}

impl Board {
    pub fn of(formula: &Nae3Sat) -> Self {
        let variables = formula.variables() as u32;
        let width = SIDE + 1 + COLUMNS * formula.clauses().len() as u32;
        let mut board = Self { tiles: Vec::new(), width, height: ROWS * variables + 3 };
        (1..=variables as i32).for_each(|variable| board.variable(variable));
        board.pad(0..SIDE, (0..variables).map(|below| ROWS * below..ROWS * below + SIDE));
        board.pad(unit(SIDE), []);
        (0..).zip(formula.clauses()).for_each(|(index, clause)| board.clause(index, clause));
        board
    }

    fn lay(&mut self, id: String, xs: Range<u32>, ys: Range<u32>, literal: i32) {
        self.tiles.push(Tile { id, xs, ys, colour: Colour::Literal(literal) });
    }

    fn free(&mut self, name: String, xs: Range<u32>, ys: Range<u32>) {
        for (start, suffix) in (0..).zip(["a", "b"]) {
            let id = format!("{name}.{suffix}");
            self.tiles.push(Tile { id, xs: xs.clone(), ys: ys.clone(), colour: Colour::Fixed(start) });
        }
    }

    /// Frees these columns, except for the rows `spared`, which come from the bottom up.
    fn pad(&mut self, xs: Range<u32>, spared: impl IntoIterator<Item = Range<u32>>) {
        let mut from = 0;
        for rows in spared.into_iter().chain([unit(self.height)]) {
            if from < rows.start {
                self.free(format!("pad.{}.{from}", xs.start), xs.clone(), from..rows.start);
            }
            from = rows.end;
        }
    }

    /// Each literal covers the square with its rail and a body. The two covers break at different
    /// rows, so the four rectangles force one another in a path.
    fn variable(&mut self, variable: i32) {
        let bottom = rail_row(variable);
        for (literal, body) in [(variable, bottom + 1..bottom + SIDE), (-variable, bottom..bottom + SIDE - 1)]
        {
            self.lay(rail_id(literal), 0..self.width, unit(rail_row(literal)), literal);
            self.lay(rail_id(literal) + ".body", 0..SIDE, body, literal);
        }
    }

    /// Each pipe is a shaft that rises from a rail, and a head that leads on to the clause's cell.
    /// Both contacts negate, so the head carries the literal.
    fn clause(&mut self, index: u32, literals: &[i32]) {
        let (left, top) = (SIDE + 1 + COLUMNS * index, self.height - 1);
        let centre = left + 2;
        // For each pipe: its column, the row where the shaft meets the head, and the head.
        let routes = [
            (left, top, left..centre + 1, unit(top)),
            (centre, top - 2, unit(centre), top - 2..top + 1),
            (centre + 2, top, centre..centre + 3, unit(top)),
        ];
        for (k, (x, elbow, head_xs, head_ys)) in routes.into_iter().enumerate() {
            let mut spared = Vec::new();
            if let Some(&literal) = literals.get(k) {
                let (pipe, tap) = (format!("c{}.{}", index + 1, k + 1), rail_row(literal));
                self.lay(format!("{pipe}.shaft"), unit(x), tap..elbow + 1, -literal);
                self.lay(format!("{pipe}.head"), head_xs, head_ys, literal);
                // One pair carries the shaft over all the rails in its way.
                self.free(format!("{pipe}.crossing"), unit(x), tap + 1..elbow);
                spared.push(tap..elbow + 1);
            }
            spared.extend((x == centre).then_some(unit(top)));
            self.pad(unit(x), spared);
            self.pad(unit(x + 1), []);
        }
    }
}
