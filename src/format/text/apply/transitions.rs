//! Rewrites transitions, each in the notation and style that it had.

use super::Rewriter;
use super::outline::{Outline, transition_of};
use crate::format::text::effect::Changes;
use crate::format::text::statement::{Line, Statement};
use crate::format::text::transition::{Notation, WrittenTransition};
use crate::format::text::write::{self, EffectStyle, effect_in};
use crate::model::{Document, Guard};

fn style_of(transition: &WrittenTransition) -> Option<EffectStyle> {
    match &transition.effect.changes {
        Changes::Vector(_) => Some(EffectStyle::Vector),
        Changes::Named(changes) => (!changes.is_empty()).then_some(EffectStyle::Named),
    }
}

impl Rewriter<'_> {
    /// Returns the style for new transitions: that of the last effect.
    pub fn transitions(&mut self, outline: &Outline) -> EffectStyle {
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
        usual_style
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
        self.respell(&written.source, new.source);
        if self.counters_change && written.target.text.contains('-') {
            // Given a counter `x`, a bare `x-1` would be taken for an effect without a target.
            let quoted = write::name(&after.model.states[new.target]);
            self.splices.replace(written.target.span.clone(), quoted);
        } else {
            self.respell(&written.target, new.target);
        }

        let notation = written.notation;
        let effect = || effect_in(notation, &new.effect, &after.model.counters, style);
        let may_differ = self.counters_change || new.effect != old.effect;
        let span = written.effect.span.clone();
        if span.is_empty() {
            if new.effect.iter().len() > 0 {
                self.splices.replace(span, format!(" {}", effect()));
            }
        } else if may_differ
            && effect() != effect_in(notation, &old.effect, &before.model.counters, style)
            || self.names_old_counter(written)
        {
            self.splices.replace(span, effect());
        }

        self.guard(line, written, &old.guard, &new.guard);

        let is_relabelled = new.label != old.label;
        let is_bent = after.layout.bends[number] != before.layout.bends[t];
        // Between a guard and an option that is also a counter's name, a comma would be a mistake.
        let drops_commas = !new.guard.is_empty()
            && (self.counters_change || new.guard != old.guard || is_relabelled || is_bent)
            && after.model.counters.iter().any(|x| write::is_option(x));
        let end = line.code.end..line.code.end;
        if is_relabelled || drops_commas {
            let span = written.label.as_ref().map_or(&end, |label| &label.span);
            self.splices
                .replace(span.clone(), write::label_clause(new.label.as_deref()));
        }
        if is_bent || drops_commas {
            let span = written.bend.as_ref().map_or(&end, |bend| &bend.span);
            self.splices
                .replace(span.clone(), write::bend_clause(after.layout.bends[number]));
        }
    }

    fn guard(&mut self, line: &Line, written: &WrittenTransition, old: &Guard, new: &Guard) {
        if !self.counters_change && new == old {
            return;
        }
        let clause = write::guard_clause(new, &self.plan.after.model.counters);
        if let Some(guard) = &written.guard {
            // A condition that always holds names a counter without showing in the guard.
            let names = guard.value.conditions.iter().map(|(name, _)| name);
            if clause != write::guard_clause(old, &self.before.model.counters)
                || !self.are_counters(names)
            {
                self.splices.replace(guard.span.clone(), clause);
            }
        } else if !clause.is_empty() {
            let label = written.label.iter().map(|label| label.span.start);
            let options = label.chain(written.bend.iter().map(|bend| bend.span.start));
            let at = options.min().unwrap_or(line.code.end);
            self.splices.replace(at..at, clause);
        }
    }

    /// A change of zero names a counter without showing in the effect.
    fn names_old_counter(&self, written: &WrittenTransition) -> bool {
        matches!(&written.effect.changes, Changes::Named(changes) if changes.iter().any(|(_, change)| *change == 0))
            && self.counters_change
    }

    pub fn add_transitions(&mut self, outline: &Outline, style: EffectStyle) {
        let Document { model, layout, .. } = &self.plan.after;
        let added = &self.plan.transitions[self.before.model.transitions.len()..];
        let last = outline.lines.iter().rev().find_map(transition_of);
        let notation = last.map_or(Notation::Plain, |written| written.notation);
        let lines = added.iter().flatten().map(|&t| {
            let new = &model.transitions[t];
            write::transition_line(
                notation,
                [&model.states[new.source], &model.states[new.target]],
                &effect_in(notation, &new.effect, &model.counters, style),
                &write::guard_clause(&new.guard, &model.counters),
                new.label.as_deref(),
                layout.bends[t],
            )
        });
        let at = outline.below_last(&self.splices, |s| matches!(s, Statement::Transition(_)));
        self.splices.insert_lines(at.unwrap_or(outline.end), lines);
    }
}
