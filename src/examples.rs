//! The models in `www/examples`, for the gallery, the lessons and the tests. Each file begins
//! with its title and a comment that describes it. In C, the title is a comment too.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Example {
    /// As in `#example=NAME`. Links hold these, so they never change.
    pub name: &'static str,
    pub source: &'static str,
}

macro_rules! example {
    ($name:literal) => {
        example!($name, ".vass")
    };
    ($name:literal, $ending:literal) => {
        Example {
            name: $name,
            source: include_str!(concat!("../www/examples/", $name, $ending)),
        }
    };
}

/// What the page opens on.
pub(crate) const DEFAULT: Example = example!("quadratic");

/// The paper's models, and those that go beyond it.
const THEORY: [Example; 13] = [
    example!("linear"),
    DEFAULT,
    example!("nested-3"),
    example!("non-terminating-class-c"),
    example!("class-a"),
    example!("class-b"),
    example!("class-c"),
    example!("class-d"),
    example!("cubic-class-d"),
    example!("squaring-1"),
    example!("exponential"),
    example!("non-elementary"),
    example!("ackermann"),
];

const SYSTEMS: [Example; 5] = [
    example!("nested-loops"),
    example!("multi-pop"),
    example!("multiplication"),
    example!("shared-flag"),
    example!("vault"),
];

pub(crate) const IN_C: [Example; 4] = [
    example!("bubble-sort", ".c"),
    example!("two-stack-queue", ".c"),
    example!("string-matching", ".c"),
    example!("binary-search", ".c"),
];

/// Each with its heading in the gallery.
pub(crate) const SHELVES: [(&str, &[Example]); 3] = [
    ("From n in every counter", &THEORY),
    ("Programs and systems, from their own start", &SYSTEMS),
    ("Programs in C", &IN_C),
];

/// Those that are not [in C](IN_C).
pub(crate) fn all() -> impl Iterator<Item = Example> {
    THEORY.into_iter().chain(SYSTEMS)
}

pub(crate) fn find(name: &str) -> Option<Example> {
    all().chain(IN_C).find(|example| example.name == name)
}

impl Example {
    pub fn title(self) -> &'static str {
        self.line_after("title ")
            .or(self.line_after("program "))
            .or(self.line_after("// "))
            .unwrap_or_default()
    }

    pub fn description(self) -> &'static str {
        let in_c = || self.source.lines().nth(1)?.strip_prefix("// ");
        self.line_after("# ").or_else(in_c).unwrap_or_default()
    }

    /// The number of the paper's figure that shows it.
    pub fn figure(self) -> Option<&'static str> {
        Some(match self.name {
            "class-a" => "1a",
            "class-b" => "1b",
            "class-c" => "1c",
            "class-d" => "1d",
            "quadratic" => "2a",
            "non-terminating-class-c" => "2b",
            "linear" => "2c",
            "exponential" => "3",
            "non-elementary" => "4",
            _ => return None,
        })
    }

    fn line_after(self, prefix: &str) -> Option<&'static str> {
        let mut lines = self.source.lines();
        lines.find_map(|line| line.strip_prefix(prefix))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_example_is_the_conformance_case_of_its_name() {
        let cases = crate::testing::conformance();
        for example in all() {
            if let Some(case) = cases.iter().find(|case| case.name == example.name) {
                assert_eq!(
                    example.source.parse(),
                    Ok(case.model.clone()),
                    "{}",
                    case.name
                );
            }
            assert!(!example.title().is_empty() && example.description().ends_with('.'));
        }
        for case in &cases[..10] {
            assert!(find(&case.name).is_some());
        }
    }

    #[test]
    fn each_program_in_c_has_the_growth_that_it_describes() {
        for (example, growth) in IN_C.into_iter().zip(["Θ(n²)", "Θ(n)", "Θ(n)", "O(log n)"]) {
            let proved = crate::testing::proved(&crate::testing::model(example.source));
            let claim = &proved.start().unwrap().claim;
            assert_eq!(claim.growth_and_proviso().0, growth, "{}", example.name);
            assert!(!example.title().is_empty() && example.description().ends_with('.'));
        }
    }

    #[test]
    fn the_ackermann_like_example_is_beyond_towers() {
        let model = crate::testing::model(find("ackermann").unwrap().source);
        assert_eq!(crate::analyze(&model).unwrap().level(), Some(5));
    }
}
