//! Lists blockers in full: those of one demand, or enough to describe a whole requirement.

use crate::solve::presolve::{Links, Presolved};

/// Every way to leave `count` sensors out of the cell, unless those have more than `room` entries.
pub fn all_but(cell: &[u32], count: usize, room: usize) -> Option<Vec<Vec<u32>>> {
    let size = cell.len().saturating_sub(count);
    let ways = (0..count.min(size))
        .try_fold(1_usize, |ways, k| Some(ways.checked_mul(cell.len() - k)? / (k + 1)))?;
    ways.checked_mul(size.max(1)).filter(|&entries| entries <= room)?;
    // The places of the sensors that stay, in lexicographic order.
    let (mut places, mut subsets): (Vec<usize>, _) = ((0..size).collect(), Vec::new());
    loop {
        subsets.push(places.iter().map(|&place| cell[place]).collect());
        let Some(last) = (0..size).rfind(|&k| places[k] < cell.len() - size + k) else {
            return Some(subsets);
        };
        let first = places[last] + 1;
        places[last..].iter_mut().zip(first..).for_each(|(place, next)| *place = next);
    }
}

/// Blockers, each in increasing order, such that a set that meets them all meets the requirement.
/// `None` if it takes more than about `room` entries, or steps, to list them.
pub fn all_blockers(problem: &Presolved, mut room: usize) -> Option<Vec<Vec<u32>>> {
    // For each number of cells, the sets whose silence leaves so many of the cells so far short.
    let mut silences: Vec<Vec<Vec<u32>>> = vec![vec![Vec::new()]];
    let wanted = problem.may_miss + 1;
    for (index, (cell, &demand)) in problem.cells.iter().zip(&problem.demands).enumerate() {
        let ways = all_but(cell, demand as usize - 1, room)?;
        silences.resize((index + 1).min(wanted) + 1, Vec::new());
        // Fewer short cells than this could not be made up for by those that remain.
        let fewest = wanted.saturating_sub(problem.cells.len() - index);
        for short in (fewest..silences.len() - 1).rev() {
            let (before, after) = silences.split_at_mut(short + 1);
            for (silence, way) in
                before[short].iter().flat_map(|silence| ways.iter().map(move |way| (silence, way)))
            {
                let mut union = [&silence[..], way].concat();
                union.sort_unstable();
                union.dedup();
                room = room.checked_sub(1 + union.len())?;
                after[0].push(union);
            }
        }
    }
    let mut silences = silences.pop()?;
    silences.sort_unstable();
    silences.dedup();
    let Some(links) = &problem.links else { return Some(silences) };
    let mut blockers = Vec::new();
    for silence in silences {
        list_separators(links, &silence, &mut room, &mut blockers)?;
    }
    Some(blockers)
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Open,
    Heard,
    Cut,
}

/// Adds the minimal sets without which none of the `ends` is heard. The heard side grows from the
/// gateways, and each sensor on its border either joins it or is cut.
fn list_separators(links: &Links, ends: &[u32], room: &mut usize, found: &mut Vec<Vec<u32>>) -> Option<()> {
    let sensors = 0..links.is_gateway.len() as u32;
    let mut waiting = vec![vec![Side::Open; sensors.len()]];
    while let Some(sides) = waiting.pop() {
        *room = room.checked_sub(sensors.len() + links.neighbours.total() / 8)?;
        let is = |side: Side, sensor: u32| sides[sensor as usize] == side;
        // In a minimal separator every sensor leads to an end, through open ones.
        let (mut leads, mut queue) = (vec![false; sensors.len()], ends.to_vec());
        while let Some(sensor) = queue.pop() {
            if !std::mem::replace(&mut leads[sensor as usize], true) && is(Side::Open, sensor) {
                queue.extend(&links.neighbours[sensor as usize]);
            }
        }
        let cut: Vec<u32> = sensors.clone().filter(|&sensor| is(Side::Cut, sensor)).collect();
        if cut.iter().any(|&sensor| !leads[sensor as usize]) {
            continue;
        }
        let is_on_border = |&sensor: &u32| {
            let near = &links.neighbours[sensor as usize];
            is(Side::Open, sensor)
                && (links.is_gateway[sensor as usize] || near.iter().any(|&other| is(Side::Heard, other)))
        };
        let Some(next) = sensors.clone().find(is_on_border) else {
            found.push(cut);
            continue;
        };
        for side in [Side::Heard, Side::Cut].into_iter().skip(usize::from(ends.contains(&next))) {
            let mut child = sides.clone();
            child[next as usize] = side;
            waiting.push(child);
        }
    }
    Some(())
}
