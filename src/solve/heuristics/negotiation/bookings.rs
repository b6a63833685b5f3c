//! The slots for which the covers have booked one sensor.

pub struct Bookings {
    /// In increasing order.
    slots: Vec<u32>,
    /// Its battery, in slots.
    length: u32,
    /// Whether it may pause. If not, its slots have to lie within `length` of each other.
    pauses: bool,
}

/// What one more booking would come to.
#[derive(Clone, Copy)]
pub enum Fit {
    Never,
    /// It takes battery that could be used elsewhere.
    Spends,
    /// The sensor is on around that time anyway.
    Runs,
    /// So many other bookings would have to go.
    Displaces(u32),
}

impl Bookings {
    pub fn new(length: u32, pauses: bool) -> Self {
        Self { slots: Vec::new(), length, pauses }
    }

    pub fn slots(&self) -> &[u32] {
        &self.slots
    }

    pub fn book(&mut self, slot: u32) {
        self.slots.insert(self.slots.partition_point(|&other| other < slot), slot);
    }

    pub fn cancel(&mut self, slot: u32) {
        self.slots.retain(|&other| other != slot);
    }

    pub fn is_overdrawn(&self) -> bool {
        match self.slots[..] {
            [first, .., last] if !self.pauses => last - first >= self.length,
            _ => self.slots.len() > self.length as usize,
        }
    }

    /// The slot must not be booked.
    pub fn fit(&self, slot: u32) -> Fit {
        let (count, length) = (self.slots.len() as u32, self.length);
        match self.slots[..] {
            _ if length == 0 => Fit::Never,
            [] => Fit::Spends,
            _ if self.pauses => {
                (count + 1).checked_sub(length).filter(|&over| over > 0).map_or(Fit::Spends, Fit::Displaces)
            }
            [first, ..] if self.slots[count as usize - 1].max(slot) - first.min(slot) < length => Fit::Runs,
            _ => {
                // The best run through the slot starts at it, or at a booking before it.
                let starts =
                    self.slots.iter().copied().filter(|&start| start < slot && slot - start < length);
                let before = |time: u32| self.slots.partition_point(|&other| other < time) as u32;
                let kept = starts.chain([slot]).map(|start| before(start + length) - before(start)).max();
                Fit::Displaces(count - kept.unwrap_or(0))
            }
        }
    }
}
