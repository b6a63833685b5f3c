//! Graphs. Each vertex is a sensor of duration 1 that watches its neighbours and itself, so the
//! optimum is the domatic number. Without itself, it is the total domatic number.

pub mod dimacs;
pub mod edges;
pub mod graph6;
pub mod matrix_market;
pub mod metis;

use crate::trusted::model::{InputError, Instance, Number, limits};

/// The most edges that a file may list.
const EDGES: usize = limits::INCIDENCES / 2;

pub struct Graph {
    names: Vec<String>,
    /// The edges as the file lists them: in one direction or both, and perhaps repeated. No loops.
    arcs: Vec<[u32; 2]>,
}

/// How the arcs pair up with their reverses.
struct Symmetry {
    has_pairs: bool,
    one_way: Option<[u32; 2]>,
    /// The edges, each counted once.
    edges: usize,
}

impl Graph {
    /// Vertices named from 1, and no edges yet.
    fn numbered(vertices: usize) -> Self {
        Self { names: super::numbers(vertices), arcs: Vec::new() }
    }

    fn join(&mut self, from: u32, to: u32) -> Result<(), InputError> {
        if self.arcs.len() == EDGES {
            return Err(InputError::new(format!("more edges than the limit of {EDGES}")));
        }
        self.arcs.extend((from != to).then_some([from, to]));
        Ok(())
    }

    fn symmetry(&mut self) -> Symmetry {
        self.arcs.sort_unstable();
        self.arcs.dedup();
        let is_one_way = |&[from, to]: &[u32; 2]| self.arcs.binary_search(&[to, from]).is_err();
        let paired = self.arcs.iter().filter(|arc| !is_one_way(arc)).count();
        Symmetry {
            has_pairs: paired > 0,
            one_way: self.arcs.iter().copied().find(is_one_way),
            edges: self.arcs.len() - paired / 2,
        }
    }

    fn has_isolated_vertex(&self) -> bool {
        let mut is_joined = vec![false; self.names.len()];
        self.arcs.iter().flatten().for_each(|&vertex| is_joined[vertex as usize] = true);
        is_joined.contains(&false)
    }

    /// Direction would change the answer, so it is dropped only once the user has named the format.
    fn drop_direction(
        &self,
        arc: [u32; 2],
        format: Option<&str>,
        notes: &mut Vec<String>,
    ) -> Result<(), InputError> {
        let [from, to] = arc.map(|vertex| crate::formats::quoted(&self.names[vertex as usize]));
        let fact = format!("the graph is directed: it has an arc from {from} to {to}, and none back");
        match format {
            Some(format) => {
                Err(InputError::new(format!("{fact}; --format {format} reads each arc as an edge")))
            }
            None => {
                notes.push(format!("{fact}; each arc is read as an edge"));
                Ok(())
            }
        }
    }

    pub fn into_instance(self, is_total: bool) -> Result<Instance, InputError> {
        super::check_mentioned(self.names.len(), "vertices", 2 * self.arcs.len())?;
        let own = |vertex| if is_total { Vec::new() } else { vec![vertex] };
        let mut near: Vec<Vec<u32>> = (0..self.names.len() as u32).map(own).collect();
        for [from, to] in self.arcs {
            near[from as usize].push(to);
            near[to as usize].push(from);
        }
        let ids: Vec<_> = self.names.iter().map(|name| name.as_str().into()).collect();
        super::named_instance(self.names, ids.into_iter().zip(near), |_| Number::ONE)
    }
}

fn note_weights(what: &str, notes: &mut Vec<String>) {
    notes.push(format!("{what} are ignored: every edge counts, and each sensor has duration 1"));
}
