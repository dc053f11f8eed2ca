//! Writes edits into a text, touching only what they change: comments, order and spelling stay.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::cursor::Name;
use super::effect::Changes;
use super::outline::{Outline, states_in, transition_of};
use super::plan::Plan;
use super::splice::{Splices, line_break};
use super::statement::{Clause, Line, Statement, WrittenTransition};
use super::write::{self, EffectStyle, write_effect};
use super::{Edit, parse};
use crate::model::{Document, Point};

/// The text stays as it is if it has a mistake, or if the edits do not fit it: an index out of
/// range, or a name that is empty or taken.
pub(crate) fn apply(source: &str, edits: &[Edit]) -> String {
    let Ok(before) = parse(source) else {
        return source.into();
    };
    let Some(plan) = Plan::new(&before, edits).filter(|plan| plan.after != before) else {
        return source.into();
    };
    let mut source = source.to_owned();
    if !source.is_empty() && !source.ends_with(['\n', '\r']) {
        source += line_break(&source);
    }
    let rewriter = Rewriter {
        before: &before,
        plan: &plan,
        numbers: before
            .model
            .states
            .iter()
            .map(String::as_str)
            .zip(0..)
            .collect(),
        counters_change: plan.after.model.counters != before.model.counters,
        splices: Splices::new(&source),
    };
    let text = rewriter.rewrite(&Outline::of(&source));
    keep_states(&text, &plan.after.model.states)
}

/// Lists the states if the text no longer mentions them all, or not in their order.
fn keep_states(text: &str, states: &[String]) -> String {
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

fn style_of(transition: &WrittenTransition) -> Option<EffectStyle> {
    match &transition.effect.changes {
        Changes::Vector(_) => Some(EffectStyle::Vector),
        Changes::Named(changes) => (!changes.is_empty()).then_some(EffectStyle::Named),
    }
}

struct Rewriter<'a> {
    before: &'a Document,
    plan: &'a Plan,
    /// The index of each state before the edits.
    numbers: FxHashMap<&'a str, usize>,
    counters_change: bool,
    splices: Splices<'a>,
}

impl Rewriter<'_> {
    fn rewrite(mut self, outline: &Outline) -> String {
        let transitions = || {
            outline
                .lines
                .iter()
                .filter_map(|line| Some((line, transition_of(line)?)))
        };
        let usual_style = transitions()
            .rev()
            .find_map(|(_, written)| style_of(written));
        let counters = self.plan.after.model.counters.len();
        let usual_style = usual_style.unwrap_or(EffectStyle::for_counters(counters));
        for (t, (line, written)) in transitions().enumerate() {
            self.transition(t, line, written, style_of(written).unwrap_or(usual_style));
        }
        self.title(outline);
        self.counters(outline);
        self.states(outline);
        self.add_transitions(outline, usual_style);
        self.splices.finish()
    }

    fn title(&mut self, outline: &Outline) {
        let title = &self.plan.after.title;
        if *title == self.before.title {
            return;
        }
        let title = title.as_deref().map(write::phrase);
        for line in &outline.lines {
            if let Statement::Title(old) = &line.statement {
                return match title {
                    Some(title) => self.splices.replace(old.span.clone(), title),
                    None => self.splices.remove_line(line),
                };
            }
        }
        self.splices
            .insert_lines(outline.start(), title.map(|title| format!("title {title}")));
    }

    fn counters(&mut self, outline: &Outline) {
        let counters = &self.plan.after.model.counters;
        let lists: Vec<(&Line, &[Name])> = (outline.lines.iter())
            .filter_map(|line| match &line.statement {
                Statement::Counters(names) => Some((line, &names[..])),
                _ => None,
            })
            .collect();
        if lists.is_empty() {
            let at = outline.below_last(&self.splices, |s| matches!(s, Statement::Title(_)));
            let lines = write::list("counters", counters.iter().map(|x| write::counter_name(x)));
            return self
                .splices
                .insert_lines(at.unwrap_or(outline.start()), lines);
        }
        // Each line keeps its share of the counters, and the last takes the new ones.
        let (mut fates, mut rest) = (self.plan.counters.iter(), &counters[..]);
        for (index, &(line, old)) in lists.iter().enumerate() {
            let staying = fates.by_ref().take(old.len()).flatten().count();
            let new;
            (new, rest) = rest.split_at(if index + 1 == lists.len() {
                rest.len()
            } else {
                staying
            });
            if !old.iter().map(|name| &*name.text).eq(new) {
                self.relist(
                    line,
                    "counters",
                    new.iter().map(|x| write::counter_name(x)).collect(),
                );
            }
        }
    }

    fn relist(&mut self, line: &Line, keyword: &str, names: Vec<Cow<str>>) {
        if names.is_empty() {
            self.splices.remove_line(line);
        } else {
            self.splices
                .replace(line.code.clone(), format!("{keyword} {}", names.join(" ")));
        }
    }

    fn states(&mut self, outline: &Outline) {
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
        let states = &self.plan.after.model.states;
        if let Some(new) = self
            .state(old)
            .map(|q| &states[q])
            .filter(|&new| *new != old.text)
        {
            self.splices.replace(old.span.clone(), write::name(new));
        }
    }

    fn transition(
        &mut self,
        t: usize,
        line: &Line,
        written: &WrittenTransition,
        style: EffectStyle,
    ) {
        let Some(number) = self.plan.transitions[t] else {
            return self.splices.remove_line(line);
        };
        let (before, after) = (self.before, &self.plan.after);
        let (old, new) = (
            &before.model.transitions[t],
            &after.model.transitions[number],
        );
        self.rename(&written.source);
        if self.counters_change && written.target.text.contains('-') {
            // Given a counter `x`, a bare `x-1` would be taken for an effect without a target.
            let quoted = write::name(&after.model.states[new.target]);
            self.splices.replace(written.target.span.clone(), quoted);
        } else {
            self.rename(&written.target);
        }

        let effect = write_effect(&new.effect, &after.model.counters, style);
        let span = written.effect.span.clone();
        if span.is_empty() {
            if new.effect.iter().len() > 0 {
                self.splices.replace(span, format!(" {effect}"));
            }
        } else if effect != write_effect(&old.effect, &before.model.counters, style)
            || self.names_old_counter(written)
        {
            self.splices.replace(span, effect);
        }

        let end = line.code.end..line.code.end;
        if new.label != old.label {
            let span = written.label.as_ref().map_or(&end, |label| &label.span);
            self.splices
                .replace(span.clone(), write::label_clause(new.label.as_deref()));
        }
        if after.layout.bends[number] != before.layout.bends[t] {
            let span = written.bend.as_ref().map_or(&end, |bend| &bend.span);
            self.splices
                .replace(span.clone(), write::bend_clause(after.layout.bends[number]));
        }
    }

    /// A change of zero names a counter without showing in the effect.
    fn names_old_counter(&self, written: &WrittenTransition) -> bool {
        matches!(&written.effect.changes, Changes::Named(changes) if changes.iter().any(|(_, change)| *change == 0))
            && self.counters_change
    }

    fn add_transitions(&mut self, outline: &Outline, style: EffectStyle) {
        let Document { model, layout, .. } = &self.plan.after;
        let added = &self.plan.transitions[self.before.model.transitions.len()..];
        let lines = added.iter().flatten().map(|&t| {
            let new = &model.transitions[t];
            write::transition_line(
                [&model.states[new.source], &model.states[new.target]],
                &write_effect(&new.effect, &model.counters, style),
                new.label.as_deref(),
                layout.bends[t],
            )
        });
        let at = outline.below_last(&self.splices, |s| matches!(s, Statement::Transition(_)));
        self.splices.insert_lines(at.unwrap_or(outline.end), lines);
    }
}
