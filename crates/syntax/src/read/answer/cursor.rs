//! A place in a text, which sees through LaTeX's spacing and upright fonts.

use crate::characters::is_letter;

/// No phrase, unit or label is longer, so looking ahead from each token takes linear time.
const MOST_BYTES: usize = 200;
/// Nobody puts more spaces and fonts between two words.
const MOST_BLANKS: usize = 16;

/// Copy it to look ahead. A method that finds nothing leaves it where it was.
#[derive(Clone, Copy)]
pub(in crate::read) struct Cursor<'t> {
    text: &'t str,
    pub at: usize,
    limit: usize,
    /// How many braces of fonts are open.
    pub fonts: usize,
    /// Whether the text is upright even outside those.
    is_in_prose: bool,
}

/// Whether a command sets its argument upright.
pub(in crate::read) fn is_font(command: &str) -> bool {
    matches!(command, "text" | "mathrm" | "textrm" | "mbox" | "textnormal" | "textbf" | "textit")
        || matches!(
            command,
            "textsf" | "texttt" | "textup" | "hbox" | "emph" | "rm" | "operatorname"
        )
}

/// Whether a command only spaces.
pub(in crate::read) fn is_space(command: &str) -> bool {
    matches!(
        command,
        "," | ";" | ":" | " " | "!" | ">" | "quad" | "qquad" | "space" | "thinspace" | "enspace"
    )
}

/// The name of the command that `text` starts with, and what follows it.
pub(in crate::read) fn command(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(rest.split_at(letters.max(rest.chars().next()?.len_utf8())))
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, at: usize) -> Self {
        Self { text, at, limit: at + MOST_BYTES, fonts: 0, is_in_prose: false }
    }

    pub fn within(self, fonts: usize, is_in_prose: bool) -> Self {
        Self { fonts, is_in_prose, ..self }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn go_to(&mut self, rest: &str) {
        self.at = self.text.len() - rest.len();
    }

    pub fn is_upright(&self) -> bool {
        self.fonts > 0 || self.is_in_prose
    }

    /// What `rule` gives. If that is nothing, the cursor goes back.
    pub fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = *self;
        let found = rule(self).filter(|_| self.at <= self.limit);
        if found.is_none() {
            *self = before;
        }
        found
    }

    /// Passes over blanks and the braces of fonts, and tells whether there was a space.
    pub fn skip(&mut self) -> bool {
        self.pass(true)
    }

    /// Like [`Cursor::skip`], only as far as fonts close.
    pub fn leave_fonts(&mut self) {
        let mut ahead = *self;
        ahead.pass(false);
        if ahead.fonts < self.fonts {
            *self = ahead;
        }
    }

    fn pass(&mut self, enters_fonts: bool) -> bool {
        let mut is_spaced = false;
        for _ in 0..MOST_BLANKS {
            if self.at >= self.limit || !enters_fonts && self.fonts == 0 {
                break;
            }
            let rest = self.rest();
            let Some(first) = rest.chars().next().filter(|c| !c.is_ascii_alphanumeric()) else {
                break;
            };
            let after = match (first, command(rest)) {
                ('}', _) if self.fonts > 0 => {
                    self.fonts -= 1;
                    &rest[1..]
                }
                ('{', _) if rest.starts_with("{}^") => &rest[2..],
                ('{', _)
                    if enters_fonts && let Some(("rm" | "bf", after)) = command(&rest[1..]) =>
                {
                    self.fonts += 1;
                    after
                }
                (_, Some((name, after))) if is_space(name) => {
                    is_spaced = true;
                    after
                }
                (_, Some((name, after))) if enters_fonts && is_font(name) => {
                    let Some(inside) = after.trim_start().strip_prefix('{') else { break };
                    self.fonts += 1;
                    inside
                }
                _ if first == '~' || first.is_whitespace() => {
                    is_spaced = true;
                    &rest[first.len_utf8()..]
                }
                _ => break,
            };
            self.go_to(after);
        }
        is_spaced
    }

    /// The cursor at what comes next.
    pub fn ahead(mut self) -> Self {
        self.skip();
        self
    }

    /// Takes a sign or a whole command.
    pub fn take(&mut self, sign: &str) -> bool {
        self.take_any(&[sign])
    }

    pub fn take_any(&mut self, signs: &[&str]) -> bool {
        let ahead = self.ahead();
        let rest = ahead.rest();
        let is_next = |sign: &&&str| {
            rest.starts_with(**sign)
                && command(sign)
                    .is_none_or(|own| command(rest).is_some_and(|found| found.0 == own.0))
        };
        signs
            .iter()
            .find(is_next)
            .map(|sign| *self = Self { at: ahead.at + sign.len(), ..ahead })
            .is_some()
    }

    /// The characters that come next and pass `test`, if there are any.
    pub fn run(&mut self, test: impl Fn(char) -> bool) -> Option<&'t str> {
        self.attempt(|cursor| {
            cursor.skip();
            let rest = cursor.rest();
            let length = rest
                .chars()
                .take(MOST_BYTES + 1)
                .take_while(|c| test(*c))
                .map(char::len_utf8)
                .sum();
            cursor.at += length;
            (length > 0).then(|| &rest[..length])
        })
    }

    pub fn word(&mut self) -> Option<&'t str> {
        self.run(is_letter)
    }

    /// Takes these lower-case words, in any letter case.
    pub fn take_words(&mut self, words: &str) -> bool {
        let all = |cursor: &mut Self| {
            let is_next = |own| cursor.word().is_some_and(|word| word.eq_ignore_ascii_case(own));
            simplify_expr::require(words.split(' ').all(is_next))
        };
        self.attempt(all).is_some()
    }

    /// What the brackets that come next hold.
    pub fn enclosed(&mut self, opener: char, closer: char) -> Option<&'t str> {
        self.attempt(|cursor| {
            let inside = cursor.rest().trim_start().strip_prefix(opener)?;
            let mut depth = 1;
            let (length, _) = inside.char_indices().take(MOST_BYTES).find(|&(_, c)| {
                depth += i32::from(c == opener) - i32::from(c == closer);
                depth == 0
            })?;
            cursor.go_to(&inside[length + closer.len_utf8()..]);
            Some(&inside[..length])
        })
    }

    pub fn is_at_digit(&self) -> bool {
        self.ahead().rest().starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether a value ends here: at a comma, a closer, a comparison or a conjunction.
    pub fn is_at_boundary(&self) -> bool {
        let mut ahead = self.ahead();
        match (ahead.rest().as_bytes(), command(ahead.rest())) {
            (_, Some((name, _))) => {
                matches!(name, "right" | "}" | ")" | "]" | "\\" | "end" | "approx" | "lor" | "land")
                    || matches!(name, "le" | "leq" | "ge" | "geq" | "lt" | "gt" | "ne" | "neq")
            }
            ([b'.', b'0'..=b'9' | b'.', ..], _) => false,
            (
                []
                | [b',' | b';' | b'.' | b')' | b']' | b'}' | b'$' | b'=' | b'<' | b'>' | b'&', ..],
                _,
            ) => true,
            _ => {
                ahead.rest().starts_with('≈')
                    || matches!(ahead.word(), Some("or" | "and" | "when" | "if"))
            }
        }
    }
}
