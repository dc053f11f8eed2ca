//! What a URL's fragment says: `key=value` pairs joined by `&`, with the content first.
//! `docs/sharing.md` lists the keys.

mod scene_keys;
#[cfg(test)]
mod tests;

use super::shelf::with_shelf;
use super::{address, saved_page};
use crate::examples;
use crate::format::link::{self, LinkError};
use crate::page::app::state::{Marks, Mode, Origin, Scene, State, Tab, first_tab};
use crate::page::lesson::{self, Kind, LESSONS, Standing};

/// A longer text is kept on the shelf alone: packing it after every edit would be felt.
const LONGEST_IN_ADDRESS: usize = 100_000;
/// A link that ends within one of these has been cut off.
const OPENING_KEYS: [&str; 5] = [link::KEY, "example", "lesson", "exercise", "practice"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Route {
    pub content: Option<Content>,
    /// Without content, its own model is meant, as the student left it. An error is a message.
    pub assignment: Option<Result<Kind, String>>,
    /// `None` is the view that the assignment opens on.
    pub tab: Option<Tab>,
    /// Apart from the two above.
    pub scene: Scene,
    pub selection: Marks,
    /// The transition whose effect is ready to move in Geometry.
    pub varied: Option<usize>,
    pub mode: Mode,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Example(String),
    /// A model's text.
    Model(String),
    Unreadable(LinkError),
}

impl Route {
    /// Unknown keys and values are passed over, so that a later release may add some.
    pub fn parse(fragment: &str) -> Self {
        let fragment = fragment.trim_start_matches('#');
        // Some programs escape every sign in a link, or keep an iframe's HTML escapes.
        let escapes = [
            ("%3D", "="),
            ("%3d", "="),
            ("%26", "&"),
            ("&amp;", "&"),
            ("%2C", ","),
            ("%2c", ","),
        ];
        let fragment = escapes
            .iter()
            .fold(fragment.to_owned(), |text, (escape, sign)| {
                text.replace(escape, sign)
            });
        let mut route = Self::default();
        if !fragment.is_empty() && OPENING_KEYS.iter().any(|key| key.starts_with(&fragment)) {
            route.content = Some(Content::Unreadable(LinkError::CutOff));
        }
        for pair in fragment.split('&') {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let name = value.trim_end_matches(|c: char| !c.is_alphanumeric());
            match key {
                link::KEY | "example" if name.is_empty() => {
                    route.content = Some(Content::Unreadable(LinkError::CutOff))
                }
                "lesson" | "exercise" | "practice" if name.is_empty() => {
                    route.assignment = Some(Err(LinkError::CutOff.to_string()))
                }
                link::KEY => {
                    route.content =
                        Some(link::unpack(value).map_or_else(Content::Unreadable, Content::Model))
                }
                "example" => route.content = Some(Content::Example(name.into())),
                "lesson" => {
                    let found = lesson::find(name).map(Kind::Lesson);
                    route.assignment = Some(found.ok_or_else(|| unknown("lesson", name)));
                }
                "exercise" => route.assignment = Some(Ok(Kind::Linked(value.into()))),
                "practice" => {
                    route.assignment =
                        Some(practice(name).ok_or_else(|| unknown("practice set", name)))
                }
                "view" if name == "decomposition" => route.tab = Some(Tab::Proof),
                "view" => route.tab = Tab::from_name(name),
                "mode" => route.mode = Mode::from_name(name).unwrap_or_default(),
                "vary" => route.varied = scene_keys::index(name),
                "states" => route.selection.states = scene_keys::read_places(name),
                "transitions" => route.selection.transitions = scene_keys::read_places(name),
                _ => _ = scene_keys::read(&mut route.scene, key, name),
            }
        }
        route
    }

    /// Everything but the content.
    fn scene_of(state: &State, mode: Mode) -> Self {
        let scene = &state.scene;
        Self {
            content: None,
            assignment: state.assignment().map(|open| Ok(open.kind.clone())),
            tab: Some(scene.tab).filter(|&tab| tab != first_tab(state.assignment())),
            scene: Scene {
                assignment: None,
                tab: Tab::default(),
                ..scene.clone()
            },
            selection: state.plotted_selection().cloned().unwrap_or_default(),
            varied: state.varied(),
            mode,
        }
    }

    /// For someone else: it leans on nothing that this browser has stored, or that may be reworded.
    pub fn sharing(state: &State, mode: Mode) -> Self {
        let holds_model = state
            .assignment()
            .is_some_and(|open| open.lesson().is_none())
            && state.is_at_start();
        Self {
            content: (!holds_model).then(|| Content::Model(state.source.to_string())),
            ..Self::scene_of(state, mode)
        }
    }

    /// Whether a link shows the attempt at a task, unless the user says otherwise. An exercise is
    /// handed out as it was set, and so is a lesson once it is solved.
    pub fn usually_has_attempt(state: &State) -> bool {
        let is_lesson = state.assignment().and_then(|open| open.lesson()).is_some();
        is_lesson && state.standing != Standing::Solved
    }

    /// Like [`Self::sharing`], but it leaves out an attempt at a task, unless `with_attempt`.
    pub fn handing_out(state: &State, mode: Mode, with_attempt: bool) -> Self {
        if with_attempt || !state.shows_an_attempt() {
            return Self::sharing(state, mode);
        }
        Self {
            assignment: state.assignment().map(|open| Ok(open.kind.clone())),
            mode,
            ..Self::default()
        }
    }

    /// For the address bar: as short as can be.
    pub fn address_of(state: &State) -> Self {
        let mut route = Self::scene_of(state, state.mode);
        // An exercise may be handed out from here, and the browser's storage has the attempt.
        if matches!(route.assignment, Some(Ok(Kind::Linked(_))))
            && state.shows_own_attempt()
            && with_shelf(|shelf| shelf.is_lasting())
        {
            route.scene.vector = None;
            return route;
        }
        // An example's name can give the verdict away.
        let is_named = !state.edited() && !state.scene.hides_verdict;
        let is_bare = address::fragment().is_empty()
            && route == Self::default()
            && saved_page::route().is_none();
        let content = match (&state.origin, &state.entry) {
            (Origin::Example(name), None) if is_named => {
                let is_usual = is_bare && name == examples::DEFAULT.name;
                (!is_usual).then(|| Content::Example(name.clone()))
            }
            (_, None) if state.is_at_start() && state.shows_own_attempt() => None,
            // A file goes on the shelf as it is opened.
            (_, Some(_)) | (Origin::File(_), _) if state.source.len() > LONGEST_IN_ADDRESS => None,
            _ => Some(Content::Model(state.source.to_string())),
        };
        Self { content, ..route }
    }

    /// Without `#`.
    pub fn fragment(&self) -> Result<String, LinkError> {
        let mut pairs = Vec::new();
        match &self.content {
            Some(Content::Example(name)) => pairs.push(format!("example={name}")),
            Some(Content::Model(source)) => pairs.push(link::pack(source)?),
            Some(Content::Unreadable(error)) => return Err(*error),
            None => {}
        }
        pairs.extend(self.assignment.iter().flatten().map(|kind| match kind {
            Kind::Lesson(at) => format!("lesson={}", LESSONS[*at].name),
            Kind::Linked(packed) => format!("exercise={packed}"),
            Kind::Practice { seed, round: 0 } => format!("practice={seed}"),
            Kind::Practice { seed, round } => format!("practice={seed}.{}", round + 1),
        }));
        pairs.extend(self.tab.map(|tab| format!("view={}", tab.name())));
        pairs.extend(scene_keys::write(&self.scene));
        pairs.extend(self.varied.map(|t| format!("vary={}", t + 1)));
        pairs.extend(scene_keys::write_places("states", &self.selection.states));
        pairs.extend(scene_keys::write_places(
            "transitions",
            &self.selection.transitions,
        ));
        if self.mode != Mode::default() {
            pairs.push(format!("mode={}", self.mode.name()));
        }
        Ok(pairs.join("&"))
    }
}

/// `SEED`, or `SEED.ROUND` with rounds from 1.
fn practice(value: &str) -> Option<Kind> {
    let (seed, round) = value.split_once('.').unwrap_or((value, "1"));
    Some(Kind::Practice {
        seed: seed.parse().ok()?,
        round: round
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&round| round < lesson::ROUNDS)?,
    })
}

pub(super) fn unknown(kind: &str, name: &str) -> String {
    let name: String = name.chars().take(60).collect();
    format!("There is no {kind} called “{name}”. The link may be cut off, or for a newer version.")
}
