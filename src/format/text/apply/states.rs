//! Rewrites the names and positions of states, without changing their order of first mention.

use super::Rewriter;
use super::outline::{Outline, states_in};
use super::splice::Splices;
use crate::format::text::cursor::Name;
use crate::format::text::statement::{Clause, Line, Statement};
use crate::format::text::write;
use crate::model::{Document, Point};

/// Lists the states if the text no longer mentions them all, or not in their order.
pub(super) fn keep_states(text: &str, states: &[String]) -> String {
    let outline = Outline::of(text);
    let mut splices = Splices::new(text);
    if states_in(&outline.lines) != states {
        let head = states_in(&outline.lines[..outline.head]);
        let (listed, at) = if states.iter().take(head.len()).eq(&head) {
            (head.len(), outline.below_head(&splices))
        } else {
            (0, outline.start())
        };
        let names = states[listed..].iter().map(|state| write::name(state));
        splices.insert_lines(at, write::list("states", names));
    }
    splices.finish()
}

impl Rewriter<'_> {
    pub fn states(&mut self, outline: &Outline) {
        let Document { model, layout, .. } = &self.plan.after;
        // The positions that no line holds yet.
        let mut unwritten = layout.positions.clone();
        for (old, position) in self.before.layout.positions.iter().enumerate() {
            if let (Some(_), Some(new)) = (position, self.plan.states[old]) {
                unwritten[new] = None;
            }
        }
        let mut listed = 0;
        for (index, line) in outline.lines.iter().enumerate() {
            if let Statement::States(names, position) = &line.statement {
                let highest = self.state_line(line, names, position.as_ref(), &mut unwritten);
                if let Some(highest) = highest.filter(|_| index < outline.head) {
                    listed = listed.max(highest + 1);
                }
            }
        }
        let Some(last) = unwritten.iter().rposition(Option::is_some) else {
            return;
        };
        let mut body = outline.lines[outline.head..].iter();
        let declared_below = body.any(|line| matches!(line.statement, Statement::States(..)));
        // Above the transitions, a state cannot be declared without those that come before it.
        let due = |&q: &usize| unwritten[q].is_some() || (q >= listed && !declared_below);
        let lines = (0..=last)
            .filter(due)
            .map(|q| write::state_line(&model.states[q], unwritten[q]));
        let at = if declared_below {
            outline.end
        } else {
            outline.below_head(&self.splices)
        };
        self.splices.insert_lines(at, lines);
    }

    /// Returns the highest of the states that stay on the line.
    fn state_line(
        &mut self,
        line: &Line,
        names: &[Name],
        position: Option<&Clause<Point>>,
        unwritten: &mut [Option<Point>],
    ) -> Option<usize> {
        let Document { model, layout, .. } = &self.plan.after;
        let staying: Vec<usize> = names.iter().filter_map(|name| self.state(name)).collect();
        match (names, &staying[..], position) {
            ([name], &[state], Some(old)) => {
                self.rename(name);
                if let Some(new) = layout.positions[state].filter(|&new| new != old.value) {
                    self.splices
                        .replace(old.span.clone(), write::position_clause(new));
                }
            }
            ([_], &[state], None) if unwritten[state].is_some() => {
                let placed = write::state_line(&model.states[state], unwritten[state].take());
                self.splices.replace(line.code.clone(), placed);
            }
            _ if staying.len() == names.len() => names.iter().for_each(|name| self.rename(name)),
            _ => self.relist(
                line,
                "states",
                staying
                    .iter()
                    .map(|&q| write::name(&model.states[q]))
                    .collect(),
            ),
        }
        staying.into_iter().max()
    }

    fn state(&self, name: &Name) -> Option<usize> {
        self.plan.states[self.numbers[&*name.text]]
    }

    fn rename(&mut self, old: &Name) {
        if let Some(state) = self.state(old) {
            self.respell(old, state);
        }
    }

    /// Makes a mention name `state`, which is numbered as after the edits.
    pub fn respell(&mut self, old: &Name, state: usize) {
        let new = &self.plan.after.model.states[state];
        if *new != old.text {
            self.splices.replace(old.span.clone(), write::name(new));
        }
    }
}
