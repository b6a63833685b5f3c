//! Reads the steps of a proof as bytes or words, in constant memory.

use std::io::{self, BufRead};
use std::str::FromStr;

use crate::trusted::model::limits;

pub struct Tokens<R> {
    source: R,
    word: Vec<u8>,
}

impl<R: BufRead> Tokens<R> {
    pub fn new(source: R) -> Self {
        Self { source, word: Vec::new() }
    }

    pub fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.source.fill_buf()?.first().copied())
    }

    pub fn byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.peek()?;
        self.source.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    pub fn skip_line(&mut self) -> io::Result<()> {
        self.source.skip_until(b'\n').map(drop)
    }

    /// The first byte of the next word, which stays unread. `None` at the end.
    pub fn peek_word(&mut self) -> io::Result<Option<u8>> {
        while self.peek()?.is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.source.consume(1);
        }
        self.peek()
    }

    /// The next run of bytes between blanks. `None` at the end.
    pub fn word(&mut self) -> io::Result<Option<&[u8]>> {
        self.peek_word()?;
        self.word.clear();
        loop {
            let buffer = self.source.fill_buf()?;
            let length = buffer.iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
            if self.word.len() + length > limits::NUMBER_LENGTH {
                return Err(io::Error::other("a word is longer than any number may be"));
            }
            self.word.extend_from_slice(&buffer[..length]);
            let is_whole = length < buffer.len() || length == 0;
            self.source.consume(length);
            if is_whole {
                return Ok((!self.word.is_empty()).then_some(&self.word));
            }
        }
    }

    /// The next word as a number. `None` at the end; a number that does not fit is an error.
    pub fn number<N: FromStr>(&mut self) -> io::Result<Option<N>> {
        let Some(word) = self.word()? else { return Ok(None) };
        match str::from_utf8(word).ok().and_then(|word| word.parse().ok()) {
            Some(number) => Ok(Some(number)),
            None => {
                let start = word[..word.len().min(40)].escape_ascii();
                Err(io::Error::other(format!("\"{start}\" is not a number, or is out of range")))
            }
        }
    }
}
