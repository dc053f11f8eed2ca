//! All that is on show of a model, as a link or a slide says it. `docs/sharing.md` lists the keys.

use super::{Marks, Scene, State, Tab, scene_keys};
use crate::page::lesson::{Assignment, Goal, Slide};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Staging {
    /// `None` leaves it to the slide.
    pub tab: Option<Tab>,
    /// Without its view and its assignment.
    pub scene: Scene,
    pub selection: Marks,
    /// The transition whose effect is ready to move in Geometry.
    pub varied: Option<usize>,
}

impl Staging {
    pub fn parse(keys: &str) -> Self {
        let mut staging = Self::default();
        for (key, value) in keys.split('&').filter_map(|pair| pair.split_once('=')) {
            staging.read(key, value);
        }
        staging
    }

    /// A key or a value that is not understood is passed over.
    pub fn read(&mut self, key: &str, value: &str) {
        match key {
            "view" if value == "decomposition" => self.tab = Some(Tab::Proof),
            "view" => self.tab = Tab::from_name(value),
            "vary" => self.varied = scene_keys::index(value),
            "states" => self.selection.states = scene_keys::read_places(value),
            "transitions" => self.selection.transitions = scene_keys::read_places(value),
            _ => _ = scene_keys::read(&mut self.scene, key, value),
        }
    }

    pub fn keys(&self) -> String {
        let mut pairs = Vec::from_iter(self.tab.map(|tab| format!("view={}", tab.name())));
        pairs.extend(scene_keys::write(&self.scene));
        pairs.extend(self.varied.map(|t| format!("vary={}", t + 1)));
        let Marks {
            states,
            transitions,
            ..
        } = &self.selection;
        pairs.extend(scene_keys::write_places("states", states));
        pairs.extend(scene_keys::write_places("transitions", transitions));
        pairs.join("&")
    }

    pub fn on_screen(state: &State) -> Self {
        Self {
            tab: Some(state.scene.tab),
            scene: Scene {
                assignment: None,
                tab: Tab::default(),
                ..state.scene.clone()
            },
            selection: state.plotted_selection().cloned().unwrap_or_default(),
            varied: state.varied(),
        }
    }

    /// What a slide opens on.
    pub fn of_slide(slide: &Slide) -> Self {
        let mut staging = Self::parse(&slide.scene);
        let usual = match slide.goal() {
            Some(Goal::RankingFunction) => Tab::Proof,
            _ => Tab::default(),
        };
        staging.tab.get_or_insert(usual);
        (staging.scene.is_excursion, staging.scene.paragraph) = (false, 0);
        staging
    }

    /// What the page opens on, with this slide or with none.
    pub fn given(assignment: Option<&Assignment>) -> Self {
        Self::of_slide(assignment.map_or(&Slide::default(), Assignment::slide))
    }

    /// Keys that name a view say everything. Any others add to what is given.
    pub fn over(self, given: &Self) -> Self {
        if self.tab.is_some() {
            return self;
        }
        let mut both = Self::parse(&format!("{}&{}", given.keys(), self.keys()));
        both.tab = self.varied.map(|_| Tab::Geometry).or(both.tab);
        both
    }

    /// As little as says the same [`Self::over`] `given`.
    pub fn beyond(self, given: &Self) -> Self {
        let view_alone = Self {
            tab: self.tab,
            ..Self::default()
        };
        match given {
            _ if *given == self => Self::default(),
            _ if *given == view_alone => Self { tab: None, ..self },
            _ => self,
        }
    }
}
