//! Tells a proof from a solution, and LRAT from the proofs that the checker cannot replay.

use std::io::{self, BufRead, Read};

use super::positional::saved_rows;

/// How much of an answer is looked at to tell its kind.
const HEAD_BYTES: u64 = 1 << 20;

pub const DRAT: &str = "this is a DRAT proof, and only LRAT has the hints that the checker needs; \
                        run `cadical --lrat`, or convert it with `drat-trim MODEL PROOF -L OUT.lrat`";

/// The beginning of an answer, after any comments.
pub struct Head(Vec<u8>);

impl Head {
    pub fn of(mut source: impl BufRead) -> io::Result<Self> {
        while matches!(source.fill_buf()?, [b'c' | b'\n' | b'\r', ..]) {
            source.skip_until(b'\n')?;
        }
        let mut head = Vec::new();
        source.take(HEAD_BYTES).read_to_end(&mut head)?;
        Ok(Self(head))
    }

    fn is_binary(&self) -> bool {
        self.0.iter().any(|byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace())
            && matches!(self.0[0], b'a' | b'd')
    }

    /// The words of each line that is no comment.
    fn lines(text: &str) -> impl Iterator<Item = Vec<&str>> {
        let lines = text.lines().map(|line| line.split_ascii_whitespace().collect::<Vec<_>>());
        lines.filter(|words| words.first().is_some_and(|word| !word.starts_with('c')))
    }

    /// Whether it is a clausal proof, for an answer of `size` bytes.
    pub fn is_proof(&self, size: u64) -> bool {
        let text = String::from_utf8_lossy(&self.0);
        let is_step = |words: Vec<&str>| {
            let are_counts = words.len() == 2 && words[1] != "0";
            !are_counts
                && words.iter().all(|word| {
                    *word == "d" || word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit())
                })
        };
        if self.is_binary() {
            saved_rows(&self.0, size).is_none()
        } else {
            Self::lines(&text).next().is_some_and(is_step) && !is_assignment(&text)
        }
    }

    /// Whether it is all that a SAT solver leaves of a refutation without steps: nothing, or its word.
    pub fn denies_a_solution(&self) -> bool {
        let text = String::from_utf8_lossy(&self.0);
        Self::lines(&text).all(|words| matches!(words[..], ["s", "UNSATISFIABLE"] | ["UNSAT"]))
    }

    /// Whether each step ends at its first 0. An addition in LRAT goes on with its hints.
    pub fn is_drat(&self) -> bool {
        let (end, is_whole) = (if self.is_binary() { 0 } else { b'\n' }, (self.0.len() as u64) < HEAD_BYTES);
        let cut = self.0.iter().rposition(|&byte| byte == end).map_or(0, |last| last + 1);
        let steps = if is_whole && self.0.ends_with(b"0") && end != 0 { &self.0[..] } else { &self.0[..cut] };
        if self.is_binary() {
            let mut steps = steps.split_inclusive(|&byte| byte == 0);
            return cut > 0 && steps.all(|step| matches!(step[0], b'a' | b'd'));
        }
        let is_step = |words: Vec<&str>| {
            words.iter().position(|word| *word == "0") == Some(words.len() - 1) && !words[1..].contains(&"d")
        };
        !steps.is_empty() && Self::lines(&String::from_utf8_lossy(steps)).all(is_step)
    }
}

/// Whether a text gives the variables 1, 2, … a sign each, with no `v` or `SAT` before them.
pub(super) fn is_assignment(text: &str) -> bool {
    let mut words = text.split_ascii_whitespace().peekable();
    let is_next = |variable: &usize| {
        words.next_if(|word| word.trim_start_matches('-').parse() == Ok(*variable)).is_some()
    };
    // The last word is the closing 0, or one that the end of the head has cut.
    (1..).take_while(is_next).count() > 1 && words.count() <= 1
}

/// Why a file of some other kind that solvers write cannot be used.
pub(super) fn other_kind(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] | [b'B', b'Z', b'h', ..] | [b'P', b'K', 3, 4, ..] => {
            "this is compressed; unpack it first"
        }
        _ if bytes.starts_with(b"pseudo-Boolean proof") => {
            "this is a VeriPB proof, and only LRAT for the DIMACS model can be checked"
        }
        [b'o', b' ', b'0'..=b'9', ..]
            if bytes.split(|&byte| byte == b'\n').next()?.trim_ascii_end().ends_with(b" 0") =>
        {
            "this is a FRAT proof; elaborate it to LRAT first"
        }
        _ => return None,
    })
}
