//! Random C programs. Most of their loops are of the kind that people write, so that many end.

use fastrand::Rng;

/// Each is `void f(int n, int m)`, and takes its data from `nondet()` and an array.
pub(crate) fn random_programs(seed: u64, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    Vec::from_iter((0..count).map(|_| Writer::new(rng.fork()).program()))
}

const SHARED: [&str; 5] = ["n", "m", "a", "b", "c"];
const INDICES: [&str; 3] = ["i", "j", "k"];
const HELPERS: &str = "int half(int x) { if (x < 0) return 0; return x / 2; }
void drain(int *p, int by) { while (*p > by) *p -= 1; }
";

struct Writer {
    rng: Rng,
    /// Whether it goes beyond linear arithmetic and division by constants.
    is_wild: bool,
    indices: usize,
    loops: usize,
    labels: usize,
    /// How many more statements may hold others.
    budget: usize,
}

impl Writer {
    fn new(mut rng: Rng) -> Self {
        Self {
            is_wild: rng.u8(..4) == 0,
            budget: rng.usize(1..7),
            rng,
            indices: 0,
            loops: 0,
            labels: 0,
        }
    }

    fn one_of(&mut self, words: &[&'static str]) -> &'static str {
        words[self.rng.usize(..words.len())]
    }

    fn program(mut self) -> String {
        let a = self.one_of(&["0", "1", "n"]);
        let b = self.one_of(&["0", "2", "m", "n + m"]);
        let of = self.one_of(&["unsigned", "int", "int"][usize::from(!self.is_wild)..]);
        let body = [self.repetition(), self.block()];
        let first = self.rng.usize(..2);
        let body = format!("{}{}", body[first], body[1 - first]);
        let helpers = if self.is_wild { HELPERS } else { "" };
        format!(
            "{helpers}void f(int n, int m) {{\nint a = {a}, b = {b};\n{of} c = 0;\n{body}out:;\n}}\n"
        )
    }

    fn variable(&mut self) -> &'static str {
        self.one_of(
            &[
                &SHARED[..],
                &INDICES[..self.indices],
                &INDICES[..self.indices],
            ]
            .concat(),
        )
    }

    fn value(&mut self) -> String {
        let (x, y, small) = (self.variable(), self.variable(), self.rng.u8(1..4));
        match self.rng.u8(..if self.is_wild { 22 } else { 14 }) {
            0..=4 => x.into(),
            5 | 6 => self.rng.i8(-1..5).to_string(),
            7 => format!("{x} + {small}"),
            8 => format!("{x} - {small}"),
            9 => format!("{x} + {y}"),
            10 => format!("{x} - {y}"),
            11 => format!("{} * {x}", self.one_of(&["2", "3", "-1"])),
            12 => format!(
                "{x} {} {}",
                self.one_of(&["/", "%"]),
                self.one_of(&["2", "3", "-2"])
            ),
            13 => format!("({x} + {y}) / 2"),
            14 | 15 => format!(
                "({x} {} {y})",
                self.one_of(&["*", "*", "/", "%", "&", "|", "^"])
            ),
            16 => format!("({x} {} {small})", self.one_of(&["<<", ">>", "&"])),
            17 => format!(
                "({x} & {})",
                if small == 1 {
                    format!("-{x}")
                } else {
                    format!("({x} - 1)")
                }
            ),
            18 => format!("({} ? {x} : {y})", self.comparison()),
            19 => format!("({})", self.test()),
            20 => format!("{}({x})", self.one_of(&["half", "abs"])),
            _ => format!("{}({x}, {y})", self.one_of(&["min", "max"])),
        }
    }

    fn comparison(&mut self) -> String {
        let sign = self.one_of(&["<", "<", "<=", ">", ">", ">=", "==", "!="]);
        format!("{} {sign} {}", self.variable(), self.value())
    }

    fn test(&mut self) -> String {
        match self.rng.u8(..12) {
            0 | 1 => "nondet()".into(),
            2 => format!("data[0] {} {}", self.one_of(&["<", "=="]), self.variable()),
            3 => format!("{} && {}", self.comparison(), self.test()),
            4 => format!("!({} || {})", self.comparison(), self.test()),
            5 => format!("{} % 2 == {}", self.variable(), self.rng.i8(-1..2)),
            _ => self.comparison(),
        }
    }

    fn block(&mut self) -> String {
        (0..self.rng.usize(..3)).map(|_| self.statement()).collect()
    }

    fn statement(&mut self) -> String {
        let x = if self.rng.u8(..8) == 0 {
            self.variable()
        } else {
            self.one_of(&SHARED)
        };
        let kind = self.rng.u8(..if self.budget > 0 { 22 } else { 11 });
        self.budget -= usize::from(kind >= 11);
        match kind {
            0..=3 => format!(
                "{x}{};\n",
                self.one_of(&["++", "++", "--", " += 2", " -= 3"])
            ),
            4..=6 => format!(
                "{x} {} {};\n",
                self.one_of(&["=", "=", "+=", "-="]),
                self.value()
            ),
            7 => format!(
                "{x} {};\n",
                self.one_of(&["*= 2", "/= 2", "= 0", "= nondet()"])
            ),
            8 if self.is_wild => {
                format!("drain(&{}, {});\n", self.one_of(&["a", "b"]), self.value())
            }
            8..=10 => {
                let jumps = ["return", "goto out", "break", "break", "continue"];
                let jump = self.one_of(&jumps[..if self.loops > 0 { 5 } else { 2 }]);
                format!("if ({}) {jump};\n", self.test())
            }
            11..=13 => format!(
                "if ({}) {{\n{}}} else {{\n{}}}\n",
                self.test(),
                self.statement(),
                self.block()
            ),
            14 => {
                let (value, first, second) = (self.value(), self.block(), self.block());
                let last = self.block();
                format!(
                    "switch ({value}) {{\ncase 0:\n{first}case 2:\n{second}break;\ndefault:;\n{last}}}\n"
                )
            }
            _ => self.repetition(),
        }
    }

    fn body(&mut self) -> String {
        self.loops += 1;
        let body = self.block() + &self.statement();
        self.loops -= 1;
        body
    }

    fn repetition(&mut self) -> String {
        if self.indices < INDICES.len() && self.rng.bool() {
            return self.counting();
        }
        let (x, y) = (self.one_of(&SHARED), self.variable());
        let (test, change) = match self.rng.u8(..9) {
            0..=2 => (format!("{x} > 0"), format!("{x}--;\n")),
            3 | 4 => (
                format!("{x} < {y}"),
                format!("{x} += {};\n", self.rng.u8(1..3)),
            ),
            5 => (format!("{x} > 0 && nondet()"), format!("{x}--;\n")),
            6 => (
                format!("{x} {}", self.one_of(&["> 0", "> 1", "!= 0"])),
                format!("{x} /= 2;\n"),
            ),
            7 => (format!("{x}-- > {y}"), String::new()),
            _ => (self.test(), self.statement()),
        };
        match self.rng.u8(..6) {
            0 => format!("do {{\n{change}{}}} while ({test});\n", self.body()),
            1 => {
                self.labels += 1;
                let label = format!("again{}", self.labels);
                format!(
                    "{label}:;\n{change}{}if ({test}) goto {label};\n",
                    self.block()
                )
            }
            _ => format!("while ({test}) {{\n{change}{}}}\n", self.body()),
        }
    }

    fn counting(&mut self) -> String {
        let (i, bound) = (INDICES[self.indices], self.value());
        let head = match self.rng.u8(..8) {
            0..=2 => format!("{i} = 0; {i} < {bound}; {i}++"),
            3 => format!("{i} = {}; {i} <= {bound}; {i} += 2", self.variable()),
            4 | 5 => format!("{i} = {bound}; {i} > 0; {i}--"),
            6 => format!("{i} = 1; {i} < {bound}; {i} *= 2"),
            _ => format!("{i} = {bound}; {i} > 0; {i} /= 2"),
        };
        self.indices += 1;
        let body = self.body();
        self.indices -= 1;
        format!("for (int {head}) {{\n{body}}}\n")
    }
}
