//! The names that labels may use: TAPAAL's constants, and the sorts, values and variables of a
//! high-level net. A sort with one value is as good as the dot.

use rustc_hash::FxHashMap;

use super::element::Element;

enum Sort {
    Dot,
    Named(String),
    Coloured,
}

impl Sort {
    fn of(sort: Option<Element>) -> Self {
        let Some(sort) = sort else {
            return Self::Coloured;
        };
        match (sort.name(), sort.attribute("declaration")) {
            ("dot", _) => Self::Dot,
            ("usersort", Some(name)) => Self::Named(name.into()),
            ("cyclicenumeration" | "finiteenumeration", _) if sort.children().count() == 1 => {
                Self::Dot
            }
            _ => Self::Coloured,
        }
    }
}

#[derive(Default)]
pub(super) struct Declarations {
    /// Whether TAPAAL says that the net has no colours. It still writes `1'dot` on every arc.
    pub is_uncoloured: bool,
    /// `None` for one that has two values.
    constants: FxHashMap<String, Option<String>>,
    sorts: FxHashMap<String, Sort>,
    /// The sort of each value and variable.
    terms: FxHashMap<String, Sort>,
}

impl Declarations {
    pub fn add_constant(&mut self, constant: Element) {
        if let (Some(name), Some(value)) = (constant.property("name"), constant.value()) {
            let known = self.constants.entry(name.into());
            known
                .or_insert_with(|| Some(value.into()))
                .take_if(|known| known != value);
        }
    }

    pub fn add_sorts(&mut self, declaration: Element) {
        for declared in declaration.descendants() {
            let Some(id) = declared.attribute("id") else {
                continue;
            };
            let sort = Sort::of(declared.children().next());
            match declared.name() {
                "namedsort" => {
                    let values = declared.descendants().filter(|v| v.name() == "feconstant");
                    for value in values.filter_map(|value| value.attribute("id")) {
                        self.terms.insert(value.into(), Sort::Named(id.into()));
                    }
                    self.sorts.insert(id.into(), sort);
                }
                "variabledecl" => drop(self.terms.insert(id.into(), sort)),
                "namedoperator" => drop(self.terms.insert(id.into(), Sort::Coloured)),
                _ => {}
            }
        }
    }

    /// The constant's value, or `text` if it names none.
    pub fn expand<'a>(&'a self, text: &'a str) -> &'a str {
        let value = self.constants.get(text).and_then(Option::as_deref);
        value.unwrap_or(text)
    }

    pub fn is_dot_sort(&self, sort: Option<Element>) -> bool {
        self.is_dot(&Sort::of(sort))
    }

    /// Whether the value or variable can only be the dot.
    pub fn is_dot_term(&self, name: &str) -> bool {
        let sort = self.terms.get(name);
        sort.map_or(name == "dot", |sort| self.is_dot(sort))
    }

    fn is_dot<'a>(&'a self, mut sort: &'a Sort) -> bool {
        const MOST_RENAMINGS: usize = 20;
        for _ in 0..MOST_RENAMINGS {
            let Sort::Named(name) = sort else { break };
            match self.sorts.get(name) {
                Some(meant) => sort = meant,
                None => return name.eq_ignore_ascii_case("dot"),
            }
        }
        matches!(sort, Sort::Dot)
    }
}
