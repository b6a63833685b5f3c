//! Every layout of table, saved in every way, reads as the clean file does.

use sensorcover::formats::ReadOptions;

use crate::reading::{ids, noted, plain, read, refused};

/// No cell holds a comma, and no heading a point.
const TABLES: [&str; 5] = [
    "id,left,right,duration\nCafé,-0.25,1500.5,3\nZoë,0,3000,1.5\n",
    "sensor_id,x,y,radius,Battery (h)\nCafé,3.25,-4,5.5,12.5\nZoë,9,12,5,1200\n",
    "id,x0,y0,x1,y1,duration\nCafé,0,0,2.5,3,2\nZoë,2.5,0,5,3,1.5\n",
    "name,lat,lng,range\nCafé,48.137,11.575,500\nZoë,48.135,11.582,62.5\n",
    "id,covers,duration\nCafé,door|hall,6\nZoë,hall,3.5\n",
];

fn each_line(table: &str, change: impl Fn(&str) -> String) -> String {
    table.lines().map(|line| change(line) + "\n").collect()
}

fn spellings(table: &str) -> Vec<String> {
    let (header, body) = table.split_once('\n').unwrap();
    let european = table.replace(',', ";").replace('.', ",");
    let quote_all = |line: &str| format!("\"{}\"", line.replace(',', "\", \"").replace('.', ","));
    let empty_row = ",".repeat(header.matches(',').count());
    vec![
        table.replace('\n', "\r\n"),
        table.replace('\n', "\r"),
        table.trim_end().into(),
        format!("{table}\x1a"),
        table.replace(',', "\t"),
        table.replace(',', " , "),
        table.replace(',', "   "),
        table.replace(",-", ",−"),
        format!("sep=;\n{european}"),
        european.replace(';', "\t").replace("1500", "1.500"),
        european.replace("1200", "1\u{a0}200"),
        each_line(table, quote_all),
        each_line(table, |line| format!(",{line},,")),
        format!("{}\n{body}", header.to_uppercase()),
        format!("# {header}\n# checked in May\n{body}"),
        format!("Positions x y of site 7{empty_row}\nExported 2024-05-06\n\n{table}"),
        format!("{header}\n\n{empty_row}\n{body}{empty_row}\n\n"),
        format!("{table}{header}\n"),
        format!("{table}Total{}\n", empty_row.replace(',', ",9")),
        format!("```csv\n{table}```\n"),
    ]
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        text.into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ]
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn tables_read_the_same_however_they_are_saved() {
    for table in TABLES {
        let clean = read(&plain(), table);
        assert_eq!(ids(&clean), ["Café", "Zoë"]);
        for bytes in spellings(table).iter().flat_map(|text| encodings(text)).chain([latin1(table)]) {
            assert_eq!(read(&plain(), &bytes), clean, "{:?}", String::from_utf8_lossy(&bytes));
        }
    }
}

#[test]
fn the_other_formats_are_decoded_too() {
    for text in
        [crate::common::FIGURE_1, "1\n2\n3\n1 2\n", "p ds 2 1\n1 2\n", "p hs 2 1\n1 2\n", "1 1\n1\n1 1\n"]
    {
        for bytes in ["\n", "\r\n", "\r"].iter().flat_map(|end| encodings(&text.replace('\n', end))) {
            assert_eq!(read(&plain(), bytes), read(&plain(), text));
        }
    }
}

#[test]
fn a_guessed_code_page_is_named_and_can_be_settled() {
    noted(&plain(), latin1(TABLES[0]), &["windows-1252", "--encoding"]);
    let cyrillic = b"id,left,right\n\xc4\xee\xec,0,1\n";
    assert_eq!(ids(&read(&ReadOptions::new().encoding("windows-1251"), cyrillic)), ["Дом"]);
    refused(&plain().encoding("morse"), cyrillic, &["--encoding", "morse"]);
}

#[test]
fn damaged_text_is_not_taken_for_a_code_page() {
    let stray = [&b"id,left,right\n\xff"[..], "Müller,0,1\nZoë,0,1\n".as_bytes()].concat();
    refused(&plain(), stray, &["line 2", "not valid UTF-8"]);
    refused(&plain(), b"PK\x03\x04\x14\x00", &["workbook", "CSV"]);
    refused(&plain(), b"id,left,right\na\0b,0,1\n", &["line 2", "zero byte"]);
}
