//! Zip archives, which is what most workbooks and KMZ files are.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::trusted::model::{InputError, limits};

pub enum Archive {
    Workbook,
    /// The KML inside a KMZ.
    Kml(Vec<u8>),
}

/// What the bytes are, if they are an archive of either kind that Excel has used.
pub fn open(bytes: &[u8]) -> Result<Option<Archive>, InputError> {
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(bytes.starts_with(b"\xd0\xcf\x11\xe0").then_some(Archive::Workbook));
    }
    let damaged = |cause: io::Error| {
        InputError::new(format!(
            "this workbook or zip archive is damaged ({cause}); save it again, or save the sheet as CSV"
        ))
    };
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(cause.into()))?;
    let (mut is_workbook, mut maps, mut room) = (false, Vec::new(), limits::FILE_BYTES);
    for entry in 0..zip.len() {
        let file = zip.by_index(entry).map_err(|cause| damaged(cause.into()))?;
        let name = String::from_utf8_lossy(file.name_raw()).to_lowercase();
        is_workbook |= name.contains("workbook.") || name == "content.xml";
        // The sizes that an archive declares may be false, so every entry is unpacked to be measured.
        let mut limited = file.take(room + 1);
        let size = match name.ends_with(".kml") && !name.starts_with("__macosx") {
            true => io::copy(&mut limited, maps.push_mut(Vec::new())),
            false => io::copy(&mut limited, &mut io::sink()),
        };
        room = room.checked_sub(size.map_err(damaged)?).ok_or_else(|| {
            InputError::new(format!(
                "unpacked, the file is larger than the limit of {} MiB",
                limits::FILE_BYTES >> 20
            ))
        })?;
    }
    match maps.len() {
        _ if is_workbook => Ok(Some(Archive::Workbook)),
        1 => Ok(maps.pop().map(Archive::Kml)),
        _ => Err(InputError::new(
            "no format is recognised: this zip archive is no workbook, nor one KML file; unpack it first",
        )),
    }
}
