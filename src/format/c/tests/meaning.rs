//! What C means, by the cost of whole runs. Each figure is worked out by hand.

use fastrand::Rng;

use super::agreement::assert_agreement;
use super::reading;
use crate::format::c::interpreter::{Machine, Stop};
use crate::model::program::Value;

/// With every input at 10.
fn cost(source: &str) -> u64 {
    assert_agreement(source, &mut Rng::with_seed(0));
    let reading = reading(source);
    let mut machine = Machine::new(&reading, |_| 10.into());
    let stop = machine.run(&reading.flow, 1000, |_| 1.into());
    assert_eq!(stop, Some(Stop::Ended), "{source}");
    machine.cost()
}

fn unknowns(source: &str) -> Vec<Value> {
    let program = reading(source).program;
    let all = program.steps.iter().flat_map(|step| &step.unknowns);
    all.map(|unknown| unknown.value.clone()).collect()
}

#[test]
fn operators_have_their_values() {
    for (expression, value) in [
        ("2 + 3 * 4 - n / 3", 11),
        ("20 + -n / 3", 17),
        ("20 + -n % 3", 19),
        ("20 + n % -3", 21),
        ("20 + (-n >> 2)", 17),
        ("1 << 2 + 1", 8),
        ("n & 7 | 4 ^ 1", 7),
        ("~-n", 9),
        ("!n + !!n + (n > 3 == 1) + (n && 0 || 5)", 3),
        ("n < 3 ? 1 : n < 20 ? 2 : 3", 2),
        ("(n++, n++) + 1", 12),
        ("(n -= 3) * 2", 14),
        ("'c' - 'a' + '\\n' + 010 + 0x10 + 0b11 + 1UL", 40),
        ("sizeof(int) + sizeof n++ + n + sizeof \"abc\"", 22),
        ("(_Bool) n + abs(3 - n) + max(n, 12) + min(n, 12)", 30),
        ("(-1 < 1u) + 2 * (-1L < 1u)", 2),
        ("(int) (3u - n) + 10", 3),
        ("strlen(\"ab\" \"c\\x41\\0d\")", 4),
    ] {
        let source = format!("int k = {expression}; while (k > 0) k--;");
        assert_eq!(cost(&source), value, "{expression}");
    }
}

#[test]
fn statements_and_declarations_have_their_meanings() {
    for (source, expected) in [
        ("do n--; while (n > 20);", 1),
        ("do { n--; continue; } while (n > 0);", 10),
        ("for (;;) if (--n < 5) break;", 6),
        ("top: if (n-- > 7) goto top;", 3),
        ("goto in; while (n > 0) { n -= 2; in: n--; }", 3),
        (
            "switch (n) { case 9: n = 0; default: n++; case 1: n++; break; case 2: n = 0; } while (n--);",
            12,
        ),
        (
            "while (n > 0) switch (n--) { case 5: continue; case 4: break; case 3: n = 0; }",
            8,
        ),
        ("int k = 3; { int k = 8; k++; } while (k--);", 3),
        ("enum { A, B = 5, C }; for (int i = A; i < C; i++);", 6),
        (
            "int a[] = {1, 2, 3}; for (int i = 0; i < sizeof a / sizeof a[0]; i++);",
            3,
        ),
        (
            "#define N 3\n#define SQUARE(x) x * x\n#ifdef N\nint k = SQUARE(N + 1);\n#else\n?\n#endif\nwhile (k--);",
            7,
        ),
        (
            "int next(void) { static int k = 2; return k++; } int main() { while (next() < 5); }",
            3,
        ),
        (
            "void down(int k) { while (k > 0) k--; } void f(int n) { down(n); down(n - 4); }",
            16,
        ),
        (
            "int g = 4; int take(int k) { g--; return k; } void f() { while (take(g) > 0); }",
            4,
        ),
        (
            "void swap(int *p, int *q) { int t = *p; *p = *q; *q = t; } void f(int n) { int k = 2; swap(&k, &n); while (n--); }",
            2,
        ),
        (
            "void f(int *a, int n) { for (int *p = a; p < a + n; p += 2); }",
            5,
        ),
        ("void f(int *left) { while (*left > 0) --*left; }", 10),
        (
            "struct P { int x, y; }; void f() { struct P p = {.y = 4}, q = p; q.y++; while (p.x < q.y) p.x++; }",
            5,
        ),
        (
            "void f(Vector *v) { for (int i = 0; i < v->size; i++) v->items[i] = 0; }",
            10,
        ),
        (
            "void f(const char *s) { for (int i = 0; i < strlen(s); i++) putchar(s[i]); }",
            10,
        ),
        (
            "int main() { int n = 0; scanf(\"%d\", &n); while (n--) if (n == 6) exit(1); }",
            4,
        ),
        ("for (int i = 0; i < strlen(s); i++) count[s[i]]++;", 10),
        (
            "char s[99], t[99]; scanf(\"%s %s\", s, t); for (int i = 0; i < strlen(s) + strlen(t); i++);",
            20,
        ),
        ("void f(int n) { assert(n < 5); while (n--); }", 0),
        (
            "int main() { int k = 2; while (k--); } void other(int n) { while (n--); }",
            2,
        ),
    ] {
        assert_eq!(cost(source), expected, "{source}");
    }
}

#[test]
fn what_is_not_free_is_never_data() {
    for source in [
        "while (n > 0) n = n / m;",
        "while (n > 0) n &= n - 1;",
        "for (int i = 0; i < strlen(s); i++) s[i + 1] = 'a';",
        "for (int i = 0; i < strlen(s); i++) strcat(s, t);",
        "void f(double a[]) { double x = a[0]; while (x > 0); }",
        "for (double x = 0; x < n; x += 0.5);",
        "for (int i = 0; i < sqrt(n); i++);",
        "void f(size_t n) { for (size_t i = 0; i < n - 1; i++); }",
        "void f(Number n) { while (n > 0) n--; }",
        "union { int a, b; } u; u.a = 3; while (u.b) u.a--;",
        "int i, j, *p = &j; for (i = 0; i < n; i++) { *p = 0; p = &i; }",
        "int k = 3, *p = 0; p = &k; while (*p > 0) k--;",
        "int i; int *all[] = {&i}; for (i = 0; i < n; i++) *all[0] = 0;",
        "int i; struct { int *p; } s = {&i}; for (i = 0; i < n; i++) clear(s.p);",
        "void f(Stack *a, Stack *b) { while (a->top > 0) { a->top--; b->top++; } }",
        "void f(int *n, int a[]) { for (int i = 0; i < *n; i++) a[i] = 9; }",
        "void f() { Stack *s = malloc(8); s->top = 3; while (s->top > 0) s->top--; }",
        "void f(char *s) { for (int i = 0; i < strlen(s); i++) s[i + 1] = 'a'; }",
        "void f(int *a) { for (char *p = (char *) a; p < (char *) (a + 1); p++); }",
    ] {
        let unknowns = unknowns(source);
        assert!(unknowns.contains(&Value::Unfollowed), "{source}");
        assert!(
            !unknowns.iter().any(|it| matches!(it, Value::Data(_))),
            "{source}"
        );
    }
}

#[test]
fn elements_and_what_undefined_functions_give_are_data() {
    for source in [
        "while (a[i] > 0) i++;",
        "void f(double a[], double key) { while (a[i] > key) i++; }",
        "void f(Node *p) { while (p != NULL) p = p->next; }",
        "while (n > 0) get(&n);",
        "while (n > 0) scanf(\"%d\", &n);",
        "void f(int (*more)(void)) { while (more()); }",
    ] {
        let unknowns = unknowns(source);
        assert!(!unknowns.is_empty(), "{source}");
        assert!(
            unknowns.iter().all(|it| matches!(it, Value::Data(_))),
            "{source}"
        );
    }
}
