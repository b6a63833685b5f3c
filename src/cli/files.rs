//! The files that a command reads and writes, and the rule that none is both.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use crate::store::destination::Identity;
use crate::store::{SaveError, failed};

enum Use {
    Read,
    /// Written under this name. Only what is written through, and not replaced, may be written twice.
    Written {
        path: PathBuf,
        is_replaced: bool,
    },
}

#[derive(Default)]
pub struct Files(HashMap<Identity, Use>);

impl Files {
    pub fn read(&mut self, file: Identity) -> Result<(), SaveError> {
        match self.0.entry(file).or_insert(Use::Read) {
            Use::Read => Ok(()),
            Use::Written { path, .. } => Err(taken(path)),
        }
    }

    pub fn write(&mut self, file: Identity, path: &Path, is_replaced: bool) -> Result<(), SaveError> {
        if let Some(Use::Read | Use::Written { is_replaced: true, .. }) = self.0.get(&file) {
            return Err(taken(path));
        }
        self.0.insert(file, Use::Written { path: path.into(), is_replaced });
        Ok(())
    }

    pub fn reads(&self, file: &Identity) -> bool {
        matches!(self.0.get(file), Some(Use::Read))
    }
}

fn taken(path: &Path) -> SaveError {
    failed(path)(io::Error::other("the command reads or writes that file already; give it another name"))
}
