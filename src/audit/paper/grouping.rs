//! Lemmas 2.4 and 2.5, and the example that shows the logarithm to be needed.

use std::ops::Range;

use super::lab::{Lab, Trial, ensure, unless_vacuous};
use crate::approx::grouping::{group_at_point, group_by_tree, tree_height};
use crate::approx::strip::Piece;
use crate::generate::compose::{stretch, strip};
use crate::trusted::model::Instance;

const WIDTH: usize = 31;

fn pieces(spans: &[Range<usize>]) -> Vec<Piece> {
    let piece = |(id, span): (u32, &Range<usize>)| Piece {
        id,
        left: span.start as u32,
        right: span.end as u32,
        duration: 1,
    };
    (0..).zip(spans).map(piece).collect()
}

fn unit_strip(width: usize, spans: &[Range<usize>]) -> Instance {
    strip(width, spans.iter().map(|span| (span.clone(), 1)))
}

pub fn at_one_point(lab: &mut Lab) -> Trial {
    let through_middle = |lab: &mut Lab| lab.rng.usize(..=WIDTH / 2)..lab.rng.usize(WIDTH / 2 + 1..=WIDTH);
    inequality(lab, through_middle, 1, |pieces, size, q| {
        group_at_point(pieces, size, q).into_iter().map(|group| group.members).collect()
    })
}

pub fn by_tree(lab: &mut Lab) -> Trial {
    inequality(
        lab,
        |lab| stretch(&mut lab.rng, WIDTH),
        tree_height(WIDTH as u32) as usize,
        |pieces, size, q| {
            group_by_tree(pieces, WIDTH as u32, size, q).into_iter().map(|group| group.members).collect()
        },
    )
}

/// Tests L_G(i) > L(i)/(1 + ε) − 4·D·⌈1/ε⌉·`levels` at every coordinate, for ε = 1/k.
/// The groups' loads are worked out here, from their members alone.
fn inequality(
    lab: &mut Lab,
    draw: impl Fn(&mut Lab) -> Range<usize>,
    levels: usize,
    group: impl Fn(&[Piece], usize, usize) -> Vec<Vec<u32>>,
) -> Trial {
    let (trials, mut telling) = (60, 0);
    for _ in 0..trials {
        lab.poll()?;
        let (size, k) = (lab.rng.usize(2..=6), lab.rng.usize(1..=6));
        let spans: Vec<_> = (0..lab.rng.usize(500..5000)).map(|_| draw(lab)).collect();
        let (instance, groups) = (unit_strip(WIDTH, &spans), group(&pieces(&spans), size, 2 * k));
        let mut is_taken = vec![false; spans.len()];
        let is_partition =
            groups.iter().flatten().all(|&id| !std::mem::replace(&mut is_taken[id as usize], true));
        ensure(is_partition && groups.iter().all(|members| members.len() == size), &instance, || {
            format!("the groups for D = {size} and ε = 1/{k} are not disjoint, or not of that size")
        })?;
        let loss = 4 * size * k * levels;
        for x in 0..WIDTH {
            let load = spans.iter().filter(|span| span.contains(&x)).count();
            let is_live = |members: &&Vec<u32>| members.iter().all(|&id| spans[id as usize].contains(&x));
            let kept = size * groups.iter().filter(is_live).count();
            ensure((kept + loss) * (k + 1) > load * k, &instance, || {
                format!("with D = {size} and ε = 1/{k}, the groups keep {kept} of the load {load} at x = {x}")
            })?;
            telling += usize::from(load * k > loss * (k + 1));
        }
    }
    let factor = if levels == 1 { String::new() } else { format!(" for each of the tree's {levels} levels") };
    let evidence = format!(
        "with a loss of 4D⌈1/ε⌉{factor}, the bound is met everywhere on {trials} random strips; it is positive at {telling} coordinates"
    );
    unless_vacuous(telling, evidence)
}

/// The whole strip, its halves, their halves, and so on down to single places.
fn halves(width: usize) -> Vec<Range<usize>> {
    let lengths = std::iter::successors(Some(width), |&length| (length > 1).then_some(length / 2));
    lengths.flat_map(|length| (0..width).step_by(length).map(move |start| start..start + length)).collect()
}

/// Tries every way to pair off the sensors `free`. Returns how many there are, and the most places
/// that any of them covers along with `covered`.
fn pairings(masks: &[u32], free: u32, covered: u32) -> (u64, u32) {
    if free == 0 {
        return (1, covered.count_ones());
    }
    let (first, rest) = (free.trailing_zeros() as usize, free & (free - 1));
    let partners =
        (0..masks.len()).filter(|&other| rest >> other & 1 == 1 && masks[first] & masks[other] != 0);
    let paired =
        partners.map(|other| pairings(masks, rest & !(1 << other), covered | masks[first] & masks[other]));
    paired.fold(pairings(masks, rest, covered), |all, some| (all.0 + some.0, all.1.max(some.1)))
}

pub fn bad_example(lab: &mut Lab) -> Trial {
    let (small, large, mut tried) = ([2, 4, 8], 1024, 0);
    for width in small {
        let spans = halves(width);
        let masks: Vec<u32> = spans.iter().map(|span| (1 << span.end) - (1 << span.start)).collect();
        let (count, most) = pairings(&masks, (1 << masks.len()) - 1, 0);
        ensure((most as usize) < width, &unit_strip(width, &spans), || {
            "some pairing covers every place".into()
        })?;
        tried += count;
    }
    lab.poll()?;
    let spans = halves(large);
    let (instance, groups) = (unit_strip(large, &spans), group_by_tree(&pieces(&spans), large as u32, 2, 2));
    let bare = (0..large as u32).find(|x| !groups.iter().any(|group| (group.left..group.right).contains(x)));
    ensure(bare.is_some(), &instance, || "the groups of Lemma 2.5 cover every place".into())?;
    Ok(format!(
        "on nested halves, all {tried} pairings of up to {} sensors leave a place bare, and so does Lemma 2.5 on {} sensors of load {}",
        2 * small[2] - 1,
        spans.len(),
        crate::describe::load::load(&instance)?
    ))
}
