//! Writes edits into a text, touching only what they change: comments, order and spelling stay.

mod outline;
pub(super) mod plan;
mod splice;
mod start;
mod states;
mod transitions;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use self::outline::Outline;
use self::plan::Plan;
use self::splice::{Splices, line_break};
use self::states::keep_states;
use super::cursor::Name;
use super::statement::{Line, Statement};
use super::{Edit, write};
use crate::model::Document;

/// `before` is what `source` parses to. The text stays as it is if the edits do not fit it: an
/// index out of range, or a name that is empty or taken.
pub(crate) fn apply(before: &Document, source: &str, edits: &[Edit]) -> String {
    let Some(plan) = Plan::new(before, edits).filter(|plan| plan.after != *before) else {
        return source.into();
    };
    let mut source = source.to_owned();
    if !source.is_empty() && !source.ends_with(['\n', '\r']) {
        source += line_break(&source);
    }
    let rewriter = Rewriter {
        before,
        plan: &plan,
        numbers: before
            .model
            .states
            .iter()
            .map(String::as_str)
            .zip(0..)
            .collect(),
        counters_change: plan.after.model.counters != before.model.counters,
        counter_names: plan
            .after
            .model
            .counters
            .iter()
            .map(String::as_str)
            .collect(),
        splices: Splices::new(&source),
    };
    let text = rewriter.rewrite(&Outline::of(&source));
    keep_states(&text, &plan.after.model.states)
}

struct Rewriter<'a> {
    before: &'a Document,
    plan: &'a Plan,
    /// The index of each state before the edits.
    numbers: FxHashMap<&'a str, usize>,
    counters_change: bool,
    counter_names: FxHashSet<&'a str>,
    splices: Splices<'a>,
}

impl Rewriter<'_> {
    fn rewrite(mut self, outline: &Outline) -> String {
        let usual_style = self.transitions(outline);
        self.title(outline);
        self.counters(outline);
        self.states(outline);
        self.start(outline);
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

    /// Whether each is the name of a counter after the edits.
    fn are_counters<'a>(&self, mut names: impl Iterator<Item = &'a Name<'a>>) -> bool {
        names.all(|name| self.counter_names.contains(&*name.text))
    }

    fn relist(&mut self, line: &Line, keyword: &str, names: Vec<Cow<str>>) {
        if names.is_empty() {
            self.splices.remove_line(line);
        } else {
            self.splices
                .replace(line.code.clone(), format!("{keyword} {}", names.join(" ")));
        }
    }
}
