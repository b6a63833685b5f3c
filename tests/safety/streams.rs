//! `-` is standard output, and a file behind a standard stream is written through.

use crate::{shell, workplace};

/// Each flag that names a file to write, and the file that it is tried with.
const WRITERS: [(&str, &str); 6] = [
    ("solve figure.json --threads 1 --certificate", "out.json"),
    ("solve figure.json --threads 1 --schedule", "out.csv"),
    ("convert figure.json -o", "out.json"),
    ("advise figure.json --threads 1 --lifetime 4 -o", "out.json"),
    ("plot figure.json proof.json -o", "out.svg"),
    ("import door.json answer --lifetime 1 --certificate", "out.json"),
];

#[test]
fn a_dash_gets_just_what_a_file_would() {
    let folder = workplace();
    for (line, file) in WRITERS {
        folder.run(&format!("{line} {file}")).expect(0);
        assert_eq!(folder.run(&format!("{line} -")).expect(0).stdout, folder.read(file), "{line}");
    }
    folder.run("solve figure.json --certificate - --schedule -").refused(&["standard output"]);
    for line in
        ["solve figure.json", "crosscheck --algorithm skyline", "hunt --kind strip --gap load:optimum"]
    {
        folder.run(&format!("{line} --out -")).refused(&["needs a folder"]);
    }
    assert!(!folder.path("-").exists());
}

#[test]
fn a_log_is_added_to_and_never_replaced() {
    let folder = workplace();
    for (line, file) in WRITERS {
        folder.run(&format!("{line} {file}")).expect(0);
        let expected = folder.read(file);
        for (name, stream) in [(file, 1), (file, 2), ("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/3", 3)]
        {
            // A picture needs its ending.
            if name == file || !line.starts_with("plot") {
                folder.write(file, "earlier\n");
                shell(
                    &folder,
                    &format!("{{ \"$0\" {line} {name} && echo later >&{stream}; }} {stream}>> {file}"),
                )
                .expect(0);
                let log = folder.read(file);
                assert!(
                    log.starts_with("earlier\n") && log.contains(&expected) && log.ends_with("later\n"),
                    "{line} {name}: {log}"
                );
            }
        }
    }
}
