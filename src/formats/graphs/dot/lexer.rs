//! DOT's words and signs.

use std::borrow::Cow;

use crate::formats::ReadError;
use crate::formats::graphs::cursor::Cursor;
use crate::formats::limits::check_field;

const SIGNS: [&str; 10] = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"];
const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

#[derive(Debug)]
enum Token<'a> {
    /// A sign, or a keyword in lower case.
    Fixed(&'static str),
    Id(Id<'a>),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Id<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_html: bool,
}

/// Reads one token ahead.
pub(super) struct Lexer<'a> {
    /// Where the next token starts.
    pub(super) place: Cursor<'a>,
    next: Token<'a>,
    cursor: Cursor<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, ReadError> {
        let mut lexer = Self { place: Cursor::new(text), next: Token::End, cursor: Cursor::new(text) };
        lexer.step()?;
        Ok(lexer)
    }

    pub(super) fn is_at(&self, fixed: &str) -> bool {
        matches!(self.next, Token::Fixed(next) if next == fixed)
    }

    pub(super) fn is_at_end(&self) -> bool {
        matches!(self.next, Token::End)
    }

    pub(super) fn eat(&mut self, fixed: &str) -> Result<bool, ReadError> {
        if self.is_at(fixed) { self.step().map(|_| true) } else { Ok(false) }
    }

    pub(super) fn expect(&mut self, fixed: &str) -> Result<(), ReadError> {
        if self.eat(fixed)? { Ok(()) } else { Err(self.unexpected(fixed)) }
    }

    pub(super) fn optional_id(&mut self) -> Result<Option<Id<'a>>, ReadError> {
        if !matches!(self.next, Token::Id(_)) {
            return Ok(None);
        }
        Ok(if let Token::Id(id) = self.step()? { Some(id) } else { None })
    }

    pub(super) fn id(&mut self, wanted: &str) -> Result<Id<'a>, ReadError> {
        self.optional_id()?.ok_or_else(|| self.unexpected(wanted))
    }

    pub(super) fn unexpected(&self, wanted: &str) -> ReadError {
        let found = match &self.next {
            Token::Fixed(fixed) => Some(*fixed),
            Token::Id(id) => Some(&*id.text),
            Token::End => None,
        };
        self.place.unexpected(wanted, found)
    }

    /// The value of the next attribute with this name, whatever it belongs to.
    pub(super) fn seek(&mut self, name: &str) -> Result<Option<Id<'a>>, ReadError> {
        while !self.is_at_end() {
            if matches!(self.step()?, Token::Id(id) if id.text == name) && self.eat("=")? {
                return self.optional_id();
            }
        }
        Ok(None)
    }

    fn step(&mut self) -> Result<Token<'a>, ReadError> {
        self.skip_blanks()?;
        self.place = self.cursor;
        let token = self.token()?;
        if let Token::Id(id) = &token {
            check_field(&id.text, self.place.line)?;
        }
        Ok(std::mem::replace(&mut self.next, token))
    }

    fn skip_blanks(&mut self) -> Result<(), ReadError> {
        loop {
            self.cursor.skip_space();
            if self.cursor.eat("//") || self.cursor.eat("#") {
                self.cursor.skip_line();
            } else if self.cursor.eat("/*") {
                let end = self.cursor.rest.find("*/").ok_or_else(|| self.cursor.error("a comment is never closed"))?;
                self.cursor.take(end + 2);
            } else {
                return Ok(());
            }
        }
    }

    fn token(&mut self) -> Result<Token<'a>, ReadError> {
        if let Some(sign) = SIGNS.into_iter().find(|sign| self.cursor.eat(sign)) {
            return Ok(Token::Fixed(sign));
        }
        match self.cursor.rest.chars().next() {
            None => Ok(Token::End),
            Some('"') => Ok(Token::Id(Id { text: self.joined_strings()?, is_html: false })),
            Some('<') => Ok(Token::Id(Id { text: self.html()?.into(), is_html: true })),
            Some(_) => self.word(),
        }
    }

    fn word(&mut self) -> Result<Token<'a>, ReadError> {
        let start = self.cursor.rest;
        let is_letter =
            |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !(c.is_ascii() || c.is_whitespace());
        self.cursor.eat("-");
        let stem = self.cursor.take_while(is_letter);
        if stem.is_empty() {
            return Err(self.cursor.unexpected("a name", start.get(..1)));
        }
        // Programs write `1e-05` without the quotes that DOT asks for.
        if stem.strip_suffix(['e', 'E']).is_some_and(|digits| digits.parse::<f64>().is_ok())
            && matches!(self.cursor.rest.as_bytes(), [b'-' | b'+', b'0'..=b'9', ..])
        {
            self.cursor.take(1);
            self.cursor.take_while(is_letter);
        }
        let word = &start[..start.len() - self.cursor.rest.len()];
        let keyword = KEYWORDS.into_iter().find(|keyword| word.eq_ignore_ascii_case(keyword));
        Ok(keyword.map_or(Token::Id(Id { text: word.into(), is_html: false }), Token::Fixed))
    }

    /// `"a" + "b"`.
    fn joined_strings(&mut self) -> Result<Cow<'a, str>, ReadError> {
        let mut text = self.string()?;
        loop {
            self.skip_blanks()?;
            if !self.cursor.eat("+") {
                return Ok(text);
            }
            self.skip_blanks()?;
            text.to_mut().push_str(&self.string()?);
        }
    }

    fn string(&mut self) -> Result<Cow<'a, str>, ReadError> {
        if !self.cursor.eat("\"") {
            return Err(self.cursor.error("a quoted string must follow +"));
        }
        let mut text = Cow::Borrowed("");
        loop {
            text += self.cursor.take_while(|c| c != '"' && c != '\\');
            if self.cursor.eat("\"") {
                return Ok(text);
            }
            let escapes = [("\\\"", "\""), ("\\\\", "\\\\"), ("\\\r\n", ""), ("\\\n", ""), ("\\\r", ""), ("\\", "\\")];
            let escape = escapes.into_iter().find(|(written, _)| self.cursor.eat(written));
            text += escape.ok_or_else(|| self.place.error("a quote is never closed"))?.1;
        }
    }

    fn html(&mut self) -> Result<&'a str, ReadError> {
        let mut depth = 0_isize;
        let end = self.cursor.rest.bytes().position(|byte| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.cursor.error("a < is never closed"))?;
        Ok(&self.cursor.take(end + 1)[1..end])
    }
}
