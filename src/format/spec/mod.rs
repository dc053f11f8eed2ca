//! The `.spec` format of the mist model checker:
//!
//! ```text
//! vars x y
//! rules
//!     x >= 1 -> x' = x-1, y' = y+1;
//! init x >= 1, y = 0
//! target ...
//! ```
//!
//! What comes after `init` says what runs should avoid, and is not read.

mod init;
mod tokens;

use rustc_hash::{FxHashMap, FxHashSet};

use self::tokens::Tokens;
use super::diagnostic::{MOST_MISTAKES, MOST_SUGGESTIONS, Mistake, cite, suggestion};
use super::limits;
use super::net::{Net, refusal};
use crate::model::Condition;

const LATER_SECTIONS: [&str; 3] = ["init", "target", "invariants"];

/// Whether the first word is `vars`, and not as a state of the text format.
pub(super) fn begins(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    tokens.eat("vars") && tokens.is_word()
}

pub(super) fn read(text: &str) -> Result<Net, Vec<Mistake>> {
    let mut reader = Reader {
        tokens: Tokens::new(text),
        places: FxHashMap::default(),
        net: Net::default(),
        mistakes: Vec::new(),
    };
    let rules = reader.variables().and_then(|()| reader.rules());
    let rules = rules.and_then(|()| reader.init());
    if let Err(mistake) = rules.and_then(|()| reader.skip_until(|_| false)) {
        reader.mistakes.push(mistake);
    }
    if reader.mistakes.is_empty() {
        Ok(reader.net)
    } else {
        Err(reader.mistakes)
    }
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    places: FxHashMap<&'a str, usize>,
    net: Net,
    mistakes: Vec<Mistake>,
}

impl Reader<'_> {
    fn variables(&mut self) -> Result<(), Mistake> {
        self.tokens.expect("vars")?;
        // mist's keywords are in lower case, so `Rules` is a variable if `rules` is still to come.
        let mut ahead = self.tokens.clone();
        while ahead.next != "rules" && (ahead.is_word() || ahead.is(",")) {
            ahead.advance();
        }
        let is_exact = ahead.next == "rules";
        while !(self.tokens.is("rules") && (!is_exact || self.tokens.next == "rules")) {
            if !self.tokens.is_word() || self.tokens.is_number() {
                return Err(self.tokens.expected("a variable or “rules”"));
            }
            let (name, span) = self.tokens.advance();
            if self.places.insert(name, self.places.len()).is_some() {
                return Err(Mistake::new(
                    span,
                    format!("{} is declared twice", cite(name)),
                ));
            }
            limits::COUNTERS.check_at(self.places.len(), &span)?;
            self.net.places.push(name.into());
            self.tokens.eat(",");
        }
        self.tokens.expect("rules")
    }

    /// The end counts as one. A variable may be called `init`, `Target` or `In`, but a section never begins with an operator.
    fn is_at_section(&self) -> bool {
        let mut ahead = self.tokens.clone();
        let at_section = LATER_SECTIONS.iter().any(|section| ahead.eat(section));
        ahead.is("") || (at_section && ahead.is_word() && !(ahead.eat("in") && ahead.is("[")))
    }

    fn rules(&mut self) -> Result<(), Mistake> {
        let mut count = 0;
        while !self.is_at_section() && self.mistakes.len() <= MOST_MISTAKES {
            count += 1;
            limits::TRANSITIONS.check_at(count, &self.tokens.span)?;
            if let Err(mistake) = self.rule(format!("t{count}")) {
                self.mistakes.push(mistake);
                while !matches!(self.tokens.advance().0, ";" | "") {}
            }
        }
        Ok(())
    }

    /// A rule among the later sections would be lost.
    fn skip_until(&mut self, is_there: fn(&Self) -> bool) -> Result<(), Mistake> {
        while self.mistakes.is_empty() && !self.tokens.is("") && !is_there(self) {
            if let ("->", span) = self.tokens.advance() {
                let message = "a rule must come before “init”, “target” and “invariants”";
                return Err(Mistake::new(span, message));
            }
        }
        Ok(())
    }

    fn rule(&mut self, name: String) -> Result<(), Mistake> {
        let start = self.tokens.span.clone();
        let (mut conditions, mut more) = (Vec::new(), !self.tokens.is("->"));
        while more {
            conditions.extend(self.condition()?);
            more = self.tokens.eat(",");
        }
        self.tokens.expect("->")?;
        let (mut changes, mut updated) = (Vec::new(), FxHashSet::default());
        while !self.tokens.is(";") {
            let span = self.tokens.span.clone();
            let (place, change) = self.update()?;
            if !updated.insert(place) {
                let message = format!(
                    "{} is updated twice in one rule",
                    cite(&self.net.places[place])
                );
                return Err(Mistake::new(span, message));
            }
            changes.push((place, change));
            if !self.tokens.eat(",") {
                break;
            }
        }
        self.net
            .add_transition(name, changes, conditions)
            .map_err(|message| Mistake::new(start, message))?;
        let is_last = !self.tokens.is("") && self.is_at_section();
        if is_last {
            Ok(())
        } else {
            self.tokens.expect(";")
        }
    }

    fn condition(&mut self) -> Result<Option<Condition>, Mistake> {
        if !self.places.contains_key(self.tokens.next) && self.tokens.eat("true") {
            return Ok(None);
        }
        let place = self.variable()?;
        let tokens = &mut self.tokens;
        Ok(Some(if tokens.eat(">=") || tokens.eat("≥") {
            Condition::at_least(place, tokens.number()?)
        } else if tokens.eat(">") {
            Condition::at_least(place, tokens.number()? + 1)
        } else if tokens.eat("<=") || tokens.eat("≤") {
            Condition::between(place, 0, tokens.number()?)
        } else if tokens.eat("<") {
            Condition::below(place, tokens.number()?)
        } else if tokens.eat("=") {
            let number = tokens.number()?;
            Condition::between(place, number, number)
        } else if tokens.eat("in") {
            tokens.expect("[")?;
            let least = tokens.number()?;
            tokens.expect(",")?;
            let most = tokens.number()?;
            tokens.expect("]")?;
            Condition::between(place, least, most)
        } else {
            return Err(tokens.expected("a comparison such as “>= 1”"));
        }))
    }

    /// `x' = x + 1`.
    fn update(&mut self) -> Result<(usize, i64), Mistake> {
        let span = self.tokens.span.clone();
        let place = self.variable()?;
        self.tokens.expect("'")?;
        self.tokens.expect("=")?;
        let (mut change, mut variables) = (0_i64, Vec::new());
        let mut sign = if self.tokens.eat("-") { -1 } else { 1 };
        loop {
            if self.tokens.is_number() {
                change = change.saturating_add(sign * self.tokens.number()? as i64);
            } else {
                variables.push((self.variable()?, sign));
            }
            sign = match self.tokens.next {
                "+" => 1,
                "-" => -1,
                _ => break,
            };
            self.tokens.advance();
        }
        if variables == [(place, 1)] {
            return Ok((place, change));
        }
        let name = |place: usize| cite(&self.net.places[place]);
        let what = match variables.iter().find(|&&(other, _)| other != place) {
            Some(&(other, _)) => format!("a transfer from {} to {}", name(other), name(place)),
            None if variables.is_empty() => format!("a reset of {}", name(place)),
            None => format!("a multiplication of {}", name(place)),
        };
        Err(Mistake::new(span, refusal(&format!("this is {what}"))))
    }

    fn variable(&mut self) -> Result<usize, Mistake> {
        let name = self.tokens.next;
        if let Some(&place) = self.places.get(name) {
            self.tokens.advance();
            return Ok(place);
        } else if !self.tokens.is_word() || self.tokens.is_number() {
            return Err(self.tokens.expected("a variable"));
        }
        let known = self.net.places.iter().map(String::as_str);
        let hint = (self.mistakes.len() < MOST_SUGGESTIONS).then(|| suggestion(name, known));
        let message = format!(
            "unknown variable {}{}",
            cite(name),
            hint.flatten().unwrap_or_default()
        );
        Err(Mistake::new(self.tokens.span.clone(), message))
    }
}
