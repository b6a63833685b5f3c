//! What the comments at the head of an edge list say, in the words of SNAP and KONECT.

use crate::trusted::model::InputError;

pub struct Comments {
    pub speak_of_a_graph: bool,
    pub say_directed: bool,
    /// KONECT numbers each side of a bipartite graph from 1.
    has_two_sides: bool,
    vertices: Option<usize>,
    edges: Option<usize>,
}

impl Comments {
    pub fn of(text: &str) -> Self {
        let head =
            text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with(['#', '%']));
        let words =
            head.flat_map(|line| line.split_whitespace()).map(|word| word.trim_start_matches(['#', '%']));
        let words: Vec<String> = words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect();
        let has = |sought: &[&str]| {
            words.iter().any(|word| sought.contains(&word.trim_matches(|c: char| !c.is_alphabetic())))
        };
        let begins = |sought: &str| words.first().is_some_and(|word| word == sought);
        let count = |label: &str| {
            words.windows(2).find(|pair| pair[0] == label)?[1].trim_end_matches(',').parse().ok()
        };
        Self {
            speak_of_a_graph: has(&[
                "graph",
                "edge",
                "edges",
                "edgelist",
                "fromnodeid",
                "sym",
                "asym",
                "bip",
            ]),
            say_directed: begins("directed") || begins("asym"),
            has_two_sides: begins("bip"),
            vertices: count("nodes:").or_else(|| count("vertices:")),
            edges: count("edges:"),
        }
    }

    /// Refuses a list that lacks some of what they promise. They may count an edge in both directions.
    pub fn check(&self, vertices: usize, rows: usize, edges: usize) -> Result<(), InputError> {
        let cause = match (self.vertices, self.edges) {
            _ if self.has_two_sides => {
                "the two columns number different vertices (`bip`); give them different names".into()
            }
            (_, Some(promised)) if promised > rows && promised != 2 * edges => {
                format!(
                    "the comments promise {promised} edges, but the file has {rows}: it is cut short, or they are wrong"
                )
            }
            (Some(promised), _) if promised > vertices => format!(
                "the comments promise {promised} vertices, but the edges name {vertices}; list each of the others as an edge to itself"
            ),
            _ => return Ok(()),
        };
        Err(InputError::new(cause))
    }
}
