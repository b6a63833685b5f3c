//! What `import` reads.

use sensorcover::exchange::{ExchangeError, Model, ModelFormat};
use sensorcover::{LratFault, Rejection};

use crate::PAIR;
use crate::common::cli::Folder;
use crate::common::{FIGURE_1, instance};

fn import(answer: impl AsRef<[u8]>) -> Result<String, ExchangeError> {
    let certificate = Model::new(&instance(PAIR), &3.into())?.import(answer.as_ref())?;
    Ok(format!("{}..{}", certificate.lower(), certificate.upper()))
}

/// Varisat's refutation of a formula, in LRAT.
fn refute(dimacs: &str, is_binary: bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut writer = varisat_lrat::WriteLrat::new(&mut bytes, is_binary);
    let mut solver = varisat::Solver::new();
    solver.add_proof_processor(&mut writer);
    solver.add_dimacs_cnf(dimacs.as_bytes()).unwrap();
    assert!(!solver.solve().unwrap());
    drop(solver);
    drop(writer);
    bytes
}

#[test]
fn solutions_are_read_as_each_solver_writes_them() {
    let answers = [
        "c banner x9 7\ns SATISFIABLE\nv 1 -2\nv -3 -4 0\n",
        "SAT\n1 -2 -3 -4 0\n",
        "s OPTIMUM FOUND\nv x1 -x2 -x3 -x4 x5\n",
        "Optimal - objective value 0.00000000\n      0 x1   1   0\n**    4 x5   0.9999999   0\n",
        "Status:     INTEGER OPTIMAL\n   1 x1   *   0   0   1\n   2 x2   *   1   0   1\n   3 x3   *   1   0   1\n",
        "c Problem:\ns mip 5 5 o 0\ni 1 -1\nj 1 1\nj 2 0\nj 5 1\ne o f\n",
        "# Objective value = 0\r\nx1 1\r\nx5 1e+00\r\n",
        "1 -2 -3 -4 0\n",
        "name,solution\nx1,0\nx2,1\nx3,1\n",
        "solution for: model\nx1=1\nx5=1\n",
        " FX BOUND001  x1        M+3000000000\n FX BOUND001  x2        000000000000\n FX BOUND001  x5        M+3000000000\n",
        "Optimal - objective value 0\n\tint intIndicesV[]={\n1 ,2 };\n\tdouble intSolnV[]={\n1. ,1. };\n",
        "6 5\n5 0\n0\n-1\n-1\n1\n1\n1\n0\n1\n1\n0\n0\n",
        "5 5 : Number of columns and rows\nT Primal solution\nColumns\n1 \n-0 \n0 \n-0 \n1 \nRows\n-1 \n",
        "Model status\nOptimal\n# Columns 5\nx1 1\nx5 1\n# Dual solution values\nFeasible\nx1 0\nx5 -3\n",
        "Columns\n Index Status Lower Upper Primal Dual Type Name\n 0 0 1 1 Integer x1\n 1 0 1 -0 Integer x2\n 4 UB 0 1 1 0 x5\n",
        "<?xml version = \"1.0\"?>\n<CPLEXSolutions><CPLEXSolution><variables><variable name=\"x1\" index=\"0\" value=\"1\"/>\
         <variable value='0.99999' name='x5'/></variables></CPLEXSolution>\
         <CPLEXSolution><variables><variable name=\"x1\" value=\"0\"/></variables></CPLEXSolution></CPLEXSolutions>",
        r#"{"SolutionInfo": {"Status": 2}, "Vars": [{"VarName": "x1", "X": 1}, {"VarName": "x5", "X": "1"}]}"#,
        r#"{"CPLEXSolution": {"variables": [{"name": "x1", "value": "1.0"}, {"name": "x5", "value": "1.0"}]}}"#,
    ];
    for answer in answers {
        let utf16: Vec<u8> =
            "\u{feff}".encode_utf16().chain(answer.encode_utf16()).flat_map(u16::to_le_bytes).collect();
        assert_eq!(import(utf16), Ok("3..3".into()), "{answer}");
    }
    let floats =
        [0.0; 11].into_iter().chain([1.0, 0.0, 0.0, 0.0, 1.0]).chain([0.0; 5]).flat_map(f64::to_le_bytes);
    assert_eq!(
        import([5, 0, 0, 0, 5, 0, 0, 0].into_iter().chain(floats).collect::<Vec<_>>()),
        Ok("3..3".into())
    );
    answers.into_iter().for_each(|answer| assert_eq!(import(answer), Ok("3..3".into()), "{answer}"));
}

#[test]
fn a_solver_is_not_taken_at_its_word() {
    let cases = [
        ("s UNSATISFIABLE\n", "line 1: the solver says that there is no solution"),
        ("Infeasible - objective value 1\n 0 x1 1 0\n", "proves nothing"),
        ("Status:     INTEGER EMPTY\n", "proves nothing"),
        ("s SATISFIABLE\n", "neither values"),
        ("", "neither values"),
        ("x1 0.5\n", "neither 0 nor 1"),
        ("x1 NaN\n", "neither 0 nor 1"),
        ("x1 1\nx6 1\n", "line 2: variable 6 is not among the model's 5"),
        ("v 1 4294967297 0\n", "variable 4294967297"),
        (r#"{"SolutionInfo": {"Status": 3}}"#, "proves nothing"),
        ("7 7\n4 2 0\n", "proves nothing"),
        ("<variables>\n<variable name='x1' value='1'/>\n", "ends before"),
        ("6 5\n5 0\n0\n", "ends before"),
        ("-2 0\n-3 0\n0\nd 1 0\n", "DRAT"),
        ("c solver\n2 -1 0\nd 2 -1 0\n0\n", "DRAT"),
        ("d 1 2 0\n0", "DRAT"),
        ("0\n", "DRAT"),
        ("d\x0b\x11\0a\x05\0a\0", "DRAT"),
        ("pseudo-Boolean proof version 2.0\n", "VeriPB"),
        ("o 1 2 -1 0\n", "FRAT"),
        ("v 1 two 0\n", "expected literals"),
    ];
    for (answer, words) in cases {
        let error = import(answer).unwrap_err();
        assert!(matches!(error, ExchangeError::Unusable(_)) && error.to_string().contains(words), "{error}");
    }
    assert!(matches!(import("x1 1\nx3 1\n"), Err(ExchangeError::Rejected(Rejection::EndsEarly { .. }))));
    let empty_clause = Rejection::Lrat { step: 1, fault: LratFault::NoConflict };
    assert_eq!(import("999 0 0\n"), Err(empty_clause.into()));
}

#[test]
fn a_proof_and_a_schedule_make_an_optimal_certificate() {
    let folder = Folder::new().with("figure.json", FIGURE_1);
    folder.run("solve figure.json --certificate solved.json").expect(0);
    let mut earlier: serde_json::Value = serde_json::from_str(&folder.read("solved.json")).unwrap();
    (earlier["upper"], earlier["proof"]) = (4.into(), serde_json::json!({"kind": "load", "points": [[0]]}));
    folder.write("earlier.json", earlier.to_string());
    let dimacs = folder.run("encode figure.json --lifetime 4 --to dimacs").expect(0).stdout;
    for is_binary in [false, true] {
        folder.write("answer", refute(&dimacs, is_binary));
        for (flags, lower) in [("", 0), ("--with earlier.json", 3)] {
            let line =
                format!("import figure.json --lifetime 4 answer --certificate out.json --json {flags}");
            let report = folder.run(&line).expect(0).json();
            assert_eq!((report["lower"].as_i64(), report["upper"].as_i64()), (Some(lower), Some(3)));
            assert_eq!(folder.run("verify figure.json out.json --json").expect(0).json(), report);
        }
        let report =
            folder.run("import figure.json --lifetime 3 answer --certificate no.json --json").expect(1);
        assert!(report.json()["reason"].as_str().unwrap().starts_with("LRAT proof"));
        assert!(!folder.path("no.json").exists());
    }
}

#[test]
fn a_formula_with_the_empty_clause_needs_no_step() {
    let unseen = instance(r#"{"kind": "sets", "universe": ["a", "b"], "sensors": [{"covers": ["a"]}]}"#);
    let model = Model::new(&unseen, &1.into()).unwrap();
    assert!(model.encode(ModelFormat::Dimacs).unwrap().lines().any(|line| line == "0"));
    for answer in ["", "c nothing to do\n", "s UNSATISFIABLE\n", "0\n", "2 d 1 0\n", "d\x02\0"] {
        let certificate = model.import(answer.as_bytes()).unwrap();
        assert_eq!(sensorcover::verify(&unseen, &certificate).unwrap().upper, 0.into(), "{answer:?}");
    }
    assert!(model.import(b"some other file").is_err());
}

#[test]
fn the_opb_header_has_what_current_solvers_need() {
    let text = Model::new(&instance(PAIR), &3.into()).unwrap().encode(ModelFormat::Opb).unwrap();
    assert_eq!(text.lines().next(), Some("* #variable= 5 #constraint= 5 #equal= 0 intsize= 3"));
}

#[test]
fn errors_name_the_file() {
    let folder = Folder::new().with("pair.json", PAIR).with("half.sol", "x1 0.5\n");
    folder.run("import pair.json --lifetime 3 half.sol").refused(&["half.sol", "line 1"]);
    folder.run("import pair.json --lifetime 3 absent.sol").refused(&["absent.sol"]);
    folder.run("import - --lifetime 3 -").refused(&["standard input"]);
    folder.run("solve pair.json --preemptive --certificate paused.json").expect(0);
    folder
        .run("import pair.json --lifetime 3 half.sol --with paused.json")
        .refused(&["paused.json", "preemptive"]);
    folder.run_with(&["import", "pair.json", "--lifetime", "3", "-"], "x1 1\nx5 1\n").expect(0);
}
