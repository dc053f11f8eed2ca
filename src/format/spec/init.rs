//! The section that says where runs start.

use super::Reader;
use crate::format::diagnostic::{Mistake, cite};
use crate::model::Initial;

impl Reader<'_> {
    /// A section that is not understood leaves the net without a start, and says why.
    pub(super) fn init(&mut self) -> Result<(), Mistake> {
        self.skip_until(|reader| reader.tokens.is("init") && reader.is_at_section())?;
        if !self.tokens.eat("init") {
            self.net.lose_start("the file has no “init”".into());
        } else if let Err(Mistake { message, .. }) = self.marking() {
            self.net.lose_start(format!("in “init”, {message}"));
        }
        Ok(())
    }

    fn marking(&mut self) -> Result<(), Mistake> {
        let mut values = vec![None; self.net.places.len()];
        let mut more = !self.is_at_section();
        while more {
            let (name, span) = (self.tokens.next, self.tokens.span.clone());
            let place = self.variable()?;
            if values[place].replace(self.initial()?).is_some() {
                return Err(Mistake::new(span, format!("{} is given twice", cite(name))));
            }
            more = self.tokens.eat(",") && !self.is_at_section();
        }
        self.tokens.eat(";");
        if !self.is_at_section() {
            return Err(self.tokens.expected("a comma or the next section"));
        }
        let mut unnamed = (0..values.len()).filter(|&place| values[place].is_none());
        if let Some(first) = unnamed.next() {
            let first = cite(&self.net.places[first]);
            let others = match unnamed.count() {
                0 => String::new(),
                count => format!(" and {count} more"),
            };
            self.net.note(format!(
                "What “init” does not name starts at 0 here: {first}{others}. mist allows any number there; for that, add “>= 0”."
            ));
        }
        let named = values.into_iter().enumerate();
        self.net.marking = named
            .filter_map(|(place, value)| Some((place, value?)))
            .collect();
        Ok(())
    }

    fn initial(&mut self) -> Result<Initial, Mistake> {
        let tokens = &mut self.tokens;
        if tokens.eat("=") {
            Ok(Initial::Number(tokens.number()?))
        } else if [">=", ">", "≥"].iter().any(|sign| tokens.eat(sign)) {
            tokens.number().map(|_| Initial::N)
        } else {
            Err(tokens.expected("“=” or “>=”"))
        }
    }
}
