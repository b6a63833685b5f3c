//! Splits the lines of an edge list into fields.

use std::borrow::Cow;

use crate::formats::numbered::lines::Line;
use crate::trusted::model::InputError;

/// What stands between fields. `None` is any run of blanks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Separator(pub Option<char>);

impl Separator {
    /// That of a file whose first row is `line`. Names have commas more often than semicolons or tabs.
    pub fn of(line: &str) -> Self {
        let unquoted: String = without_data(line).split('"').step_by(2).collect();
        Self(['\t', ';', ',', '|'].into_iter().find(|&mark| unquoted.contains(mark)))
    }

    /// The fields of a line, without quotes and without empty ones at its end.
    pub fn split(self, line: Line<'_>) -> Result<Vec<Cow<'_, str>>, InputError> {
        let (mut fields, mut rest) = (Vec::new(), without_data(line.text));
        // Editors turn some tabs into blanks.
        let mark = self.0.filter(|&mark| mark != '\t' || rest.contains('\t'));
        let is_separator = |c: char| mark.map_or(c.is_whitespace(), |mark| c == mark);
        let is_padding = |c: char| c.is_whitespace() && Some(c) != mark;
        while !rest.is_empty() {
            rest = rest.trim_start_matches(is_padding);
            let end = match rest.strip_prefix('"') {
                None => rest.find(is_separator).unwrap_or(rest.len()),
                Some(_) => {
                    let mut is_open = false;
                    let end = rest.find(|c| {
                        is_open ^= c == '"';
                        !is_open && is_separator(c)
                    });
                    if is_open {
                        return Err(line.error("a quote is not closed"));
                    }
                    end.unwrap_or(rest.len())
                }
            };
            let field = rest[..end].trim_end();
            fields.push(match field.strip_prefix('"').and_then(|field| field.strip_suffix('"')) {
                Some(quoted) => quoted.trim().replace("\"\"", "\"").into(),
                None => Cow::from(field),
            });
            rest = rest[end..].strip_prefix(is_separator).unwrap_or_default();
        }
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        Ok(fields)
    }
}

/// A line without the dictionary that NetworkX appends to it, or a comment after it.
fn without_data(line: &str) -> &str {
    let data = ["{}", "{'"].into_iter().filter(|_| line.ends_with('}')).filter_map(|start| line.find(start));
    let comment = [" # ", "\t# "].into_iter().filter_map(|start| line.find(start));
    let comment = comment
        .filter(|&end| line[..end].bytes().all(|byte| byte.is_ascii_digit() || b" \t,;.".contains(&byte)));
    line[..data.chain(comment).min().unwrap_or(line.len())].trim_end()
}
