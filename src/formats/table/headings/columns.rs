//! Which column plays which role.

use super::heading::Heading;
use super::roles::{Rank, Role};
use crate::formats::words::{quoted, squeezed};
use crate::trusted::model::InputError;

/// One `ROLE=COLUMN` of `--columns`.
pub struct Choice {
    pub role: Role,
    pub pick: Pick,
}

pub enum Pick {
    None,
    /// Counted from 0.
    Position(usize),
    Name(String),
}

impl Choice {
    pub fn all(pairs: &[(String, String)]) -> Result<Vec<Self>, InputError> {
        pairs.iter().map(|(role, column)| Self::new(role, column)).collect()
    }

    fn new(role: &str, column: &str) -> Result<Self, InputError> {
        let Some(role) = Role::chosen(&squeezed(role)) else {
            let roles = "id, duration, capacity, current, unit, radius, left, right, x, y, rx, ry, x0, y0, x1, y1, \
                         latitude, longitude, ns, ew, position, latlon, lonlat, xy, covers, heading, fov, role, status, \
                         coverage";
            return Err(InputError::at("--columns", format!("{} is none of {roles}", quoted(role))));
        };
        let pick = match (column.trim(), column.trim().parse::<usize>()) {
            (_, Ok(number @ 1..)) => Pick::Position(number - 1),
            (name, _) if name.eq_ignore_ascii_case("none") => Pick::None,
            (name, _) => Pick::Name(name.into()),
        };
        Ok(Self { role, pick })
    }

    fn column(&self, headings: &[Heading]) -> Option<usize> {
        match &self.pick {
            Pick::None => None,
            Pick::Position(column) => (*column < headings.len()).then_some(*column),
            Pick::Name(name) => {
                let loosely = Heading::new(name).words.concat();
                let exact = headings.iter().position(|heading| heading.text == *name);
                exact.or_else(|| {
                    headings.iter().position(|heading| !loosely.is_empty() && heading.is(&loosely))
                })
            }
        }
    }
}

/// The headings of a table, each with the role that it claims in `guess`.
pub struct Columns {
    pub headings: Vec<Heading>,
    /// The roles that the user has given to a column, or to none.
    settled: Vec<Role>,
    /// Each role whose unit stands in another column, with that column.
    pub unit_columns: Vec<(Role, usize)>,
}

impl Columns {
    /// A choice that names no column here is passed over; [`Columns::confirm`] reports it.
    pub fn new<'a>(names: &[impl AsRef<str>], choices: impl IntoIterator<Item = &'a Choice>) -> Self {
        let mut headings: Vec<Heading> = names.iter().map(|name| Heading::new(name.as_ref())).collect();
        // Corners are numbered from 0 or from 1.
        if headings.iter().any(|heading| heading.is("x2")) && !headings.iter().any(|heading| heading.is("x0"))
        {
            for (name, role) in [("x1", Role::X0), ("y1", Role::Y0)] {
                headings
                    .iter_mut()
                    .filter(|found| found.is(name))
                    .for_each(|found| found.guess = Some((role, 1)));
            }
        }
        let mut settled = Vec::new();
        for choice in choices {
            let is_same =
                |role: Role| role == choice.role || (role.is_position() && choice.role.is_position());
            for heading in &mut headings {
                heading.guess.take_if(|(role, _)| is_same(*role));
            }
            settled.push(if choice.role.is_position() { Role::Position } else { choice.role });
            if let Some(column) = choice.column(&headings) {
                headings[column].guess = Some((choice.role, 0));
            }
        }
        Self { headings, settled, unit_columns: Vec::new() }
    }

    /// Whether the user has spoken about a role, so that nothing may be guessed.
    pub fn is_settled(&self, role: Role) -> bool {
        self.settled.contains(&role)
    }

    pub fn is_chosen(&self, role: Role) -> bool {
        self.rank(role) == Some(0)
    }

    /// Takes a role from every column that claims it.
    pub fn withdraw(&mut self, role: Role) {
        self.headings.iter_mut().for_each(|heading| _ = heading.guess.take_if(|guess| guess.0 == role));
    }

    /// Gives a role to one column alone, or to none, unless the user has settled it.
    pub fn assign(&mut self, role: Role, column: Option<usize>) {
        if !self.is_settled(role) {
            self.withdraw(role);
            column.into_iter().for_each(|column| self.headings[column].guess = Some((role, 1)));
        }
    }

    /// Sees that each choice has a column to itself.
    pub fn confirm(&self, choices: &[Choice]) -> Result<(), InputError> {
        let is_unmet =
            |choice: &&Choice| !matches!(choice.pick, Pick::None) && self.rank(choice.role) != Some(0);
        let Some(choice) = choices.iter().find(is_unmet) else { return Ok(()) };
        let (role, all) = (choice.role.name(), self.list(0..self.headings.len()));
        Err(InputError::at(
            "--columns",
            format!("`{role}` names no column of its own; the columns are {all}"),
        ))
    }

    /// The columns that claim a role, each with how sure it is.
    pub fn claims(&self, role: Role) -> impl Iterator<Item = (Rank, usize)> {
        let claim = move |(column, heading): (usize, &Heading)| {
            heading.guess.filter(|guess| guess.0 == role).map(|(_, rank)| (rank, column))
        };
        self.headings.iter().enumerate().filter_map(claim)
    }

    /// The first of the columns with the surest claim.
    pub fn first(&self, role: Role) -> Option<usize> {
        self.claims(role).min().map(|(_, column)| column)
    }

    pub fn rank(&self, role: Role) -> Option<Rank> {
        self.claims(role).min().map(|(rank, _)| rank)
    }

    /// How many headings mean something.
    pub fn recognised(&self) -> usize {
        self.headings.iter().filter(|heading| heading.guess.is_some()).count()
    }

    /// The column with the surest claim. Any column will do for ids, but numbers must not be a toss-up.
    pub fn find(&self, role: Role) -> Result<Option<usize>, InputError> {
        let Some((rank, column)) = self.claims(role).min() else { return Ok(None) };
        let rivals: Vec<usize> =
            self.claims(role).filter(|claim| claim.0 == rank).map(|claim| claim.1).collect();
        if rivals.len() > 1 && role != Role::Id {
            let (role, rivals) = (role.name(), self.list(rivals));
            let fix = format!("--columns {role}={} picks the first", column + 1);
            return Err(InputError::new(format!("each of the columns {rivals} could be the {role}; {fix}")));
        }
        Ok(Some(column))
    }

    /// What messages call a column.
    pub fn name(&self, column: usize) -> String {
        match &*self.headings[column].text {
            "" => format!("#{}", column + 1),
            text => quoted(text),
        }
    }

    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let mut names: Vec<String> = columns.into_iter().take(21).map(|column| self.name(column)).collect();
        names.iter_mut().skip(20).for_each(|name| *name = "…".into());
        names.join(", ")
    }

    /// The flag that gives `column` a role.
    pub fn flag(&self, role: Role, column: usize) -> String {
        format!("--columns {}", self.choice(role, column))
    }

    /// `ROLE=COLUMN`, in a form that needs no quotes in a shell.
    pub fn choice(&self, role: Role, column: usize) -> String {
        let text = &self.headings[column].text;
        let is_plain = text.starts_with(|c: char| c.is_ascii_alphabetic())
            && text.len() < 40
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        format!("{}={}", role.name(), if is_plain { text.clone() } else { (column + 1).to_string() })
    }
}
