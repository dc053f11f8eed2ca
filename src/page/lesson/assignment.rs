//! Where a sheet comes from, and the slide of it that is open.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::Serialize;

use super::{Sheet, Slide, Task, practice};
use crate::format::link::{self, LinkError};
use crate::model::Model;

/// As in `#sheet=homework`.
pub(crate) const HOMEWORK: &str = "homework";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum SheetId {
    Course,
    /// The one that is shipped beside the course.
    Homework,
    /// Someone's own, as it is packed in its link.
    Linked(Rc<str>),
    /// A single slide, packed likewise.
    Exercise(Rc<str>),
    /// By its seed.
    Practice(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place {
    pub sheet: SheetId,
    /// Counted from 0.
    pub slide: usize,
}

#[derive(Debug)]
pub(crate) struct OpenSheet {
    pub id: SheetId,
    pub sheet: Sheet,
    /// For each slide, the name of its attempt in the browser's storage.
    pub keys: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Assignment {
    pub open: Rc<OpenSheet>,
    pub at: usize,
    start: OnceCell<Model>,
}

impl PartialEq for Assignment {
    fn eq(&self, other: &Self) -> bool {
        self.place() == other.place()
    }
}

thread_local! {
    static COURSE: Rc<OpenSheet> =
        OpenSheet::shipped(SheetId::Course, include_str!("../../../www/lessons/course.json"));
}

impl Place {
    pub fn lesson(slide: usize) -> Self {
        let sheet = SheetId::Course;
        Self { sheet, slide }
    }

    pub fn of_lesson(name: &str) -> Option<Self> {
        let course = OpenSheet::course();
        let slide = course.sheet.slides.iter().position(|it| it.name == name)?;
        Some(Self::lesson(slide))
    }
}

impl OpenSheet {
    pub fn course() -> Rc<Self> {
        COURSE.with(Rc::clone)
    }

    /// An error is a message for the user.
    pub fn of(id: &SheetId) -> Result<Rc<Self>, String> {
        Ok(match id {
            SheetId::Course => Self::course(),
            SheetId::Homework => {
                let json = include_str!("../../../www/lessons/homework.json");
                Self::shipped(SheetId::Homework, json)
            }
            SheetId::Linked(packed) => Self::own(Sheet::unpack(packed)?)?,
            SheetId::Exercise(packed) => Self::exercise(packed).map_err(|it| it.to_string())?,
            &SheetId::Practice(seed) => Self::new(id.clone(), practice::deal(seed)),
        })
    }

    /// It is packed afresh, as mail may have broken its link over lines.
    pub fn own(sheet: Sheet) -> Result<Rc<Self>, String> {
        Ok(Self::new(SheetId::Linked(sheet.packed()?.into()), sheet))
    }

    fn shipped(id: SheetId, json: &str) -> Rc<Self> {
        Self::new(id, Sheet::read(json).expect("the tests read it"))
    }

    fn exercise(packed: &str) -> Result<Rc<Self>, LinkError> {
        let slide: Slide =
            serde_json::from_str(&link::unpack(packed)?).map_err(|_| LinkError::UnknownExercise)?;
        let id = SheetId::Exercise(slide.packed()?.into());
        let (title, slides) = ("Exercise".into(), vec![slide]);
        Ok(Self::new(id, Sheet { title, slides }))
    }

    fn new(id: SheetId, sheet: Sheet) -> Rc<Self> {
        let key = |(at, slide): (usize, &Slide)| match &id {
            SheetId::Course => format!("lesson.{}", slide.name),
            // Packed text ends in its checksum.
            SheetId::Exercise(packed) => {
                let end = &packed[packed.len().saturating_sub(24)..];
                format!("exercise.{}.{end}", packed.len())
            }
            SheetId::Practice(seed) => format!("practice.{seed}.{at}"),
            // So an attempt outlasts a new link with other captions, or in another order.
            SheetId::Homework | SheetId::Linked(_) => {
                let is_twin = |other: &&Slide| other.question() == slide.question();
                let twins = sheet.slides[..at].iter().filter(is_twin).count();
                let digest = digest(&(&sheet.title, slide.question()));
                format!("sheet.{digest}.{twins}")
            }
        };
        let keys = sheet.slides.iter().enumerate().map(key).collect();
        Rc::new(Self { id, sheet, keys })
    }

    /// Names the whole sheet in the browser's storage.
    pub fn key(&self) -> String {
        digest(&self.keys)
    }

    pub fn place(&self, slide: usize) -> Place {
        let sheet = self.id.clone();
        Place { sheet, slide }
    }
}

/// FNV-1a of its JSON. Stored keys hold these, so it must never change.
fn digest(value: &impl Serialize) -> String {
    let json = serde_json::to_vec(value).expect("it has only string keys");
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", json.iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

impl Assignment {
    /// A slide beyond the end is the last.
    pub fn new(open: Rc<OpenSheet>, at: usize) -> Rc<Self> {
        let at = at.min(open.sheet.slides.len() - 1);
        let start = OnceCell::new();
        Rc::new(Self { open, at, start })
    }

    /// The slide's model. A failure is not remembered, as the text's reader may be still to load.
    pub fn start(&self) -> Option<&Model> {
        self.start.get().or_else(|| {
            let model = self.slide().model.parse().ok()?;
            Some(self.start.get_or_init(|| model))
        })
    }

    pub fn slides(&self) -> &[Slide] {
        &self.open.sheet.slides
    }

    pub fn slide(&self) -> &Slide {
        &self.slides()[self.at]
    }

    pub fn task(&self) -> Option<&Task> {
        self.slide().task.as_ref()
    }

    pub fn key(&self) -> &str {
        &self.open.keys[self.at]
    }

    pub fn place(&self) -> Place {
        self.open.place(self.at)
    }

    pub fn is_lesson(&self) -> bool {
        self.open.id == SheetId::Course
    }

    /// The slide that lies `offset` places on, if there is one.
    pub fn neighbour(&self, offset: isize) -> Option<Place> {
        let to = self.at.checked_add_signed(offset)?;
        (to < self.slides().len()).then(|| self.open.place(to))
    }
}
