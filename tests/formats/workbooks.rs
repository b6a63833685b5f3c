//! Workbooks of Excel and LibreOffice.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::common::cli::Folder;
use crate::reading::{durations, noted, plain, read, refused, targets};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/// A number's suffix here picks its style: none, `[h]:mm`, `0 "days"`, `0\ \h` or `0%`.
const SUFFIXES: [&str; 5] = ["", ":", "d", "h", "%"];
const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/>
<numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/><numFmt numFmtId="166" formatCode="0\ \h"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="9"/></cellXfs>
</styleSheet>"#;

pub fn zipped(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(name.as_ref(), SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_ref().as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn cell(place: String, text: &str) -> String {
    let styled =
        |(style, suffix): (usize, &&str)| Some((style, text.strip_suffix(suffix)?.parse::<f64>().ok()?));
    match SUFFIXES.iter().enumerate().find_map(styled) {
        Some((style, number)) => format!(r#"<c r="{place}" s="{style}"><v>{number}</v></c>"#),
        None => format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    }
}

/// The files in a workbook whose sheets are given by name and as CSV.
pub fn parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let (mut files, mut names, mut relations) = (Vec::new(), String::new(), String::new());
    for (k, (name, table)) in sheets.iter().enumerate() {
        let row = |(row, line): (usize, &str)| {
            let cells: String = ('A'..)
                .zip(line.split(','))
                .map(|(column, text)| cell(format!("{column}{row}"), text))
                .collect();
            format!(r#"<row r="{row}">{cells}</row>"#)
        };
        let rows: String = (1..).zip(table.lines()).map(row).collect();
        files.push((
            format!("xl/worksheets/s{k}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
        names += &format!(r#"<sheet name="{name}" sheetId="{k}" r:id="r{k}"/>"#);
        relations += &format!(
            r#"<Relationship Id="r{k}" Type="{RELATIONS}/worksheet" Target="worksheets/s{k}.xml"/>"#
        );
    }
    let root =
        format!(r#"<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>"#);
    files.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{names}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{relations}</Relationships>")),
        ("xl/styles.xml".into(), STYLES.into()),
    ]);
    files
}

fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    zipped(&parts(sheets))
}

fn ods(table: &str) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{text}"/>"#),
        Err(_) => format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        ),
    };
    let row = |line: &str| {
        format!("<table:table-row>{}</table:table-row>", line.split(',').map(cell).collect::<String>())
    };
    let rows: String = table.lines().map(row).collect();
    let content = format!(
        r#"<office:document-content><table:table table:name="S">{rows}</table:table></office:document-content>"#
    );
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ])
}

#[test]
fn each_kind_of_workbook_reads_as_its_csv() {
    let table = "id,left,right,battery\na,0,5,1.5\nb,0,5,2";
    let titled = "Fence\n\n,id,left,right,battery\n,a,0,5,1.5\n\n,b,0,5,2\n,Total,,,3.5";
    for book in [
        xlsx(&[("S", table)]),
        xlsx(&[("S", titled)]),
        ods(table),
        include_bytes!("files/sensors.xls").into(),
    ] {
        assert_eq!(read(&plain(), book), read(&plain(), table));
    }
}

#[test]
fn a_cell_is_read_as_it_is_shown() {
    let batteries = |one: &str, other: &str| {
        xlsx(&[("Notes", "none"), ("S", &format!("left,right,battery\n0,1,{one}\n0,1,{other}"))])
    };
    assert_eq!(durations(&read(&plain(), batteries("0.3125:", "1.5:"))), ["7.5", "36"]);
    assert_eq!(durations(&read(&plain(), batteries("2d", "12h"))), ["48", "12"]);
    assert_eq!(durations(&read(&plain(), batteries("0.30000000000000004", "1.234"))), ["0.3", "1.234"]);
    refused(&plain(), batteries("0.8%", "1%"), &["row 2", "\"80%\""]);
}

#[test]
fn a_formula_without_its_value_is_refused() {
    let book = |formula_sheet: &str, value: &str, settings: &str| {
        let mut files = parts(&[("S", "left,right,battery\n0,1,777"), ("Sums", "all\n888")]);
        let number = if formula_sheet == "S" { "<v>777</v>" } else { "<v>888</v>" };
        for (_, text) in &mut files {
            *text = text.replace(number, &format!("<f>1+1</f>{value}"));
            *text = text.replace("</sheets>", &format!("</sheets>{settings}"));
        }
        zipped(&files)
    };
    let stale = r#"<calcPr fullCalcOnLoad="1"/>"#;
    for (value, settings) in [("", ""), ("<v></v>", ""), ("<v/>", stale), ("<v>0</v>", stale)] {
        refused(&plain(), book("S", value, settings), &["row 2, column 3", "without its value"]);
        assert_eq!(durations(&read(&plain(), book("Sums", value, settings))), ["777"]);
    }
    assert_eq!(durations(&read(&plain(), book("S", "<v>2</v>", stale))), ["2"]);
    assert_eq!(durations(&read(&plain(), book("S", "<v>0</v>", ""))), ["0"]);
}

#[test]
fn the_sheet_is_never_a_guess() {
    let (sensors, gates) = ("x,y,r\n0,0,3\n1,0,3", "x,y\n1,1");
    noted(
        &plain(),
        xlsx(&[("About", "Made in May"), ("Sensors", sensors)]),
        &["the sheet \"Sensors\" is read"],
    );
    let book = xlsx(&[("Sensors", sensors), ("Gates", gates)]);
    refused(&plain(), &book, &["\"Sensors\", \"Gates\"", "--sheet"]);
    refused(&plain().sheet("Doors"), &book, &["no sheet is called \"Doors\""]);
    let folder = Folder::new().with("book.xlsx", &book);
    let options = plain().sheet("sensors").targets(folder.path("book.xlsx"));
    refused(&options, &book, &["--targets-sheet"]);
    assert_eq!(targets(&read(&options.targets_sheet("Gates"), &book)), 1);
    refused(&plain().sheet("Sensors"), sensors, &["--sheet does not apply"]);
    refused(&plain(), &book[..book.len() / 2], &["damaged"]);
}
