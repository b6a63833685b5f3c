//! Sets of small numbers as words.

/// Sets of the same capacity, one after another.
pub struct Matrix {
    width: usize,
    words: Vec<u64>,
}

impl Matrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64);
        Self { width, words: vec![0; rows * width] }
    }

    pub fn set(&mut self, row: usize, column: usize) {
        self.words[row * self.width + column / 64] |= 1 << (column % 64);
    }

    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }
}

/// Makes `set` hold the numbers below `count`.
pub fn fill(set: &mut Vec<u64>, count: usize) {
    set.clear();
    set.resize(count.div_ceil(64), u64::MAX);
    keep_below(set, count);
}

pub fn keep_below(set: &mut [u64], count: usize) {
    if let Some((partial, rest)) = set[count / 64..].split_first_mut() {
        *partial &= (1 << (count % 64)) - 1;
        rest.fill(0);
    }
}

pub fn remove(set: &mut [u64], member: usize) {
    set[member / 64] &= !(1 << (member % 64));
}

pub fn subtract(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word &= !other);
}

pub fn count_common(a: &[u64], b: &[u64]) -> u32 {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones()).sum()
}

/// Visits the members of both sets in increasing order.
#[inline]
pub fn for_common(a: &[u64], b: &[u64], mut visit: impl FnMut(usize)) {
    for (index, (a, b)) in a.iter().zip(b).enumerate() {
        let mut word = a & b;
        while word != 0 {
            visit(index * 64 + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}

pub fn first(set: &[u64]) -> Option<usize> {
    let index = set.iter().position(|&word| word != 0)?;
    Some(index * 64 + set[index].trailing_zeros() as usize)
}

/// The members in increasing order.
pub fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &word)| of_word(word).map(move |bit| index * 64 + bit))
}

/// The same for a set that is one word.
pub fn of_word(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let next = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        next
    })
}

/// Keeps the members that `other` has too, and returns whether any is left.
pub fn intersect(set: &mut [u64], other: &[u64]) -> bool {
    set.iter_mut().zip(other).for_each(|(word, other)| *word &= other);
    set.iter().any(|&word| word != 0)
}
