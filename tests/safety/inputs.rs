//! No command writes over a file that it reads, under whatever name.

use std::fs;
use std::os::unix::fs::symlink;

use crate::common::cli::Folder;
use crate::{shell, workplace};

const TAKEN: &str = "reads or writes that file";

#[track_caller]
fn spares(folder: &Folder, input: &str, line: &str) {
    let before = folder.read(input);
    shell(folder, &format!("\"$0\" {line}")).refused(&[TAKEN]);
    assert_eq!(folder.read(input), before, "{line}");
}

#[test]
fn each_command_spares_each_of_its_inputs() {
    let folder = workplace();
    let table = "sensors.csv --targets targets.csv";
    let import = "import door.json answer --lifetime 1";
    folder.run(&format!("{import} --certificate door-proof.json")).expect(0);
    for (inputs, line) in [
        ("sensors.csv targets.csv", format!("solve {table} --certificate")),
        ("sensors.csv targets.csv", format!("solve {table} --schedule")),
        ("sensors.csv targets.csv", format!("convert {table} -o")),
        ("sensors.csv targets.csv", format!("advise {table} --lifetime 9 -o")),
        ("sensors.csv targets.csv", format!("advise {table} --lifetime 9 -o new.json --certificate")),
        ("proof.json", "solve figure.json --start proof.json --schedule".into()),
        ("door.json answer door-proof.json", format!("{import} --with door-proof.json --certificate")),
    ] {
        inputs.split(' ').for_each(|input| spares(&folder, input, &format!("{line} {input}")));
    }
    for input in ["figure.json", "proof.json"] {
        symlink(input, folder.path(&format!("{input}.svg"))).unwrap();
        spares(&folder, input, &format!("plot figure.json proof.json -o {input}.svg"));
    }
}

#[test]
fn an_input_is_known_under_any_name() {
    let folder = workplace();
    symlink("figure.json", folder.path("soft")).unwrap();
    symlink(".", folder.path("here")).unwrap();
    fs::hard_link(folder.path("figure.json"), folder.path("hard")).unwrap();
    for name in ["./figure.json", "\"$PWD\"/figure.json", "here/figure.json", "soft", "hard"] {
        spares(&folder, "figure.json", &format!("convert figure.json -o {name}"));
        spares(&folder, "figure.json", &format!("convert {name} -o figure.json"));
    }
    spares(&folder, "figure.json", "convert - -o figure.json < figure.json");
}

#[test]
fn two_outputs_do_not_share_a_file() {
    let folder = workplace();
    folder.run("solve figure.json --certificate out --schedule ./out").refused(&[TAKEN]);
    assert!(!folder.path("out").exists());
}

#[test]
fn a_name_that_a_command_makes_up_spares_the_inputs_too() {
    let folder = workplace();
    folder.write("figure.certificate.json", folder.read("door.json"));
    spares(&folder, "figure.certificate.json", "solve figure.json figure.certificate.json --out .");

    folder.write("given.json", folder.read("figure.json"));
    let idle = r#"--exec "echo '{\"schedule\": []}'" --ratio 2"#;
    spares(&folder, "given.json", &format!("crosscheck {idle} --instance given.json --shrink --out ."));

    // A hunt names its record after its start, so it comes to the same name again.
    let hunt = "hunt --rounds 0 --out . --json --start";
    let record = folder.run(&format!("{hunt} figure.json")).expect(0).json()["instance"].take();
    spares(&folder, record.as_str().unwrap(), &format!("{hunt} {record}"));
}
