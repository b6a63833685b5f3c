//! The lemmas' inequalities, at every cell.

use fastrand::Rng;

use super::*;
use crate::approx::bootstrap;
use crate::approx::strip::Piece;

/// With `shared`, every piece is live at that cell.
fn random_strip(rng: &mut Rng, count: u32, cells: u32, shared: Option<u32>, durations: &[Time]) -> Strip {
    let piece = |id| {
        let inner = shared.unwrap_or_else(|| rng.u32(..cells));
        let (left, right) = (rng.u32(..=inner), rng.u32(inner + 1..=cells));
        Piece { id, left, right, duration: durations[rng.usize(..durations.len())] }
    };
    let mut strip = Strip::of(cells, (0..count).map(piece));
    strip.pieces.sort_by_key(|piece| piece.duration);
    strip
}

#[test]
fn lemmas_2_4_and_2_5_hold_at_every_cell() {
    let mut biting = 0;
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let (count, cells, size, q) = (rng.u32(..3000), rng.u32(1..60), rng.usize(1..8), rng.usize(1..10));
        let shared = rng.bool().then(|| rng.u32(..cells));
        let strip = random_strip(rng, count, cells, shared, &[1]);
        let (groups, nodes) = match shared {
            Some(_) => (group_at_point(&strip.pieces, size, q), 1),
            None => (group_by_tree(&strip.pieces, cells, size, q), tree_height(cells) as Time),
        };
        let mut is_taken = vec![false; count as usize];
        for group in &groups {
            assert_eq!(group.members.len(), size);
            for piece in group.members.iter().map(|&id| strip.pieces[id as usize]) {
                assert!(piece.left <= group.left && group.right <= piece.right);
                assert!(!std::mem::replace(&mut is_taken[piece.id as usize], true));
            }
        }
        let as_piece = |group: &lemmas::Group| Piece {
            id: 0,
            left: group.left,
            right: group.right,
            duration: size as Time,
        };
        let (size, q) = (size as Time, q as Time);
        for (before, after) in
            strip.loads().into_iter().zip(Strip::of(cells, groups.iter().map(as_piece)).loads())
        {
            let bound_times_q = (q - 1) * before - q * (q + 2) * size * nodes;
            assert!(q * after > bound_times_q, "seed {seed}");
            biting += usize::from(bound_times_q > 0);
        }
    }
    assert!(biting > 3000, "{biting}");
}

#[test]
fn durations_are_truncated_to_rounded_powers() {
    let classes = |q| {
        (1..=12).map(|duration| Round { cutoff: 0, height: 0, q }.class(duration).start).collect::<Vec<_>>()
    };
    assert_eq!(classes(1), [1, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 8]);
    assert_eq!(classes(2), [1, 2, 3, 4, 4, 6, 6, 8, 8, 8, 8, 12]);
}

/// With r = 2⁴⁰ and ε = 1/2, μ is 1/80: sensors up to ⌈2⁴⁰/80⁵⌉ go into groups of ⌈2⁴⁰/80⁴⌉.
#[test]
fn a_bootstrap_round_groups_the_shortest_sensors() {
    let strip = random_strip(&mut Rng::with_seed(0), 20_000, 3, None, &[1, 300, 330, 1 << 40]);
    let rounds = bootstrap::rounds(&strip, 2);
    assert_eq!((rounds.len(), rounds[0].cutoff, rounds[0].height, rounds[0].q), (2, 336, 26_844, 80));
    let after = rounds[0].apply(strip.clone(), &mut Stacks::new(&strip));
    assert_eq!(after.durations().min(), Some(26_844));
    assert!(after.durations().filter(|&duration| duration == 26_844).count() > 100);
}

/// Real rounds are too far apart for a group to end up in another at any size that a test can hold.
#[test]
fn groups_of_groups_keep_the_promise() {
    fn two_rounds(_: &Strip, q: Time) -> Vec<Round> {
        vec![Round { cutoff: 3, height: 8, q }, Round { cutoff: 9, height: 40, q }]
    }
    let strip = random_strip(&mut Rng::with_seed(0), 20_000, 5, None, &[1, 2, 3, 3, 3, 9]);
    let Run { starts, guarantee, .. } = run(strip.clone(), Some(6), two_rounds, &Stop::new()).unwrap();
    let guarantee = guarantee.to_integer().unwrap();
    assert!(guarantee > strip.with_durations(|piece| Time::from(piece.duration == 9) * 9).load());
    let start_of: foldhash::HashMap<u32, Time> = starts.iter().copied().collect();
    assert_eq!(start_of.len(), starts.len());
    for cell in 0..strip.cells {
        let mut is_covered = vec![false; guarantee as usize + 9];
        for piece in strip.pieces.iter().filter(|piece| (piece.left..piece.right).contains(&cell)) {
            if let Some(&start) = start_of.get(&piece.id).filter(|&&start| start < guarantee) {
                is_covered[start as usize..(start + piece.duration) as usize].fill(true);
            }
        }
        assert!(is_covered[..guarantee as usize].iter().all(|&tick| tick));
    }
}
