//! From the bytes of a file, as any editor or spreadsheet saves it, to text.

use std::path::Path;
use std::str::Utf8Chunk;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::trusted::model::{InputError, json};

/// How much of a file is looked at to tell its encoding.
const SAMPLE_BYTES: usize = 1 << 16;

const BINARY_KINDS: [(&[u8], &str); 13] = [
    (b"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"),
    (b"\x1f\x8b", "compressed with gzip; unpack it first"),
    (b"\xfd7zXZ", "compressed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
    (b"BZh91AY", "compressed with bzip2; unpack it first"),
    (b"\0\0\x27\x0a", "a shapefile; export the layer as GeoJSON"),
    (b"SQLite format 3\0", "a GeoPackage or another SQLite database; export the layer as GeoJSON or CSV"),
    (b"PAR1\x15", "a Parquet file; export it as CSV"),
    (b"\x93NUMPY", "an array of NumPy; export it as CSV"),
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

/// The bytes of a file, or of standard input for `-`.
pub(crate) fn bytes_of(path: &Path) -> Result<Vec<u8>, InputError> {
    if is_stdin(path) {
        json::read_limited(std::io::stdin().lock()).map_err(|error| error.in_file(name_of(path)))
    } else {
        json::read_file(path)
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call the file.
pub(crate) fn name_of(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { path.display().to_string() }
}

/// The text of a file in any encoding, or of standard input for `-`.
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only commands read other files"))]
pub(crate) fn read(path: &Path) -> Result<String, InputError> {
    decode(bytes_of(path)?).map_err(|error| error.in_file(name_of(path)))
}

/// Decodes UTF-8, UTF-16, UTF-32 or a legacy code page. The text has no byte-order mark, and its
/// lines end in `\n` or `\r\n`. Valid UTF-8 is not copied.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, InputError> {
    decode_as(bytes, None, &mut Vec::new())
}

/// As [`decode`]. `label` names the code page of a file that is not Unicode; a guess is noted.
pub(super) fn decode_as(
    bytes: Vec<u8>,
    label: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<String, InputError> {
    if let Some((_, kind)) = BINARY_KINDS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(InputError::new(format!("no format is recognised: this is not text, but {kind}")));
    }
    let named = label.map(encoding_named).transpose()?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
    let text = match (utf32(&bytes), marked) {
        (Some(text), _) => text?,
        (None, Some(encoding)) => strictly(&bytes, encoding)?,
        (None, None) => match String::from_utf8(bytes) {
            Ok(text) => {
                if named.is_some_and(|named| named != UTF_8) && !text.is_ascii() {
                    notes.push("the file is valid UTF-8, so --encoding is not applied to it".into());
                }
                text
            }
            Err(error) => {
                let encoding = named.unwrap_or_else(|| {
                    let guess = code_page(error.as_bytes(), error.utf8_error().valid_up_to());
                    notes.push(format!("the text is read as {}; --encoding settles it", guess.name()));
                    guess
                });
                strictly(error.as_bytes(), encoding)?
            }
        },
    };
    tidy(text)
}

fn encoding_named(label: &str) -> Result<&'static Encoding, InputError> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        InputError::at("--encoding", format!("{label:?} is unknown; try utf-8, windows-1252 or shift_jis"))
    })
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, InputError> {
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    if is_damaged {
        let cause = format!("this is not valid {}; --encoding names another encoding", encoding.name());
        return Err(at_offset(&text, text.find('\u{fffd}').unwrap_or(0), cause));
    }
    Ok(text.into_owned())
}

fn utf32(bytes: &[u8]) -> Option<Result<String, InputError>> {
    let unit = match bytes.first_chunk()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    Some(text.filter(|_| rest.is_empty()).ok_or_else(|| InputError::new("this is not valid UTF-32")))
}

/// Our formats are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(1024)].as_chunks::<2>();
    let is_high =
        |k: usize| 2 * pairs.iter().filter(|pair| pair[k] == 0 && pair[1 - k] != 0).count() > pairs.len();
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(k, _)| is_high(k)).map(|(_, encoding)| encoding)
}

/// The likeliest encoding of bytes that are valid UTF-8 only up to `fault`.
fn code_page(bytes: &[u8], fault: usize) -> &'static Encoding {
    let sample = &bytes[fault.saturating_sub(SAMPLE_BYTES)..bytes.len().min(fault + SAMPLE_BYTES)];
    // A code page seldom spells UTF-8 characters by chance: where most are, it is UTF-8 with a fault.
    let accented = |chunk: Utf8Chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count();
    let faults = sample.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if sample.utf8_chunks().map(accented).sum::<usize>() >= 2 * faults {
        return UTF_8;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(sample, sample.len() == bytes.len());
    detector.guess(None, false)
}

fn tidy(mut text: String) -> Result<String, InputError> {
    // Old tools end a file with Ctrl-Z, or pad it with zeros.
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if let Some(offset) = text.find('\0') {
        return Err(at_offset(
            &text,
            offset,
            "no format is recognised: this is not text, since it holds a zero byte".into(),
        ));
    }
    Ok(if ends_lines_in_cr(&text) { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// Old Macs end lines so, and their spreadsheets still break a line inside quotes with `\n`.
fn ends_lines_in_cr(text: &str) -> bool {
    let is_bare = |piece: &str| piece.split('\r').skip(1).any(|after| after.starts_with(|c| c != '\n'));
    text.contains('\r') && (!text.trim_end().contains('\n') || text.split('"').step_by(2).any(is_bare))
}

fn at_offset(text: &str, offset: usize, cause: String) -> InputError {
    InputError::at(format!("line {}", text[..offset].matches('\n').count() + 1), cause)
}
