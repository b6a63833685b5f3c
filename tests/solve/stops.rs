use sensorcover::generate::{Family, Recipe};
use sensorcover::{Engine, SolveOptions, Stop, solve, verify};

/// The stop is forced at ever later points, through every phase, until a run gets to the end.
#[test]
fn a_stop_at_any_point_leaves_a_certificate_that_verifies() {
    let sets = Recipe::new(Family::Sets).sensors(12).depth(4).places(25).durations(1, 3).build().unwrap();
    let strip = Recipe::new(Family::Tight).sensors(70).load(6).durations(1, 3).build().unwrap();
    let engines = [Engine::Auto, Engine::Tree, Engine::Varisat, Engine::Ilp, Engine::Dp, Engine::Cadical];
    let engines =
        engines.into_iter().filter(|&engine| engine != Engine::Cadical || cfg!(feature = "cadical"));
    let runs = engines.map(|engine| (engine, false)).chain([(Engine::Auto, true)]);
    for (engine, preemptive) in runs {
        let options = SolveOptions::new().engine(engine).preemptive(preemptive);
        let instance = if engine == Engine::Dp { &strip } else { &sets };
        let optimum = solve(instance, &options).unwrap().lower().clone();
        let mut stopped = 0;
        for polls in std::iter::successors(Some(0), |polls| Some(polls * 3 / 2 + 1)) {
            let solution =
                solve(instance, &options.clone().threads(1).stop(Stop::after_polls(polls))).unwrap();
            let verdict = verify(instance, solution.certificate()).unwrap();
            assert!(verdict.lower <= optimum && optimum <= verdict.upper, "{options:?} after {polls}");
            if verdict.is_optimal() {
                break;
            }
            stopped += 1;
        }
        assert!(stopped > 0, "{options:?} was never stopped");
    }
}

#[test]
fn progress_reports_bounds_that_only_tighten() {
    let (sender, receiver) = std::sync::mpsc::channel();
    let options = SolveOptions::new()
        .threads(1)
        .on_progress(move |lower, upper| _ = sender.send((lower.clone(), upper.clone())));
    solve(&Recipe::new(Family::Figure1).build().unwrap(), &options).unwrap();
    let reports: Vec<_> = receiver.try_iter().collect();
    assert_eq!((&reports[0], reports.last().unwrap()), (&(0.into(), 4.into()), &(3.into(), 3.into())));
    assert!(reports.windows(2).all(|pair| pair[0].0 <= pair[1].0 && pair[0].1 >= pair[1].1));
}

/// The instance comes through a pipe that holds less than its size. So once it is written, the
/// command is reading, and has its handlers in place.
#[test]
#[cfg(unix)]
fn a_signal_prints_and_saves_the_best_verified_result() {
    use std::io::Write;

    let cube = Recipe::new(Family::Cube).size(10).build().unwrap().to_json() + &" ".repeat(1 << 20);
    for signal in ["-INT", "-TERM"] {
        let folder = crate::common::cli::Folder::new().with("cube.json", &cube);
        let mut child = folder
            .command(&["solve", "-", "--time-limit", "none", "--certificate", "c.json"])
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(cube.as_bytes()).unwrap();
        let kill = format!("kill {signal} {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3));
        assert!(output.stdout.starts_with(b"bounded"));
        assert_eq!(folder.run("verify cube.json c.json --json").expect(0).json()["valid"], true);
    }
}
