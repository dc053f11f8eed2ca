use super::{listing, reading};

fn steps(source: &str) -> Vec<String> {
    listing(&reading(source).program)
}

#[test]
fn a_branch_on_data_that_no_loop_feels_is_sliced_away() {
    let source = "void sort(int a[], int n) {
        for (int i = 0; i < n; i++)
            if (a[i] > a[i + 1]) { int t = a[i]; a[i] = a[i + 1]; a[i + 1] = t; }
    }";
    let expected = [
        "start -> for2 [] i = 0",
        "for2 ->* for2 [n - i - 1] i = i + 1",
        "for2 -> end [-n + i]",
    ];
    assert_eq!(steps(source), expected);
}
