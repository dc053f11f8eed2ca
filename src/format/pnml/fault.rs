//! Why an arc or a node is refused. What a tool writes on one it writes on all, so the same fault is
//! reported once.

use rustc_hash::FxHashMap;

use super::element::Element;
use crate::format::diagnostic::{MOST_MISTAKES, Mistake, Span, cite};
use crate::format::limits::grouped;
use crate::format::net::refusal;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Fault {
    /// The sort or the term that shows it.
    Coloured(String),
    Weight(String),
    UnknownLabel(String),
    UnknownType(String),
    /// A kind of arc that only this tool knows of.
    ToolSpecific {
        word: String,
        tool: String,
    },
    /// Two labels that cannot both hold.
    Conflict(&'static str),
    /// What it is, if that has no fixed effect.
    Unfixed(&'static str),
}

impl Fault {
    pub fn unknown(label: Element) -> Self {
        Self::UnknownLabel(label.name().into())
    }

    fn message(&self, subject: &str) -> String {
        match self {
            Self::Coloured(tokens) => format!(
                "this is a coloured net: {subject} has coloured tokens, {}; unfold it into a place/transition net",
                cite(tokens)
            ),
            Self::Weight(text) => format!(
                "{subject} has the weight {}, which is not a fixed whole number from 0 to 2,147,483,647",
                cite(text)
            ),
            Self::UnknownLabel(name) => format!(
                "{subject} has the unknown label {}, which may change what firing does",
                cite(name)
            ),
            Self::UnknownType(name) => format!("{subject} has the unknown type {}", cite(name)),
            Self::ToolSpecific { word, tool } => format!(
                "{subject} has {} in the tool-specific part of {}, which may change what firing does; state it as an arc’s “type”, or remove it",
                cite(word),
                cite(tool)
            ),
            Self::Conflict(what) => format!("{subject} states its {what} in two ways"),
            Self::Unfixed(what) => refusal(&format!("{subject} is {what}")),
        }
    }
}

#[derive(Default)]
pub(super) struct Faults {
    /// Each with the number of later ones that it stands for.
    mistakes: Vec<(Mistake, usize)>,
    first: FxHashMap<Fault, usize>,
    /// Explains all the others.
    colouring: Option<Mistake>,
}

impl Faults {
    pub fn add_mistake(&mut self, mistake: Mistake) {
        if self.mistakes.len() <= MOST_MISTAKES {
            self.mistakes.push((mistake, 0));
        }
    }

    pub fn add(&mut self, fault: &Fault, span: &Span, subject: impl Fn() -> String) {
        let mistake = || Mistake::new(span.clone(), fault.message(&subject()));
        let kind = match fault {
            Fault::Coloured(_) => {
                self.colouring.get_or_insert_with(mistake);
                return;
            }
            Fault::Unfixed(_) => return self.add_mistake(mistake()),
            Fault::Weight(_) => Fault::Weight(String::new()),
            _ => fault.clone(),
        };
        if let Some(&first) = self.first.get(&kind) {
            self.mistakes[first].1 += 1;
        } else if self.mistakes.len() <= MOST_MISTAKES {
            self.first.insert(kind, self.mistakes.len());
            self.add_mistake(mistake());
        }
    }

    pub fn into_mistakes(self) -> Vec<Mistake> {
        let with_count = |(mut mistake, more): (Mistake, usize)| {
            if more > 0 {
                mistake.message += &format!(" (and {} more like it)", grouped(more));
            }
            mistake
        };
        match self.colouring {
            Some(colouring) => vec![colouring],
            None => self.mistakes.into_iter().map(with_count).collect(),
        }
    }
}
