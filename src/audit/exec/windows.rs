//! On Windows, the shell is `cmd`, and its descendants are a job object.
#![allow(unsafe_code)]

use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command};
use std::ptr::null;

use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, TerminateJobObject,
};
use windows_sys::Win32::System::Threading::CREATE_NEW_PROCESS_GROUP;

pub fn shell(line: &str) -> Command {
    let mut command = Command::new("cmd");
    // `cmd` knows no backslash escapes. With /S it takes all between the outer quotes as it stands.
    command.raw_arg(format!("/D /S /C \"{line}\"")).creation_flags(CREATE_NEW_PROCESS_GROUP);
    command
}

pub struct Descendants(Option<OwnedHandle>);

impl Descendants {
    /// Each process that the shell starts from now on joins the job.
    pub fn of(shell: &Child) -> Self {
        // SAFETY: both pointers may be null, and the result is null or a handle that no one else owns.
        let job = unsafe { HandleOrNull::from_raw_handle(CreateJobObjectW(null(), null())) };
        // SAFETY: both handles are open.
        let joins = |job: &OwnedHandle| unsafe {
            AssignProcessToJobObject(job.as_raw_handle(), shell.as_raw_handle()) != 0
        };
        Self(OwnedHandle::try_from(job).ok().filter(joins))
    }

    pub fn kill(&self) {
        if let Some(job) = &self.0 {
            // SAFETY: the handle is open.
            unsafe { TerminateJobObject(job.as_raw_handle(), 1) };
        }
    }
}
