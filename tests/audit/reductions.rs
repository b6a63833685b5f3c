//! Both reductions against brute force on the source, with witnesses both ways.

use fastrand::Rng;
use sensorcover::reductions::{Durations, Nae3Sat, ThreePartition};
use sensorcover::{Instance, Number, Region, Schedule, SolveOptions, evaluate, load, solve};

use crate::common::cli::Folder;
use crate::lists_below;

/// A schedule that reaches the instance's lifetime, or a checked proof that there is none.
fn decide(instance: &Instance) -> Option<Schedule> {
    let lifetime = instance.lifetime().unwrap();
    let solution =
        solve(instance, &SolveOptions::new().threads(1).time_limit(None).goal(lifetime.clone())).unwrap();
    assert!(solution.lower() >= lifetime || solution.upper() < lifetime);
    solution.schedule().filter(|_| solution.lower() >= lifetime).cloned()
}

fn reversed(instance: &Instance, schedule: &Schedule) -> Schedule {
    let duration = |id| instance.sensors()[instance.position(id).unwrap()].duration();
    let starts = schedule.starts().iter();
    starts
        .map(|entry| (entry.id(), instance.lifetime().unwrap() - entry.start() - duration(entry.id())))
        .collect()
}

#[test]
fn a_strip_reaches_its_load_exactly_if_the_items_can_be_split() {
    let cases: [(usize, &[u32]); 8] = [
        (1, &[1]),
        (2, &[1, 1]),
        (2, &[2]),
        (2, &[1, 3]),
        (2, &[2, 2, 2]),
        (2, &[3, 1, 2]),
        (3, &[1, 2, 1, 2]),
        (3, &[3, 3]),
    ];
    for (parts, sizes) in cases {
        let source = ThreePartition::new(parts, sizes.into()).unwrap();
        let sum = |split: &[usize], part| -> u32 {
            sizes.iter().zip(split).filter(|(_, k)| **k == part).map(|(size, _)| size).sum()
        };
        let is_even = |split: &[usize]| (0..parts).all(|part| sum(split, part) == sum(split, 0));
        let splits = lists_below(&vec![parts; sizes.len()]);
        for form in [Durations::Free, Durations::Small] {
            let instance = source.reduce(form);
            let storage = Number::from(sizes.iter().sum::<u32>() as usize + parts + 2);
            assert_eq!((instance.lifetime(), &load(&instance).unwrap()), (Some(&storage), &storage));
            let found = decide(&instance);
            assert_eq!(found.is_some(), splits.iter().any(|split| is_even(split)), "{source:?} {form:?}");
            for schedule in found.iter().flat_map(|found| [found.clone(), reversed(&instance, found)]) {
                assert!(is_even(&source.partition(&schedule).unwrap()));
            }
            for split in &splits {
                let schedule = source.schedule(form, split);
                assert_eq!(schedule.is_some(), is_even(split));
                if let Some(schedule) = schedule {
                    assert_eq!(evaluate(&instance, &schedule).unwrap().time, storage);
                    assert_eq!(source.partition(&schedule).as_ref(), Some(split));
                }
            }
        }
    }
}

#[test]
fn small_durations_are_1_and_2() {
    let instance = ThreePartition::new(2, vec![4, 4, 5, 4, 4, 5]).unwrap().reduce(Durations::Small);
    assert!(instance.sensors().iter().all(|sensor| [1.into(), 2.into()].contains(sensor.duration())));
}

/// Clauses may be short and may repeat a variable.
fn random_formula(rng: &mut Rng) -> Nae3Sat {
    let variables = rng.i32(1..=5);
    let clause = |rng: &mut Rng| {
        let length = if rng.u8(..8) == 0 { rng.usize(..3) } else { 3 };
        (0..length).map(|_| rng.i32(1..=variables) * if rng.bool() { 1 } else { -1 }).collect()
    };
    Nae3Sat::new(variables as usize, (0..rng.usize(..8)).map(|_| clause(rng)).collect()).unwrap()
}

#[test]
fn rectangles_last_2_exactly_if_the_formula_can_be_satisfied() {
    let (mut rng, mut answers) = (Rng::with_seed(1), [0; 2]);
    for _ in 0..60 {
        let source = random_formula(&mut rng);
        let instance = source.reduce();
        assert!(matches!(instance.region(), Region::Rect(_)));
        assert!(instance.sensors().iter().all(|sensor| *sensor.duration() == Number::ONE));
        let is_solution = |values: &[bool]| {
            let value = |literal: &i32| values[literal.unsigned_abs() as usize - 1] ^ (*literal < 0);
            source.clauses().iter().all(|clause| clause.iter().any(value) && !clause.iter().all(value))
        };
        let mut is_yes = false;
        for bits in lists_below(&vec![2; source.variables()]) {
            let values: Vec<bool> = bits.iter().map(|&bit| bit == 1).collect();
            let schedule = source.schedule(&values);
            assert_eq!(schedule.is_some(), is_solution(&values));
            if let Some(schedule) = schedule {
                assert_eq!(evaluate(&instance, &schedule).unwrap().time, 2.into());
                assert_eq!(source.assignment(&schedule), Some(values));
                is_yes = true;
            }
        }
        let found = decide(&instance);
        assert_eq!(found.is_some(), is_yes, "{source:?}");
        assert!(found.is_none_or(|schedule| is_solution(&source.assignment(&schedule).unwrap())));

        let audit =
            Folder::new().run_with(&["audit", "nae3sat", "-", "--json"], &source.to_dimacs()).expect(0);
        assert_eq!(audit.json()["yes"], u8::from(is_yes));
        answers[usize::from(is_yes)] += 1;
    }
    assert!(answers.iter().all(|&count| count >= 10), "{answers:?}");
}

#[test]
fn the_rectangles_grow_linearly() {
    let clauses = (0..400).map(|k| vec![1 + k % 100, -(1 + (7 * k) % 100), 1 + (13 * k) % 100]).collect();
    assert!(Nae3Sat::new(100, clauses).unwrap().reduce().sensors().len() <= 6 * 100 + 26 * 400 + 4);
}

#[test]
fn what_is_no_witness_maps_to_nothing() {
    let items = ThreePartition::new(2, vec![1, 1]).unwrap();
    for split in [&[0][..], &[0, 0], &[0, 2], &[0, 1, 1]] {
        assert_eq!(items.schedule(Durations::Free, split), None);
    }
    let formula = Nae3Sat::new(2, vec![vec![1, 2]]).unwrap();
    assert_eq!(formula.schedule(&[true]), None);
    assert_eq!(
        (items.partition(&Schedule::default()), formula.assignment(&Schedule::default())),
        (None, None)
    );
}
