//! On Unix, the shell is `sh`, and its descendants are its process group.

use std::os::unix::process::CommandExt;
use std::process::{Child, Command};

pub fn shell(line: &str) -> Command {
    let mut command = Command::new("/bin/sh");
    command.args(["-c", line]).process_group(0);
    command
}

pub struct Descendants(Option<libc::pid_t>);

impl Descendants {
    pub fn of(shell: &Child) -> Self {
        Self(shell.id().try_into().ok())
    }

    #[allow(unsafe_code)]
    pub fn kill(&self) {
        if let Some(leader) = self.0 {
            // SAFETY: `killpg` takes no pointer, and the group is the one that `shell` made.
            unsafe { libc::killpg(leader, libc::SIGKILL) };
        }
    }
}
