//! What a URL's fragment says: `key=value` pairs joined by `&`, with the content first.
//! `docs/sharing.md` lists the keys.

#[cfg(test)]
mod tests;

use super::shelf::with_shelf;
use super::{address, saved_page};
use crate::examples;
use crate::format::link::{self, LinkError};
use crate::page::app::state::{Mode, Origin, Staging, State, place_index};
use crate::page::lesson::{Assignment, HOMEWORK, OpenSheet, Place, ROUNDS, SheetId, Standing};

/// A longer text is kept on the shelf alone: packing it after every edit would be felt.
const LONGEST_IN_ADDRESS: usize = 100_000;
/// A link that ends within one of these has been cut off.
const OPENING_KEYS: [&str; 7] = [
    link::KEY,
    "example",
    "lesson",
    "exercise",
    "practice",
    "sheet",
    "answers",
];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Route {
    pub content: Option<Content>,
    /// Without content, a slide's own model is meant, as the student left it. An error is a message.
    pub sheet: Option<Result<SheetId, String>>,
    /// `None` is the one that the student left, or else the first.
    pub slide: Option<usize>,
    /// Over that of the slide.
    pub staging: Staging,
    pub mode: Mode,
    /// What a student has handed in, still packed. It opens over whatever is on show.
    pub answers: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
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
        let mut slide = None;
        for pair in fragment.split('&') {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let name = value.trim_end_matches(|c: char| !c.is_alphanumeric());
            match key {
                link::KEY | "example" | "answers" if name.is_empty() => {
                    route.content = Some(Content::Unreadable(LinkError::CutOff))
                }
                "lesson" | "exercise" | "practice" | "sheet" if name.is_empty() => {
                    route.sheet = Some(Err(LinkError::CutOff.to_string()))
                }
                link::KEY => {
                    route.content =
                        Some(link::unpack(value).map_or_else(Content::Unreadable, Content::Model))
                }
                "example" => route.content = Some(Content::Example(name.into())),
                "lesson" => route.go(Place::of_lesson(name), "lesson", name),
                "practice" => route.go(practice(name), "practice set", name),
                "exercise" => route.sheet = Some(Ok(SheetId::Exercise(value.into()))),
                "sheet" if name == HOMEWORK => route.sheet = Some(Ok(SheetId::Homework)),
                "sheet" if name.starts_with(char::is_alphabetic) => route.go(None, "sheet", name),
                "sheet" => route.sheet = Some(Ok(SheetId::Linked(value.into()))),
                "answers" => route.answers = Some(value.into()),
                "slide" => slide = place_index(name),
                "mode" => route.mode = Mode::from_name(name).unwrap_or_default(),
                _ => route.staging.read(key, name),
            }
        }
        match slide {
            Some(_) if route.counts_slides() => route.slide = slide,
            // A lesson is one slide, and its older links count its paragraphs so.
            Some(paragraph) => route.staging.scene.paragraph = paragraph,
            None => {}
        }
        route
    }

    fn go(&mut self, found: Option<Place>, kind: &str, name: &str) {
        self.slide = found.as_ref().map(|place| place.slide);
        self.sheet = Some((found.map(|place| place.sheet)).ok_or_else(|| unknown(kind, name)));
    }

    /// Whether the slide has a key of its own.
    pub fn counts_slides(&self) -> bool {
        matches!(self.sheet, Some(Ok(SheetId::Homework | SheetId::Linked(_))))
    }

    /// A whole sheet, as it was set.
    pub fn of_sheet(id: SheetId) -> Self {
        Self {
            sheet: Some(Ok(id)),
            ..Self::default()
        }
    }

    /// One slide, as it was set.
    pub fn to(Place { sheet, slide }: Place) -> Self {
        Self {
            slide: Some(slide).filter(|_| !matches!(sheet, SheetId::Exercise(_))),
            ..Self::of_sheet(sheet)
        }
    }

    fn as_set(state: &State, mode: Mode) -> Self {
        let place = state.assignment().map(Assignment::place);
        Self {
            mode,
            ..place.map(Self::to).unwrap_or_default()
        }
    }

    /// Everything but the content.
    fn scene_of(state: &State, mode: Mode) -> Self {
        Self {
            staging: Staging::on_screen(state).beyond(&Staging::given(state.assignment())),
            ..Self::as_set(state, mode)
        }
    }

    /// For someone else: it leans on nothing that this browser has stored, or that may be reworded.
    pub fn sharing(state: &State, mode: Mode) -> Self {
        let holds_model = state
            .assignment()
            .is_some_and(|open| !matches!(open.open.id, SheetId::Course | SheetId::Homework))
            && state.is_at_start();
        Self {
            content: (!holds_model).then(|| Content::Model(state.source.to_string())),
            ..Self::scene_of(state, mode)
        }
    }

    /// Whether a link shows the attempt at a task, unless the user says otherwise. An exercise is
    /// handed out as it was set, and so is a lesson once it is solved.
    pub fn usually_has_attempt(state: &State) -> bool {
        let is_lesson = state.assignment().is_some_and(Assignment::is_lesson);
        is_lesson && state.standing != Standing::Solved
    }

    /// Like [`Self::sharing`], but it leaves out an attempt at a task, unless `with_attempt`.
    pub fn handing_out(state: &State, mode: Mode, with_attempt: bool) -> Self {
        if with_attempt || !state.shows_an_attempt() {
            return Self::sharing(state, mode);
        }
        Self::as_set(state, mode)
    }

    /// The open sheet from its beginning, if its link is one for all of its slides.
    pub fn whole_sheet(state: &State, mode: Mode) -> Option<Self> {
        let route = Self::as_set(state, mode);
        route.counts_slides().then_some(Self {
            slide: None,
            ..route
        })
    }

    /// For the address bar: as short as can be.
    pub fn address_of(state: &State) -> Self {
        let mut route = Self::scene_of(state, state.mode);
        // A sheet may be handed out from here, and the browser's storage has the attempt.
        if (route.counts_slides() || matches!(route.sheet, Some(Ok(SheetId::Exercise(_)))))
            && state.shows_own_attempt()
            && with_shelf(|shelf| shelf.is_lasting())
        {
            let (mut shown, given) = (
                Staging::on_screen(state),
                Staging::given(state.assignment()),
            );
            shown.scene.vector = (given.scene.vector.clone()).filter(|_| state.is_at_start());
            route.staging = shown.beyond(&given);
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
        pairs.extend(
            self.answers
                .iter()
                .map(|packed| format!("answers={packed}")),
        );
        let at = self.slide.unwrap_or(0);
        pairs.extend(self.sheet.iter().flatten().map(|id| match id {
            SheetId::Course => format!("lesson={}", OpenSheet::course().sheet.slides[at].name),
            SheetId::Homework => format!("sheet={HOMEWORK}"),
            SheetId::Linked(packed) => format!("sheet={packed}"),
            SheetId::Exercise(packed) => format!("exercise={packed}"),
            SheetId::Practice(seed) if at == 0 => format!("practice={seed}"),
            SheetId::Practice(seed) => format!("practice={seed}.{}", at + 1),
        }));
        let counted = self.slide.filter(|_| self.counts_slides());
        pairs.extend(counted.map(|at| format!("slide={}", at + 1)));
        pairs.extend(Some(self.staging.keys()).filter(|keys| !keys.is_empty()));
        if self.mode != Mode::default() {
            pairs.push(format!("mode={}", self.mode.name()));
        }
        Ok(pairs.join("&"))
    }
}

/// `SEED`, or `SEED.ROUND` with rounds from 1.
fn practice(value: &str) -> Option<Place> {
    let (seed, round) = value.split_once('.').unwrap_or((value, "1"));
    Some(Place {
        sheet: SheetId::Practice(seed.parse().ok()?),
        slide: place_index(round).filter(|&round| round < ROUNDS)?,
    })
}

pub(super) fn unknown(kind: &str, name: &str) -> String {
    let name: String = name.chars().take(60).collect();
    format!("There is no {kind} called “{name}”. The link may be cut off, or for a newer version.")
}
