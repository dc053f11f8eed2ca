//! The section that says where runs start. It is a condition, and any marking that meets it will do.

use super::Reader;
use crate::format::diagnostic::{Mistake, cite};
use crate::format::net::Restriction;
use crate::model::{Condition, Guard, Initial};

impl Reader<'_> {
    /// A section that is not understood leaves the net without a start, and says why.
    pub(super) fn init(&mut self) -> Result<(), Mistake> {
        self.skip_until(|reader| reader.tokens.is("init") && reader.is_at_section())?;
        if !self.tokens.eat("init") {
            self.net.lose_start("the file has no “init”".into());
            return Ok(());
        }
        let conditions = self.initial_conditions().map_err(|mistake| mistake.message);
        if let Err(cause) = conditions.and_then(|conditions| self.start_within(conditions)) {
            self.net.lose_start(format!("in “init”, {cause}"));
        }
        Ok(())
    }

    fn initial_conditions(&mut self) -> Result<Vec<Condition>, Mistake> {
        let (mut conditions, mut more) = (Vec::new(), !self.is_at_section());
        while more {
            conditions.extend(self.condition()?);
            more = self.tokens.eat(",") && !self.is_at_section();
        }
        self.tokens.eat(";");
        match self.is_at_section() {
            true => Ok(conditions),
            false => Err(self.tokens.expected("a comma or the next section")),
        }
    }

    fn start_within(&mut self, conditions: Vec<Condition>) -> Result<(), String> {
        let net = &mut self.net;
        let mut is_named = vec![false; net.places.len()];
        (conditions.iter()).for_each(|condition| is_named[condition.counter] = true);
        let ranges = Guard::new(conditions);
        let is_empty = |range: &Condition| range.most.is_some_and(|most| most < range.least);
        if let Some(Condition { counter, .. }) = ranges.iter().find(is_empty) {
            return Err(format!("no number fits {}", cite(&net.places[counter])));
        }
        let mut values = vec![Initial::AtLeast(0); net.places.len()];
        let (is_capped, mut at_most) = (net.capped_places(), Vec::new());
        for range in ranges.iter() {
            let place = range.counter;
            values[place] = match range.most {
                None => Initial::AtLeast(range.least),
                Some(most) if most == range.least => Initial::Number(most),
                // Without a test from above, more tokens allow every run that fewer do.
                Some(most) if !is_capped[place] => {
                    at_most.push(place);
                    Initial::Number(most)
                }
                Some(_) => {
                    let name = cite(&net.places[place]);
                    net.drop_restriction(Restriction::StartBound, || name);
                    Initial::AtLeast(range.least)
                }
            };
        }
        net.marking = values.into_iter().enumerate().collect();
        self.note_places(
            "What “init” does not name may start at any number, as in mist",
            (0..is_named.len()).filter(|&place| !is_named[place]),
        );
        self.note_places(
            "What “init” gives a range starts at its top, which has the longest runs",
            at_most.into_iter(),
        );
        Ok(())
    }

    fn note_places(&mut self, note: &str, mut places: impl Iterator<Item = usize>) {
        if let Some(first) = places.next() {
            let first = cite(&self.net.places[first]);
            self.net.note(match places.count() {
                0 => format!("{note}: {first}."),
                more => format!("{note}: {first} and {more} more."),
            });
        }
    }
}
