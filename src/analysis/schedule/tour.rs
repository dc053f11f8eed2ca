//! Closed walks as items of a schedule. Each takes what is `inside` a state on first coming there.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::terrain::Terrain;
use crate::algebra::{Polynomial, Sparse, sum};
use crate::analysis::endless::euler_order;
use crate::certificate::schedule::Item;
use crate::model::{Component, simple_cycles};

pub(super) type Inside<'a> = &'a mut dyn FnMut(usize) -> Vec<Item>;

/// A short one from `home` that meets each of `parts`, or with no parts a shortest cycle.
pub(super) fn past(
    terrain: &Terrain,
    component: &Component,
    home: usize,
    parts: &[Component],
    inside: Inside,
) -> Option<Vec<Item>> {
    let ends = |edge: usize| &terrain.vass.transitions[edge];
    let mut order = Vec::new();
    let here = |order: &[usize]| order.last().map_or(home, |&edge| ends(edge).target);
    if parts.is_empty() {
        let leaving = (component.transitions.iter()).filter(|&&edge| ends(edge).source == home);
        order.push(*leaving.min_by_key(|&&edge| ends(edge).target != home)?);
    }
    let mut unmet = Vec::from_iter(parts);
    let has = |part: &Component, state| part.states.binary_search(&state).is_ok();
    while !unmet.is_empty() {
        let is_new = |state| unmet.iter().any(|part| has(part, state));
        order.extend(terrain.path(here(&order), &is_new)?);
        unmet.retain(|part| !has(part, here(&order)));
    }
    order.extend(terrain.path(here(&order), &|state| state == home)?);
    Some(along(terrain, home, &order, inside))
}

/// The one from `home` that takes each edge as often as the connected multi-cycle `counts` does.
pub(super) fn of_counts(
    terrain: &Terrain,
    home: usize,
    counts: Sparse,
    inside: Inside,
) -> Vec<Item> {
    let ends = |edge: usize| &terrain.vass.transitions[edge];
    let (mut once, mut extras) = (Vec::new(), FxHashMap::<usize, Vec<Item>>::default());
    for (mut cycle, mut times) in simple_cycles(&terrain.vass, &counts) {
        // One round of each cycle keeps the walk connected. A loop is not needed for that.
        if cycle.len() > 1 {
            once.extend(cycle.iter().map(|&edge| (edge, IBig::ONE)));
            times -= 1;
        }
        let first = cycle.iter().position(|&edge| ends(edge).source == home);
        cycle.rotate_left(first.unwrap_or(0));
        let body = cycle.iter().map(|&edge| terrain.item(edge)).collect();
        let at = extras.entry(ends(cycle[0]).source).or_default();
        at.extend(repeated(Polynomial::constant(times), body));
    }
    let mut order = match once.is_empty() {
        true => Vec::new(),
        false => euler_order(&terrain.vass, &sum(once)),
    };
    let first = order.iter().position(|&edge| ends(edge).source == home);
    order.rotate_left(first.unwrap_or(0));
    along(terrain, home, &order, &mut |state| {
        [extras.remove(&state).unwrap_or_default(), inside(state)].concat()
    })
}

fn along(terrain: &Terrain, home: usize, order: &[usize], inside: Inside) -> Vec<Item> {
    let mut items = inside(home);
    for &edge in order {
        items.push(terrain.item(edge));
        items.extend(inside(terrain.vass.transitions[edge].target));
    }
    // A loop of this multi-cycle is often the one that is repeated inside it.
    items.dedup_by(|next, earlier| {
        let (more, body) = match &*next {
            Item::Repeat(count, body) => (count.clone(), &body[..]),
            once => (Polynomial::constant(1), std::slice::from_ref(once)),
        };
        let count = match &*earlier {
            Item::Repeat(count, same) if same == body => count + &more,
            once if std::slice::from_ref(once) == body => &more + &Polynomial::constant(1),
            _ => return false,
        };
        *earlier = Item::Repeat(count, body.to_vec());
        true
    });
    items
}

/// `body` so many times, as simply as that can be written. Neither has an index.
pub(super) fn repeated(count: Polynomial, body: Vec<Item>) -> Vec<Item> {
    match &body[..] {
        _ if count.is_zero() || body.is_empty() => Vec::new(),
        _ if count == Polynomial::constant(1) => body,
        [Item::Repeat(inner, same), rest @ ..] if rest.is_empty() || rest == same => {
            let once = Polynomial::constant(u8::from(!rest.is_empty()));
            vec![Item::Repeat(&count * &(inner + &once), same.clone())]
        }
        _ => vec![Item::Repeat(count, body)],
    }
}
