//! An exhaustive skyline search, from `encodings/tree.md`.

use fastrand::Rng;

use super::question::Question;

#[derive(Clone)]
struct Node {
    reach: Vec<i64>,
    used: Vec<bool>,
    waiting: Vec<bool>,
}

/// Where the search reaches the horizon, it bluffs with a leaf.
pub fn exhaust(question: &Question, rng: &mut Rng) -> Vec<String> {
    let none = vec![false; question.durations.len()];
    let root = Node { reach: vec![0; question.cells.len()], used: none.clone(), waiting: none };
    let mut words = Vec::new();
    visit(question, root, rng, &mut words, &mut false);
    words
}

fn visit(question: &Question, mut node: Node, rng: &mut Rng, words: &mut Vec<String>, is_bluff: &mut bool) {
    let Question { horizon, positions, durations, cells } = question;
    let floor = *node.reach.iter().min().unwrap();
    let available = |cell: usize| cells[cell].iter().copied().filter(|&s| !node.used[s] && !node.waiting[s]);
    let is_dead = |&cell: &usize| {
        let left: i64 = cells[cell].iter().filter(|&&s| !node.used[s]).map(|&s| durations[s]).sum();
        node.reach[cell] + left < *horizon || (node.reach[cell] == floor && available(cell).next().is_none())
    };
    *is_bluff |= floor >= *horizon;
    if let Some(cell) = (0..cells.len()).find(is_dead).or(is_bluff.then(|| rng.usize(..cells.len()))) {
        return words.push(format!("-{}", cell + 1));
    }
    let lowest = node.reach.iter().position(|&reach| reach == floor).unwrap();
    let sensor = rng.choice(available(lowest).collect::<Vec<_>>()).unwrap();
    words.push((positions[sensor] + 1).to_string());

    let mut started = node.clone();
    started.used[sensor] = true;
    for (reach, _) in started.reach.iter_mut().zip(cells).filter(|(_, cell)| cell.contains(&sensor)) {
        *reach = (floor + durations[sensor]).max(*reach);
    }
    if !started.reach.contains(&floor) {
        started.waiting.fill(false);
    }
    visit(question, started, rng, words, is_bluff);
    (0..durations.len()).for_each(|other| node.waiting[other] |= question.are_twins(sensor, other));
    visit(question, node, rng, words, is_bluff);
}
