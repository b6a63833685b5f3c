//! The rows and a number format of a workbook. They are zipped here, since no mutation keeps a checksum.
#![no_main]

use std::io::{Cursor, Write};

use sensorcover::Instance;
use sensorcover::formats::ReadOptions;
use zip::write::SimpleFileOptions;

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn relation(kind: &str, target: &str) -> String {
    format!(
        r#"<Relationships><Relationship Id="r" Type="{RELATIONS}/{kind}" Target="{target}"/></Relationships>"#
    )
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (rows, code) = text.split_once('\0').unwrap_or((text, "0"));
    let formats = format!(r#"<numFmts><numFmt numFmtId="164" formatCode="{code}"/></numFmts>"#);
    let styles = r#"<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>"#;
    let sheets = r#"<sheets><sheet name="S" sheetId="1" r:id="r"/></sheets>"#;
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, part) in [
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/s.xml")),
        ("xl/workbook.xml", format!(r#"<workbook xmlns:r="{RELATIONS}">{sheets}</workbook>"#)),
        ("xl/styles.xml", format!("<styleSheet>{formats}{styles}</styleSheet>")),
        ("xl/worksheets/s.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ] {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(part.as_bytes()).unwrap();
    }
    if let Ok(reading) = ReadOptions::new().parse(zip.finish().unwrap().into_inner()) {
        assert_eq!(Instance::from_json(&reading.instance.to_json()), Ok(reading.instance));
    }
});
