//! Upgrades against a brute force that shares no code with the library.

use fastrand::Rng;
use sensorcover::advise::{Upgrade, advise};
use sensorcover::{
    Instance, Network, Number, Point, Region, Requirement, Sensor, Shape, SolveOptions, Stop, verify,
};

use crate::common::{instance, number};

const SENSORS: usize = 5;

/// Sets of sensors are bit masks.
#[derive(Debug)]
struct Case {
    durations: Vec<i32>,
    cells: Vec<(u32, u32)>,
    may_miss: usize,
    /// The gateways and the links.
    network: Option<(u32, Vec<[usize; 2]>)>,
    lifetime: i32,
}

impl Case {
    /// Bits 0, 1 and 2 of `keys` add demands, a miss and a network.
    fn draw(rng: &mut Rng, keys: u32) -> Self {
        let cell = |_| {
            (rng.u32(..1 << SENSORS) | 1 << rng.usize(..SENSORS), 1 + u32::from(keys & 1 == 1 && rng.bool()))
        };
        let cells = (0..5).map(cell).collect();
        let links = (1..SENSORS).map(|sensor| [sensor, rng.usize(..sensor)]).collect();
        Self {
            durations: (0..SENSORS).map(|_| rng.i32(0..=2)).collect(),
            cells,
            may_miss: usize::from(keys & 2 == 2),
            network: (keys & 4 == 4).then(|| (1 | 1 << rng.usize(..SENSORS), links)),
            lifetime: rng.i32(2..=4),
        }
    }

    fn is_met(&self, active: u32) -> bool {
        let mut heard = self.network.as_ref().map_or(active, |(gateways, _)| active & gateways);
        for [a, b] in self.network.iter().flat_map(|(_, links)| links.repeat(SENSORS)) {
            heard |= if heard & (1 << a | 1 << b) == 0 { 0 } else { active & (1 << a | 1 << b) };
        }
        self.cells.iter().filter(|(cell, demand)| (cell & heard).count_ones() < *demand).count()
            <= self.may_miss
    }

    /// Tries every run for this sensor and the later ones. `active` has the earlier ones at each time.
    fn least(&self, sensor: usize, active: &[u32]) -> Option<i32> {
        let later = (1 << SENSORS) - (1 << sensor);
        if !active.iter().all(|set| self.is_met(set | later)) {
            return None;
        }
        let Some(duration) = self.durations.get(sensor) else { return Some(0) };
        let runs = (0..self.lifetime).flat_map(|start| (start..=self.lifetime).map(move |end| start..end));
        runs.filter_map(|run| {
            let active: Vec<u32> =
                (0..).zip(active).map(|(time, set)| set | u32::from(run.contains(&time)) << sensor).collect();
            Some(self.least(sensor + 1, &active)? + (run.len() as i32 - duration).max(0))
        })
        .min()
    }

    fn instance(&self) -> Instance {
        let sensor = |k: usize| {
            let seen = (0..)
                .zip(&self.cells)
                .filter(|(_, (cell, _))| cell >> k & 1 == 1)
                .map(|(element, _)| element);
            Sensor::new(format!("s{k}"), Shape::Elements(seen.collect()), self.durations[k])
        };
        let mut requirement = Requirement::new().with_may_miss(self.may_miss);
        for (element, (_, demand)) in self.cells.iter().enumerate().filter(|(_, (_, demand))| *demand > 1) {
            requirement = requirement.with_demand(Point::Element(element.to_string()), *demand);
        }
        if let Some((gateways, links)) = &self.network {
            let gateways = (0..SENSORS).filter(|sensor| gateways >> sensor & 1 == 1).collect();
            requirement = requirement.with_network(Network::new(gateways, links.clone()));
        }
        let universe = Region::Universe((0..self.cells.len()).map(|element| element.to_string()).collect());
        Instance::new(universe, (0..SENSORS).map(sensor).collect())
            .unwrap()
            .with_requirement(requirement)
            .unwrap()
    }
}

/// The upgraded instance differs by just the extras, and its certificate reaches the lifetime.
#[track_caller]
fn assert_whole(given: &Instance, upgrade: &Upgrade, lifetime: &Number) {
    assert!(verify(&upgrade.instance, upgrade.solution.certificate()).unwrap().lower >= *lifetime);
    assert_eq!(
        (upgrade.instance.requirement(), upgrade.instance.region()),
        (given.requirement(), given.region())
    );
    for (old, new) in given.sensors().iter().zip(upgrade.instance.sensors()) {
        let extra: Number =
            upgrade.extras.iter().filter(|(id, _)| id == old.id()).map(|(_, extra)| extra).sum();
        assert_eq!(*new, Sensor::new(old.id(), old.shape().clone(), old.duration() + extra));
    }
    assert_eq!(upgrade.total, upgrade.extras.iter().map(|(_, extra)| extra).sum());
    assert!(upgrade.at_least <= upgrade.total);
}

fn agree_with_brute_force(keys: u32, cases: u32) {
    let (mut rng, mut upgraded) = (Rng::with_seed(keys.into()), 0);
    for _ in 0..cases {
        let case = Case::draw(&mut rng, keys);
        let (given, lifetime) = (case.instance(), case.lifetime.into());
        let advice =
            advise(&given, Some(&lifetime), &SolveOptions::new().threads(1).time_limit(None)).unwrap();
        let least = case.least(0, &vec![0; case.lifetime as usize]).map(Number::from);
        assert_eq!(advice.obstacle.is_some(), least.is_none(), "{case:?}");
        assert_eq!(
            advice.upgrade.as_ref().map(|found| [&found.total, &found.at_least]),
            least.as_ref().map(|least| [least; 2]),
            "{case:?}"
        );
        advice.upgrade.iter().for_each(|upgrade| assert_whole(&given, upgrade, &lifetime));
        upgraded += u32::from(least.is_some_and(|least| least.is_positive()));
    }
    assert!(3 * upgraded > cases, "{upgraded}");
}

#[test]
fn small_upgrades_are_least_and_proved_so() {
    agree_with_brute_force(0, 80);
}

#[test]
fn so_are_they_under_each_requirement_and_all_together() {
    for keys in [1, 2, 4, 7] {
        agree_with_brute_force(keys, 25);
    }
}

fn site(sensors: usize) -> Instance {
    let mut rng = Rng::with_seed(1);
    let sensor = |k: usize| {
        Sensor::new(k.to_string(), Shape::Elements((0..6).map(|_| rng.u32(..40)).collect()), rng.u32(5..=20))
    };
    Instance::new(
        Region::Universe((0..40).map(|element| element.to_string()).collect()),
        (0..sensors).map(sensor).collect(),
    )
    .unwrap()
}

#[test]
fn a_stop_at_any_point_leaves_a_certified_upgrade() {
    let (given, lifetime) = (site(40), 90.into());
    let totals = [0, 1, 10, 100, 1000, 5000].map(|polls| {
        let options = SolveOptions::new().threads(1).stop(Stop::after_polls(polls));
        let upgrade = advise(&given, Some(&lifetime), &options).unwrap().upgrade.unwrap();
        assert_whole(&given, &upgrade, &lifetime);
        (upgrade.total, upgrade.at_least)
    });
    assert!(totals.iter().all(|(total, _)| totals.iter().all(|(_, bound)| bound <= total)), "{totals:?}");
}

#[test]
fn lifetimes_and_durations_need_not_be_round() {
    for (durations, lifetime, least) in [(["1/3", "0.25"], "1", "5/12"), (["2", "3"], "5.001", "0.001")] {
        let given = instance(&format!(
            r#"{{"kind": "sets", "sensors": [{{"covers": [1], "duration": "{}"}}, {{"covers": [1], "duration": "{}"}}]}}"#,
            durations[0], durations[1]
        ));
        let upgrade = advise(&given, Some(&number(lifetime)), &SolveOptions::new()).unwrap().upgrade.unwrap();
        assert_whole(&given, &upgrade, &number(lifetime));
        assert_eq!([upgrade.total, upgrade.at_least], [number(least), number(least)]);
    }
    let floats = instance(
        r#"{"kind": "sets", "sensors": [{"covers": [1], "duration": 0.8444218515250481}, {"covers": [1], "duration": 0.7579544029403025}]}"#,
    );
    let upgrade = advise(&floats, Some(&2.into()), &SolveOptions::new()).unwrap().upgrade.unwrap();
    assert_whole(&floats, &upgrade, &2.into());
    assert!(
        upgrade.at_least == number("0.3976237455346494") && upgrade.total < number("0.39762376"),
        "{upgrade:?}"
    );
}

#[test]
fn preemption_and_a_negative_lifetime_are_refused() {
    let refusal =
        |lifetime: i32, options| advise(&site(9), Some(&lifetime.into()), &options).unwrap_err().to_string();
    assert!(refusal(1, SolveOptions::new().preemptive(true)).contains("without a break"));
    assert!(refusal(-1, SolveOptions::new()).contains("negative"));
}
