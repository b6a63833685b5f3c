//! A set of orders of some sensors, as a PQ-tree (Booth and Lueker).
//!
//! Each operation walks the whole tree. That is as much as a cell has sensors, so it costs no more
//! than listing the cells did, and needs none of the machinery for linear time.

/// The orders in which the leaves can be read off.
#[derive(Clone, Debug)]
pub enum Orders {
    Leaf(u32),
    /// The children come in any order: a P-node.
    Free(Vec<Orders>),
    /// The children come in this order or in its reverse: a Q-node.
    Fixed(Vec<Orders>),
}

use Orders::{Fixed, Free, Leaf};

/// How many of a tree's leaves are chosen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Chosen {
    None,
    Some,
    All,
}

/// A node with one child is that child.
fn joined(kind: fn(Vec<Orders>) -> Orders, mut children: Vec<Orders>) -> Option<Orders> {
    if children.len() > 1 { Some(kind(children)) } else { children.pop() }
}

impl Orders {
    /// All orders of these sensors, if there are any.
    pub fn free(sensors: &[u32]) -> Option<Self> {
        joined(Free, sensors.iter().copied().map(Leaf).collect())
    }

    fn chosen(&self, is_chosen: &impl Fn(u32) -> bool) -> Chosen {
        match self {
            Leaf(sensor) if is_chosen(*sensor) => Chosen::All,
            Leaf(_) => Chosen::None,
            Free(children) | Fixed(children) => {
                let mut kinds = children.iter().map(|child| child.chosen(is_chosen));
                let first = kinds.next().unwrap_or(Chosen::None);
                if first != Chosen::Some && kinds.all(|kind| kind == first) { first } else { Chosen::Some }
            }
        }
    }

    /// Keeps the orders in which the chosen leaves are neighbours, and puts `new` in their place.
    /// `None` if there is no such order, or no chosen leaf.
    pub fn replaced(self, is_chosen: &impl Fn(u32) -> bool, new: Self) -> Option<Self> {
        if self.chosen(is_chosen) == Chosen::All {
            return Some(new);
        }
        let is_fixed = matches!(self, Fixed(_));
        let (kind, mut children): (fn(_) -> _, _) = match self {
            Leaf(_) => return None,
            Free(children) => (Free, children),
            Fixed(children) => (Fixed, children),
        };
        let kinds: Vec<Chosen> = children.iter().map(|child| child.chosen(is_chosen)).collect();
        let first = kinds.iter().position(|&kind| kind != Chosen::None)?;
        let last = kinds.iter().rposition(|&kind| kind != Chosen::None)?;
        if first == last {
            let child = children.remove(first).replaced(is_chosen, new)?;
            children.insert(first, child);
            return Some(kind(children));
        }
        let between = |left: Option<Self>, right: Option<Self>| {
            let mut row = left.map_or(Some(Vec::new()), |left| left.unchosen_row(is_chosen))?;
            row.push(new);
            row.extend(
                right.map_or(Some(Vec::new()), |right| right.unchosen_row(is_chosen))?.into_iter().rev(),
            );
            Some(row)
        };
        if is_fixed {
            if kinds[first + 1..last].iter().any(|&kind| kind != Chosen::All) {
                return None;
            }
            let mut run = children.drain(first..=last);
            let row = between(run.next(), run.next_back())?;
            drop(run);
            children.splice(first..first, row);
            return joined(Fixed, children);
        }
        let (mut untouched, mut split) = sorted_out(children, is_chosen);
        let row = between(split.pop(), split.pop()).filter(|_| split.is_empty())?;
        untouched.extend(joined(Fixed, row));
        joined(Free, untouched)
    }

    /// Moves the chosen leaves to the right end, and returns the row of subtrees before them.
    fn unchosen_row(self, is_chosen: &impl Fn(u32) -> bool) -> Option<Vec<Self>> {
        let (mut row, mut split) = match self {
            Leaf(sensor) => return Some(Vec::from_iter((!is_chosen(sensor)).then_some(self))),
            Free(children) => {
                let (untouched, split) = sorted_out(children, is_chosen);
                (Vec::from_iter(joined(Free, untouched)), split)
            }
            Fixed(mut children) => {
                let is_in_order = |row: &[Self]| row.iter().map(|child| child.chosen(is_chosen)).is_sorted();
                if !is_in_order(&children) {
                    children.reverse();
                }
                is_in_order(&children).then(|| sorted_out(children, is_chosen))?
            }
        };
        if let Some(child) = split.pop() {
            row.extend(child.unchosen_row(is_chosen)?);
        }
        split.is_empty().then_some(row)
    }

    /// Turns the tree so that its leaves rise in rank, which must be possible. Returns the least
    /// and the greatest rank.
    pub fn arrange(&mut self, rank: &impl Fn(u32) -> i64) -> (i64, i64) {
        let is_free = matches!(self, Free(_));
        let children = match self {
            Leaf(sensor) => return (rank(*sensor), rank(*sensor)),
            Free(children) | Fixed(children) => children,
        };
        let mut ranked: Vec<_> = children.drain(..).map(|mut child| (child.arrange(rank), child)).collect();
        if is_free {
            ranked.sort_by_key(|(ranks, _)| *ranks);
        } else if !ranked.is_sorted_by_key(|(ranks, _)| *ranks) {
            ranked.reverse();
        }
        let ranks = (ranked[0].0.0, ranked[ranked.len() - 1].0.1);
        children.extend(ranked.into_iter().map(|(_, child)| child));
        ranks
    }

    pub fn height(&self) -> usize {
        match self {
            Leaf(_) => 0,
            Free(children) | Fixed(children) => 1 + children.iter().map(Self::height).fold(0, usize::max),
        }
    }

    /// Visits the leaves as they stand.
    pub fn for_each(&self, visit: &mut impl FnMut(u32)) {
        match self {
            Leaf(sensor) => visit(*sensor),
            Free(children) | Fixed(children) => children.iter().for_each(|child| child.for_each(visit)),
        }
    }
}

/// The trees with no chosen leaf, and those with leaves of both sorts. The rest are dropped.
fn sorted_out(trees: Vec<Orders>, is_chosen: &impl Fn(u32) -> bool) -> (Vec<Orders>, Vec<Orders>) {
    let kept = trees.into_iter().filter(|tree| tree.chosen(is_chosen) != Chosen::All);
    kept.partition(|tree| tree.chosen(is_chosen) == Chosen::None)
}
