//! A seed gives the instance that it gave. Each row has the FNV-1a hash of that instance's JSON.

use crate::common::cli::Folder;

fn fingerprint(text: &str) -> String {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}

fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.lines().map(|row| row.split_once('\t').unwrap())
}

#[test]
fn generate_prints_the_same_instances() {
    for (line, hash) in rows(include_str!("seeds.tsv")) {
        assert_eq!(fingerprint(&Folder::new().run(line).expect(0).stdout), hash, "{line}");
    }
}

/// The program keeps its first case and ends the run.
#[test]
#[cfg(unix)]
fn crosscheck_tries_the_same_cases() {
    for (flags, hash) in rows(include_str!("cases.tsv")) {
        let folder = Folder::new();
        let mut arguments =
            vec!["crosscheck", "--ratio", "1", "--exec", "cat > case.json; kill $PPID; sleep 9"];
        arguments.extend(flags.split(' '));
        folder.run_with(&arguments, "").expect(3);
        assert_eq!(fingerprint(&folder.read("case.json")), hash, "{flags}");
    }
}

/// These figures depend on every draw of the claims' samples.
#[test]
fn the_audit_of_the_paper_draws_the_same_samples() {
    for (claim, evidence) in [
        ("minimal schedule", "3 have exactly 2T"),
        ("Theorem 3.8", "2000 sensors of load 279"),
        ("by random starts", "500 sensors of load 656"),
    ] {
        let report = Folder::new().run_with(&["audit", "paper", "--only", claim, "--json"], "").expect(0);
        assert!(report.stdout.contains(evidence), "{report:?}");
    }
}
