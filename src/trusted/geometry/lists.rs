//! Many short lists of indices in one allocation.

use std::ops::Index;

use crate::trusted::model::limits;

/// The sensors of all the cells would not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the region's cells hold more sensors in all than the limit of {}", limits::INCIDENCES)]
pub struct TooLarge;

/// List `k` is `items[bounds[k]..bounds[k + 1]]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists {
    bounds: Vec<usize>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { bounds: vec![0], items: Vec::new() }
    }
}

impl Lists {
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.items.extend(list);
        self.bounds.push(self.items.len());
    }

    /// As [`Lists::push`], for lists whose total size the input controls.
    pub fn try_push(&mut self, list: impl IntoIterator<Item = u32>) -> Result<(), TooLarge> {
        self.push(list);
        if self.total() > limits::INCIDENCES { Err(TooLarge) } else { Ok(()) }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items in all lists together.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator + Clone {
        self.bounds.windows(2).map(|bounds| &self.items[bounds[0]..bounds[1]])
    }

    /// For each item below `count`, the lists that hold it, in increasing order.
    pub fn transposed(&self, count: usize) -> Lists {
        let mut bounds = vec![0; count + 1];
        for &item in &self.items {
            bounds[item as usize + 1] += 1;
        }
        for k in 0..count {
            bounds[k + 1] += bounds[k];
        }
        let mut next = bounds.clone();
        let mut items = vec![0; self.items.len()];
        for (k, list) in self.iter().enumerate() {
            for &item in list {
                items[next[item as usize]] = k as u32;
                next[item as usize] += 1;
            }
        }
        Lists { bounds, items }
    }
}

impl Index<usize> for Lists {
    type Output = [u32];

    #[inline]
    fn index(&self, k: usize) -> &[u32] {
        &self.items[self.bounds[k]..self.bounds[k + 1]]
    }
}

impl<L: IntoIterator<Item = u32>> FromIterator<L> for Lists {
    fn from_iter<T: IntoIterator<Item = L>>(lists: T) -> Self {
        let mut all = Lists::default();
        lists.into_iter().for_each(|list| all.push(list));
        all
    }
}
