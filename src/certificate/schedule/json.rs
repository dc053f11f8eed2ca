//! Schedules and rounds in JSON, where variables have names. `docs/report.md` has the form.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

use super::formula::read;
use super::{Count, Item, MOST_DEPTH, Names, Powers, Round, Schedule, written};
use crate::algebra::Polynomial;
use crate::certificate::{ProofError, ensure};

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum WrittenItem {
    Transition(usize),
    Repeat {
        repeat: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        index: Option<String>,
        body: Vec<WrittenItem>,
    },
    Powers {
        powers_of: u32,
        below: String,
        falling: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        index: Option<String>,
        body: Vec<WrittenItem>,
    },
}

#[derive(Serialize, Deserialize)]
struct WrittenSchedule<Body> {
    n: String,
    from: u64,
    body: Vec<Body>,
}

#[derive(Serialize, Deserialize)]
struct WrittenRound<Body> {
    needs: Vec<(usize, String)>,
    from: u64,
    body: Vec<Body>,
}

pub(crate) fn text(polynomial: &Polynomial, names: &Names) -> String {
    written(polynomial, names, "*", |k| format!("^{k}"))
}

pub(crate) fn write_body<C: Count>(body: &[Item<C>], names: &Names) -> Vec<WrittenItem> {
    let write = |item: &Item<C>| match item {
        Item::Transition(t) => WrittenItem::Transition(*t),
        Item::Repeat(count, body) => {
            let (inside, limit) = (names.inside(body), text(count.limit(), names));
            let (index, body) = (inside.index().map(String::from), write_body(body, &inside));
            match count.powers() {
                None => WrittenItem::Repeat {
                    repeat: limit,
                    index,
                    body,
                },
                Some(powers) => WrittenItem::Powers {
                    powers_of: powers.base,
                    below: limit,
                    falling: powers.is_falling,
                    index,
                    body,
                },
            }
        }
    };
    body.iter().map(write).collect()
}

pub(crate) fn read_body<C: Count>(
    body: &[Value],
    names: &Names,
) -> Result<Vec<Item<C>>, ProofError> {
    ensure!(names.0.len() <= MOST_DEPTH + 1, "repeats nest too deeply");
    let malformed = || {
        ProofError::new(
            "an item is a transition's number, or has `repeat`, `body` and perhaps `index`",
        )
    };
    let read_item = |item: &Value| {
        if let Some(t) = item.as_u64().and_then(|t| t.try_into().ok()) {
            return Ok(Item::Transition(t));
        }
        let index = (item["index"].as_str()).filter(|name| name.starts_with(char::is_alphabetic));
        let base = item["powers_of"].as_u64().and_then(|it| it.try_into().ok());
        let powers = base.zip(item["falling"].as_bool());
        let powers = powers.map(|(base, is_falling)| Powers { base, is_falling });
        let (limit, fields) = powers.map_or(("repeat", 2), |_| ("below", 4));
        let is_whole =
            item.as_object().map(|it| it.len()) == Some(fields + usize::from(index.is_some()));
        let (Some(limit), Some(body), true) =
            (item[limit].as_str(), item["body"].as_array(), is_whole)
        else {
            return Err(malformed());
        };
        let count = C::new(read(limit, names)?, powers).ok_or_else(malformed)?;
        let inside = Names([&names.0[..], &[index.unwrap_or_default().into()]].concat());
        Ok(Item::Repeat(count, read_body(body, &inside)?))
    };
    body.iter().map(read_item).collect()
}

impl Serialize for Schedule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = &Names::of_scale("m");
        let written = WrittenSchedule {
            n: text(&self.n, names),
            from: self.from,
            body: write_body(&self.body, names),
        };
        written.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Schedule {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let WrittenSchedule { n, from, body } = Deserialize::deserialize(deserializer)?;
        let names = &Names::of_scale("m");
        Ok(Self {
            n: read(&n, names).map_err(de::Error::custom)?,
            from,
            body: read_body(&body, names).map_err(de::Error::custom)?,
        })
    }
}

impl Serialize for Round {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = &Names::of_scale("k");
        let needs = self.needs.iter().map(|(x, need)| (*x, text(need, names)));
        let written = WrittenRound {
            needs: needs.collect(),
            from: self.from,
            body: write_body(&self.body, names),
        };
        written.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Round {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let WrittenRound { needs, from, body } = Deserialize::deserialize(deserializer)?;
        let names = &Names::of_scale("k");
        let needs = needs.iter().map(|(x, need)| Ok((*x, read(need, names)?)));
        let needs: Result<_, ProofError> = needs.collect();
        Ok(Self {
            needs: needs.map_err(de::Error::custom)?,
            from,
            body: read_body(&body, names).map_err(de::Error::custom)?,
        })
    }
}
