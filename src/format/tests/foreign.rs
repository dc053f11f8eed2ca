use super::*;

#[test]
fn another_tools_file_gets_one_line_that_names_its_format() {
    for (text, format) in [
        (
            "{ a comment }\nPLACE\n a, b;\nMARKING a: 1;\nTRANSITION t\nCONSUME a: 1;\nPRODUCE b: 1;",
            "LoLA",
        ),
        (
            "PLACE a; MARKING a: 1; TRANSITION t CONSUME a: 1; PRODUCE;",
            "LoLA",
        ),
        ("# a comment\nnet n\ntr t [0,2] a*2 -> b\npl a (1)", "Tina"),
        (
            "p 30.0 50.0 a 1 n\nt 90.0 50.0 t 0 w n\ne a t 1 n\nh n",
            "Tina",
        ),
        (
            "// a comment\n.type LPN\n.places\na\n.transitions\nt\n.flows\nt: {a} -> {}",
            "APT",
        ),
        (
            "PEP\r\nPTNet\r\nFORMAT_N\r\nPL\r\n1\"a\"M1\r\nTR\r\n1\"t\"\r\nPT\r\n1>1",
            "PEP",
        ),
        (
            ".model m\n.dummy t\n.graph\na t\n.marking {a}\n.end",
            "Petrify",
        ),
        ("|0|\n|\nf 0 1 0 1 0 0 0\na 1 1.0 1.0 1.0 1.0 0", "GreatSPN"),
        (
            "<project name='n'><gspn name='g'><nodes/></gspn></project>",
            "GreatSPN",
        ),
        (
            "<?xml version='1.0'?><workspaceElements><cpnet/></workspaceElements>",
            "CPN Tools",
        ),
    ] {
        assert_one_message(text, format);
        assert_refused(text, "PNML");
    }
}

#[test]
fn a_text_with_states_named_like_their_keywords_keeps_its_own_errors() {
    assert_one_message("counters x\ntr -> pl y+1\nPLACE -> TRANSITION", "line 2");
}
