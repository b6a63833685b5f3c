//! A table as CSV, Markdown or LaTeX. In each, the names of files and programs stay text.

use super::table::{Cell, Column, Table};
use crate::cli::console::name;
use crate::formats::csv_cell;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Markup {
    Csv,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}

impl Markup {
    pub fn render(self, table: &Table) -> String {
        let row = |(k, label): (usize, &String)| {
            let cells = table.columns.iter().map(|column| self.cell(&column.cells[k]));
            self.line([self.text(label)].into_iter().chain(cells))
        };
        let rows: Vec<String> = table.labels.iter().enumerate().map(row).collect();
        let title = |column: &Column| match (&column.owner, self) {
            (Some(owner), Self::Csv | Self::Markdown) => self.text(&format!("{owner} {}", column.heading)),
            _ => column.heading.into(),
        };
        let header = self.line(["instance".into()].into_iter().chain(table.columns.iter().map(title)));
        let count = table.columns.len();
        match self {
            Self::Csv => header + &rows.concat(),
            Self::Markdown => format!("{header}|---|{}\n{}", "--:|".repeat(count), rows.concat()),
            Self::Latex => {
                let span = |group: &[Column]| {
                    let owner =
                        group[0].owner.as_deref().map_or("certified".into(), |owner| self.text(owner));
                    format!("\\multicolumn{{{}}}{{c}}{{{owner}}}", group.len())
                };
                // The first column counts the sensors, which nobody has to certify.
                let groups = table.columns[1..].chunk_by(|a, b| a.owner == b.owner).map(span);
                let owners = self.line([String::new(), String::new()].into_iter().chain(groups));
                let (body, means) = (rows[..table.files].concat(), rows[table.files..].concat());
                let sides = "r".repeat(count);
                format!(
                    "\\begin{{tabular}}{{l{sides}}}\n\\hline\n{owners}{header}\\hline\n{body}\\hline\n{means}\\hline\n\
                     \\end{{tabular}}\n"
                )
            }
        }
    }

    fn line(self, cells: impl Iterator<Item = String>) -> String {
        let cells: Vec<String> = cells.collect();
        match self {
            Self::Csv => cells.join(",") + "\n",
            Self::Markdown => format!("| {} |\n", cells.join(" | ")),
            Self::Latex => cells.join(" & ") + " \\\\\n",
        }
    }

    /// CSV holds bare numbers, since its `lower` and `upper` show which ratios are bounds.
    fn cell(self, cell: &Cell) -> String {
        match (self, cell) {
            (Self::Csv, Cell::Missing) => String::new(),
            (Self::Csv, Cell::Measured(value) | Cell::Ratio(value, _)) => format!("{value:.6}"),
            (Self::Latex, Cell::Missing) => "--".into(),
            (Self::Latex, _) => cell.text().replace("≤ ", "$\\le$\\,").replace('∞', "$\\infty$"),
            _ => cell.text(),
        }
    }

    fn text(self, text: &str) -> String {
        match self {
            Self::Csv => csv_cell(text).into(),
            Self::Markdown => name(text).chars().map(in_markdown).collect(),
            Self::Latex => name(text).chars().map(in_latex).collect::<String>().replace("--", "-{}-{}"),
        }
    }
}

fn in_markdown(c: char) -> String {
    match c {
        '<' => "&lt;".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '>' | '|' | '&' | '~' | '$' | ':' | '@' => format!("\\{c}"),
        _ => c.into(),
    }
}

fn in_latex(c: char) -> String {
    match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        // After the `\\` that ends a row, the first two would be read as its options.
        '[' | '*' | '`' => format!("{{{c}}}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        _ => c.into(),
    }
}
