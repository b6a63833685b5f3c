//! Turns the first signal into a stop, so that a search keeps its result. A later one kills.
//!
//! Where no handler can be set, the signal ends the process, as it would have anyway.

use crate::stop::Stop;

/// Ctrl-C, SIGTERM, SIGQUIT and SIGHUP.
#[cfg(unix)]
pub fn request_on_signal(stop: Stop) {
    use std::time::{Duration, Instant};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    /// `timeout` and some shells send one signal twice, which is not impatience.
    const ECHO: Duration = Duration::from_millis(200);

    let wanted = [SIGINT, SIGTERM, SIGQUIT].into_iter().chain((!is_under_nohup()).then_some(SIGHUP));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    std::thread::spawn(move || {
        let mut first = None;
        for signal in &mut signals {
            stop.request();
            if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        }
    });
}

/// Whether the process was told to outlive its terminal. A handler would undo that.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_under_nohup() -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Ctrl-C and Ctrl-Break.
#[cfg(windows)]
pub fn request_on_signal(stop: Stop) {
    use signal_hook::consts::{SIGBREAK, SIGINT};
    use signal_hook::flag;

    /// What a shell reports for a process that Ctrl-C has killed.
    const KILLED: i32 = 130;

    for signal in [SIGINT, SIGBREAK] {
        // Actions run in this order, so only a second signal finds the flag set.
        _ = flag::register_conditional_shutdown(signal, KILLED, stop.flag())
            .and_then(|_| flag::register(signal, stop.flag()));
    }
}
