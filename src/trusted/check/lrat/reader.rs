//! Reads LRAT, as text or in the binary form, one step at a time.

use std::io::{self, BufRead};

use crate::trusted::check::tokens::Tokens;
use crate::trusted::model::limits;

/// One step. Its buffers are used again for the next.
#[derive(Debug, Default)]
pub struct Step {
    /// The number of the clause that is added, or `None` if clauses are deleted.
    pub id: Option<i64>,
    pub literals: Vec<i64>,
    /// The hints of an addition, or the clauses that a deletion names.
    pub clauses: Vec<i64>,
}

pub struct Reader<R> {
    tokens: Tokens<R>,
    is_binary: bool,
}

impl<R: BufRead> Reader<R> {
    /// A binary proof begins with `a` or `d`, which no line of a text proof does.
    pub fn new(source: R) -> io::Result<Self> {
        let mut tokens = Tokens::new(source);
        let is_binary = matches!(tokens.peek()?, Some(b'a' | b'd'));
        Ok(Self { tokens, is_binary })
    }

    /// Reads the next step into `step`, and returns whether there was one.
    pub fn next(&mut self, step: &mut Step) -> io::Result<bool> {
        if self.is_binary {
            step.id = match self.tokens.byte()? {
                None => return Ok(false),
                Some(b'a') => Some(self.integer()?),
                Some(b'd') => None,
                Some(_) => return Err(io::Error::other("a binary step begins with neither `a` nor `d`")),
            };
        } else {
            while self.tokens.peek_word()? == Some(b'c') {
                self.tokens.skip_line()?;
            }
            let Some(id) = self.tokens.number()? else { return Ok(false) };
            let deletes = self.tokens.peek_word()? == Some(b'd');
            if deletes && self.tokens.word()? != Some(b"d") {
                return Err(io::Error::other("a word is neither a number nor `d`"));
            }
            step.id = (!deletes).then_some(id);
        }
        if step.id.is_some() {
            self.list(&mut step.literals)?;
        }
        self.list(&mut step.clauses)?;
        Ok(true)
    }

    /// Reads up to the closing 0.
    fn list(&mut self, list: &mut Vec<i64>) -> io::Result<()> {
        list.clear();
        while list.len() <= limits::LRAT_STEP {
            match self.integer()? {
                0 => return Ok(()),
                item => list.push(item),
            }
        }
        let cause = format!("an LRAT step is longer than the limit of {} numbers", limits::LRAT_STEP);
        Err(io::Error::new(io::ErrorKind::FileTooLarge, cause))
    }

    fn integer(&mut self) -> io::Result<i64> {
        let cut_short = || io::Error::other("it ends in the middle of a step");
        if !self.is_binary {
            return self.tokens.number()?.ok_or_else(cut_short);
        }
        // Seven bits to a byte, lowest first. The lowest bit of all is the sign.
        let mut code = 0_i64;
        for shift in (0..63).step_by(7) {
            let byte = self.tokens.byte()?.ok_or_else(cut_short)?;
            code |= i64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(if code % 2 == 0 { code / 2 } else { -(code / 2) });
            }
        }
        Err(io::Error::other("a binary number is out of range"))
    }
}
