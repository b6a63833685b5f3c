//! A signal that ends a command ends the user's programs too.

use std::fs::{self, File};
use std::io::Read;
use std::process::{Command, Stdio};

use crate::common::cli::BINARY;
use crate::{shell, workplace};

/// Its grandchild holds the pipe open for as long as it lives.
const LINGERING: &str = "touch ready; (sleep 20; echo survived) > pipe & wait";

#[test]
fn no_signal_leaves_a_program_running() {
    let folder = workplace();
    shell(&folder, "mkfifo pipe").expect(0);
    let named = format!("mine={LINGERING}");
    for arguments in [
        &["crosscheck", "--ratio", "2", "--exec", LINGERING][..],
        &["compare", "figure.json", "--exec", &named],
        &["audit", "3partition", "--exec", LINGERING],
    ] {
        for signal in ["HUP", "QUIT", "INT", "TERM"] {
            // The tests themselves may run with a signal ignored, which a child would inherit.
            let mut command = Command::new("env");
            command.args(["--default-signal", BINARY]).args(arguments).args(["--exec-timeout", "none"]);
            let mut child = command.current_dir(folder.path("")).stdout(Stdio::null()).spawn().unwrap();
            while fs::remove_file(folder.path("ready")).is_err() {
                assert_eq!(child.try_wait().unwrap(), None, "{arguments:?}");
                std::thread::sleep(std::time::Duration::from_millis(10));
            }
            let (mut pipe, mut heard) = (File::open(folder.path("pipe")).unwrap(), String::new());
            shell(&folder, &format!("kill -{signal} {}", child.id())).expect(0);
            pipe.read_to_string(&mut heard).unwrap();
            assert_eq!((child.wait().unwrap().code(), &*heard), (Some(3), ""), "{signal}: {arguments:?}");
        }
    }
}
