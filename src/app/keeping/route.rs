//! What a URL's fragment says: `key=value` pairs joined by `&`, with the content first.

use crate::app::state::{Mode, State, Tab};
use crate::format::link::{self, LinkError};
use crate::lesson::{self, Lesson};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Route {
    pub content: Option<Content>,
    /// Without content, the lesson's own starting model is meant.
    pub lesson: Option<String>,
    /// `None` is [`Self::usual_tab`].
    pub tab: Option<Tab>,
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
    /// Unknown keys and views are passed over, so that a later release may add some.
    pub fn parse(fragment: &str) -> Self {
        let fragment = fragment.trim_start_matches('#');
        // Some programs escape every sign in a link, or keep an iframe's HTML escapes.
        let escapes = [("%3D", "="), ("%3d", "="), ("%26", "&"), ("&amp;", "&")];
        let fragment = escapes
            .iter()
            .fold(fragment.to_owned(), |text, (escape, sign)| {
                text.replace(escape, sign)
            });
        let mut route = Self::default();
        if !fragment.is_empty() && link::KEY.starts_with(&fragment) {
            route.content = Some(Content::Unreadable(LinkError::CutOff));
        }
        for (key, value) in fragment.split('&').filter_map(|pair| pair.split_once('=')) {
            let name = value.trim_end_matches(|c: char| !c.is_alphanumeric());
            match key {
                link::KEY => {
                    route.content =
                        Some(link::unpack(value).map_or_else(Content::Unreadable, Content::Model))
                }
                "example" => route.content = Some(Content::Example(name.into())),
                "lesson" => route.lesson = Some(name.into()),
                "view" => route.tab = Tab::from_name(name),
                "mode" => route.mode = Mode::from_name(name).unwrap_or_default(),
                _ => {}
            }
        }
        route
    }

    /// The whole model and the open view.
    pub fn sharing(state: &State, mode: Mode) -> Self {
        let content = Some(Content::Model(state.source.to_string()));
        Self {
            content,
            lesson: None,
            tab: Some(state.tab),
            mode,
        }
    }

    /// Where the page is now. `content` is left to the caller.
    pub fn view_of(state: &State) -> Self {
        Self {
            content: None,
            lesson: state.lesson.clone(),
            tab: Some(state.tab),
            mode: state.mode,
        }
    }

    pub fn known_lesson(&self) -> Option<&'static Lesson> {
        lesson::find(self.lesson.as_ref()?)
    }

    pub fn usual_tab(&self) -> Tab {
        self.known_lesson()
            .and_then(|lesson| Tab::from_name(&lesson.view))
            .unwrap_or_default()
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
        pairs.extend(self.lesson.iter().map(|name| format!("lesson={name}")));
        let tab = self.tab.filter(|&tab| tab != self.usual_tab());
        pairs.extend(tab.map(|tab| format!("view={}", tab.name())));
        if self.mode != Mode::default() {
            pairs.push(format!("mode={}", self.mode.name()));
        }
        Ok(pairs.join("&"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_route_reads_back_even_when_escaped() {
        let route = Route {
            content: Some(Content::Model("a -> b # ž&=".into())),
            lesson: Some("class-a".into()),
            tab: Some(Tab::Run),
            mode: Mode::Embed,
        };
        let fragment = route.fragment().unwrap();
        for spelling in [
            format!("#{fragment}&later=1"),
            format!("{fragment})."),
            fragment.replace('=', "%3D").replace('&', "%26"),
            fragment.replace('&', "&amp;"),
        ] {
            assert_eq!(Route::parse(&spelling), route);
        }
    }

    #[test]
    fn a_link_cut_in_its_key_is_cut_off() {
        assert_eq!(
            Route::parse("#mod").content,
            Some(Content::Unreadable(LinkError::CutOff))
        );
        assert_eq!(Route::parse("#"), Route::default());
    }
}
