//! The kinds of local search. None is best everywhere, so the portfolio runs several.

/// What a search does when no move gains anything.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stuck {
    /// It makes the hole heavier, and moves once that pays.
    Waits,
    /// It makes the least bad move, and all holes heavier.
    Walks,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub name: &'static str,
    pub stuck: Stuck,
    /// The holes whose moves are compared. More make better moves, and fewer of them.
    pub samples: usize,
    /// The most moves for which a moved sensor stays put. The weights do most of the work against cycles.
    pub tenure: u64,
    /// The weight of a cell that never has a hole, and what a hole gains at a time.
    pub least_weight: i32,
    pub burden: i32,
    /// The moves for each sensor between two poolings, and the share of the weights that outlives one.
    /// Frequent pooling and a long memory make a cooler search, since a burden then counts for less.
    pub pooling: u64,
    pub memory: f32,
    /// Whether the weights are dropped with a grain in which the search was stuck.
    pub forgets: bool,
}

impl Style {
    /// For long durations, where a bad move tears a long hole.
    pub const BREAKOUT: Self = Self {
        name: "breakout search",
        stuck: Stuck::Waits,
        samples: 1,
        tenure: 2,
        least_weight: 16,
        burden: 128,
        pooling: 20,
        memory: 0.75,
        forgets: true,
    };

    /// The same for large sites. There all places have to be right at once, and a hot search always has some wrong.
    pub const COOL_BREAKOUT: Self =
        Self { name: "cool breakout search", pooling: 6, memory: 0.95, forgets: false, ..Self::BREAKOUT };

    /// For short durations.
    pub const WALK: Self = Self {
        name: "weighted walk",
        stuck: Stuck::Walks,
        samples: 4,
        tenure: 3,
        least_weight: 48,
        burden: 16,
        pooling: 10,
        memory: 0.9,
        forgets: false,
    };

    /// For equal durations and covers that have no sensor to spare. It all but never pools, so it
    /// keeps each hole's own history, and cools by itself as its weights outgrow a burden.
    pub const LONG_WALK: Self = Self {
        name: "long walk",
        samples: 1,
        least_weight: 1,
        burden: 1,
        pooling: 50_000,
        memory: 0.1,
        ..Self::WALK
    };

    /// For equal durations too. It is close to a tabu search with a weight for each cell.
    pub const COOL_WALK: Self = Self { name: "cool walk", pooling: 3, memory: 0.97, ..Self::WALK };
}
