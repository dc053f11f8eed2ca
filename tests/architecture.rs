//! Invariants of `docs/architecture.md` that the compiler does not enforce.

use std::path::{Path, PathBuf};

/// The checker and all that it may call, so that nothing comes in by way of another module.
const TRUSTED: [&str; 5] = ["certificate", "model", "algebra", "notation", "parts"];
/// Ways to reach a search or a solver without writing `crate::`, and floating point.
const FORBIDDEN: [&str; 7] = [
    "analysis", "analyze", "Runner", "minilp", "microlp", "f32", "f64",
];

/// The files of a module, without its tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    if path.file_stem().is_some_and(|name| name == "tests") {
        return Vec::new();
    }
    match std::fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// What the code names that the checker must not use.
fn trespasses(source: &str) -> Vec<&str> {
    let is_boundary = |c: char| !c.is_alphanumeric() && c != '_';
    let mut found = Vec::new();
    for code in source.lines().filter_map(|line| line.split("//").next()) {
        let modules = code.split("crate::").skip(1);
        let modules = modules.filter_map(|path| path.split(is_boundary).next());
        found.extend(modules.filter(|module| !TRUSTED.contains(module)));
        found.extend(
            code.split(is_boundary)
                .filter(|word| FORBIDDEN.contains(word)),
        );
    }
    found
}

#[test]
fn the_checker_imports_no_analysis_and_no_solver() {
    for module in TRUSTED {
        for file in sources(&Path::new("src").join(module)) {
            let source = std::fs::read_to_string(&file).unwrap();
            assert_eq!(trespasses(&source), [""; 0], "{}", file.display());
        }
    }
}

#[test]
fn each_way_to_import_one_is_noticed() {
    for line in [
        "use crate::run::Search;",
        "use crate::{model::Model, run};",
        "use super::super::analysis::classify;",
        "let problem = minilp::Problem::new(direction);",
    ] {
        assert!(!trespasses(line).is_empty(), "{line}");
    }
}
