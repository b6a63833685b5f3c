use sensorcover::generate::{Family, Recipe};
use sensorcover::{Instance, SolveOptions, load, solve};

use crate::common::cli::Folder;
use crate::common::{FIGURE_1, instance};

#[test]
fn a_seed_gives_one_instance_and_it_reads_back() {
    use Family::*;
    for family in [Fence, Tight, Snug, Planted, Targets, Boxes, Squares, Disks, Sets, Cycles] {
        for sensors in [1, 2, 60] {
            let made = Recipe::new(family).sensors(sensors).seed(3).build().unwrap();
            let printed = Folder::new()
                .run(&format!("generate {family} --sensors {sensors} --seed 3"))
                .expect(0)
                .stdout;
            assert_eq!(Instance::from_json(&printed).unwrap(), made);
            assert!(sensors < 60 || Recipe::new(family).sensors(sensors).seed(4).build().unwrap() != made);
        }
    }
    assert_eq!(Recipe::new(Figure1).build().unwrap(), instance(FIGURE_1));
}

#[test]
fn planted_strips_reach_their_load() {
    for seed in 0..10 {
        let planted = Recipe::new(Family::Planted).sensors(60).load(12).seed(seed).build().unwrap();
        assert_eq!(load(&planted).unwrap(), 12.into());
        assert_eq!(*solve(&planted, &SolveOptions::new()).unwrap().lower(), 12.into());
    }
}

#[test]
fn graphs_have_their_known_domatic_numbers() {
    let known = [
        (Family::Cube, 3, 4),
        (Family::Cube, 4, 4),
        (Family::Cube, 5, 4),
        (Family::Torus, 5, 5),
        (Family::Queens, 4, 8),
        (Family::Queens, 5, 8),
    ];
    for (family, size, domatic) in known {
        let solution = solve(&Recipe::new(family).size(size).build().unwrap(), &SolveOptions::new()).unwrap();
        assert_eq!(
            (solution.lower(), solution.upper()),
            (&domatic.into(), &domatic.into()),
            "{family} {size}"
        );
    }
}

#[test]
fn settings_out_of_range_are_named() {
    for (flags, name) in [
        ("fence --sensors 0", "sensors"),
        ("cube --size 40", "size"),
        ("sets --durations 5,2", "shortest"),
        ("fence --depth 0", "depth"),
    ] {
        Folder::new().run(&format!("generate {flags}")).refused(&[name, "is not between"]);
    }
}

#[test]
fn generate_gives_a_requirement_as_convert_would() {
    let folder = crate::common::cli::Folder::new();
    folder.write("plain.json", folder.run("generate targets --places 20").expect(0).stdout);
    let flags = "--coverage 2 --may-miss 10% --sink 0,0 --link-radius 300";
    let generated = folder.run(&format!("generate targets --places 20 {flags}")).expect(0);
    assert_eq!(generated.stdout, folder.run(&format!("convert plain.json {flags}")).expect(0).stdout);
    let require = generated.json()["require"].take();
    assert!(
        require["coverage"] == 2 && require["may_miss"] == 2 && require["network"]["links"][0].is_array()
    );
    folder.run("generate fence --may-miss 1").refused(&["--may-miss", "targets or elements"]);
}
