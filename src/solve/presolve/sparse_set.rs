//! Small numbers, with insertion and removal in constant time (Briggs and Torczon).

#[derive(Clone)]
pub struct SparseSet {
    members: Vec<u32>,
    places: Vec<u32>,
}

impl SparseSet {
    const ABSENT: u32 = u32::MAX;

    pub fn new(capacity: usize) -> Self {
        Self { members: Vec::new(), places: vec![Self::ABSENT; capacity] }
    }

    pub fn grow(&mut self, capacity: usize) {
        self.places.resize(capacity, Self::ABSENT);
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }

    pub fn contains(&self, member: u32) -> bool {
        self.places[member as usize] != Self::ABSENT
    }

    /// It must be absent.
    pub fn insert(&mut self, member: u32) {
        self.places[member as usize] = self.members.len() as u32;
        self.members.push(member);
    }

    /// It must be present.
    pub fn remove(&mut self, member: u32) {
        let place = std::mem::replace(&mut self.places[member as usize], Self::ABSENT);
        self.members.swap_remove(place as usize);
        if let Some(&moved) = self.members.get(place as usize) {
            self.places[moved as usize] = place;
        }
    }
}
