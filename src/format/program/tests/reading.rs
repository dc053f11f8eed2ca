//! Programs, and the VASS that each becomes.

use crate::format::text;
use crate::format::{program, read};
use crate::testing::model;

const FIXTURE: &str = include_str!("../../../../tests/fixtures/program-v1.vass");

#[track_caller]
fn assert_becomes(program: &str, vass: &str) {
    let mut compiled = text::parse(&format!("program\n{program}")).unwrap();
    compiled.model.loops = None;
    assert_eq!(compiled.model, model(vass), "{}", text::write(&compiled));
}

#[test]
fn each_loop_is_a_state_and_a_straight_line_one_transition() {
    assert_becomes(
        "input x, y\nloop {\nx -= 1\nloop { y--; t++; z++ }\nloop { t--; y++ }\n}",
        "counters x y t z\nstart loop3 x=n y=n\nloop3 -> loop5 x-1\n\
         loop5 -> loop5 y-1 t+1 z+1\nloop5 -> loop6\nloop6 -> loop6 t-1 y+1\nloop6 -> loop3",
    );
}

#[test]
fn a_merged_step_still_cannot_go_below_zero() {
    assert_becomes(
        "loop { x -= 2; x += 3; y++; y-- }",
        "counters x y\nstart\nloop2 -> loop2 x+1 if x >= 2",
    );
}

#[test]
fn branches_in_a_loop_are_loops_with_guards() {
    assert_becomes(
        "input x\nwhile x > 0 {\nx--\nif y == 0 { y++ }\nelse { y-- }\n}",
        "counters x y\nstart x=n\nwhile3 -> while3 x-1 y+1 if y = 0\nwhile3 -> while3 x-1 y-1",
    );
}

#[test]
fn all_branches_end_in_one_state_and_a_last_test_is_left_out() {
    assert_becomes(
        "choose { x++ } or { x += 2 } or { while x > 0 { x-- } }",
        "counters x\nstates choose2 while2 end\nstart choose2\nchoose2 -> end x+1\n\
         choose2 -> end x+2\nchoose2 -> while2\nwhile2 -> while2 x-1",
    );
}

#[test]
fn changes_too_large_for_one_effect_stay_apart() {
    assert_becomes(
        "x += 2147483647; x += 1",
        "counters x\nstart line2\nline2 -> line2.2 x+2147483647\nline2.2 -> end x+1",
    );
}

#[test]
fn other_spellings_mean_the_same() {
    let plain = model("program\ninput x, y\nwhile x > 0 && y != 1 { x -= 1; y += 2 }; y -= 1");
    for other in [
        "PROGRAM: Title // a note\r\ninput x y\r\nWhile (0 < x) and (y ≠ 1) { x = x − 1; y = 2 + y }; --y",
        "\u{feff}program \"a; b\"\ninput x; input y\nwhile (x ≥ 1 && y != 1) {x--;y:=y+2;} y--;",
    ] {
        assert_eq!(model(other), plain, "{other}");
    }
}

#[test]
fn a_keyword_can_name_a_variable() {
    let source = "program\ninput loop, n\nloop { loop -= 1; if++; n-- }";
    let mut document = text::parse(source).unwrap();
    assert_eq!(document.model.counters, ["loop", "n", "if"]);
    document.model.loops = None;
    assert_eq!(text::parse(&text::write(&document)), Ok(document));
}

#[test]
fn a_state_called_program_is_still_a_state() {
    for source in [
        "program -> q",
        "# a note\nProgram → q",
        "program-1 -> q",
        "counters x\nprogram --(1)--> q",
        "program --()--> q",
        "programs -> q",
    ] {
        assert!(!program::begins(source), "{source}");
        assert_eq!(model(source).transitions.len(), 1);
    }
}

#[test]
fn a_file_is_kept_as_the_text_that_it_is() {
    let imported = read(FIXTURE.as_bytes(), "multiply.txt").unwrap();
    assert_eq!(imported.source(), FIXTURE);
    let document = imported.document.unwrap();
    assert_eq!(document.title.as_deref(), Some("Multiply"));
    let lines = document.model.loops.iter().flatten().map(|each| each.line);
    assert_eq!(Vec::from_iter(lines), [4, 6, 7, 9]);
}

#[test]
fn every_transition_has_a_line_to_light() {
    let model = model(FIXTURE);
    let map = text::SourceMap::of(FIXTURE, &model);
    for t in 0..model.transitions.len() {
        assert!(map.transitions.iter().any(|&(_, other)| other == t), "{t}");
    }
    let on_line_5 = map.transitions.iter().filter(|(line, _)| *line == 5);
    let effects = on_line_5.map(|&(_, t)| model.transitions[t].effect.to_vector(2));
    assert_eq!(Vec::from_iter(effects), [[-1, 0]]);
}

#[test]
fn an_anonymous_program_keeps_only_its_statements() {
    assert_eq!(
        program::anonymous("# linear\nprogram Linear; input x\n\nloop { // n times\n  x--\n}"),
        "program\n input x\nloop {\n  x--\n}\n"
    );
}

#[test]
fn a_long_program_needs_no_deep_stack_and_stays_in_proportion() {
    let run = || {
        let straight: String = (0..20_000).map(|x| format!("x{x}++\n")).collect();
        let ladder: String = (0..5_000)
            .map(|k| format!("if x == {k} {{ y++ }} else "))
            .collect();
        let nest = "loop {\n".repeat(200) + &"}".repeat(200);
        model(&format!("program\n{straight}{ladder}{{}}\n{nest}"))
    };
    let thread = std::thread::Builder::new().stack_size(128 * 1024);
    let model = thread.spawn(run).unwrap().join().unwrap();
    let changes = model.transitions.iter().map(|t| t.effect.iter().len());
    assert!(model.transitions.len() < 16_000 && changes.sum::<usize>() < 40_000);
}
