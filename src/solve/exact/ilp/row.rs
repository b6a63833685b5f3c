//! A linear constraint on binary variables.

/// A coefficient and a variable.
pub type Term = (i32, usize);

/// Says that the sum of its terms is at least `least`.
pub struct Row {
    /// The first letter of its name. Rows of one family follow each other.
    pub family: char,
    pub terms: Vec<Term>,
    pub least: i32,
}
