//! From statements to their control flow, in one pass. Open blocks are kept on a stack.

use std::collections::BTreeSet;

use super::assignment::{self, OPERATORS};
use super::condition::Condition;
use super::flow::Flow;
use super::idioms;
use super::step::Step;
use super::tokens::{Kind, Token, Tokens};
use super::variables::Variables;
use crate::format::diagnostic::{MOST_MISTAKES, Mistake, cite};
use crate::format::limits;

/// What a block's closing brace has to do. The numbers are places of the flow.
enum Block {
    Loop {
        head: usize,
    },
    While {
        head: usize,
        exit: usize,
    },
    Then {
        otherwise: usize,
        join: Option<usize>,
    },
    Else {
        join: usize,
    },
    Choice {
        fork: usize,
        join: Option<usize>,
    },
    /// Its first line has a mistake.
    Broken,
}

pub(super) struct Reader<'a> {
    tokens: Tokens<'a>,
    /// Where the next statement begins.
    at: usize,
    /// Each with its opening brace.
    open: Vec<(Block, Token<'a>)>,
    pub flow: Flow,
    pub variables: Variables<'a>,
    pub inputs: BTreeSet<usize>,
    /// The line of each loop.
    pub loops: Vec<usize>,
}

impl<'a> Reader<'a> {
    pub fn read(tokens: Tokens<'a>, flow: Flow) -> Result<Self, Vec<Mistake>> {
        match Self::read_past_mistakes(tokens, flow) {
            (reader, mistakes) if mistakes.is_empty() => Ok(reader),
            (_, mistakes) => Err(mistakes),
        }
    }

    pub fn read_past_mistakes(tokens: Tokens<'a>, mut flow: Flow) -> (Self, Vec<Mistake>) {
        let mut reader = Self {
            tokens,
            at: flow.place(),
            open: Vec::new(),
            flow,
            variables: Variables::default(),
            inputs: BTreeSet::new(),
            loops: Vec::new(),
        };
        let mut mistakes = Vec::new();
        while mistakes.len() <= MOST_MISTAKES {
            let first = reader.tokens.take();
            if first.kind == Kind::End {
                let braces = reader.open.iter().map(|(_, brace)| brace);
                mistakes.extend(braces.map(|brace| brace.mistake("this “{” is never closed")));
                break;
            }
            if let Err(mistake) = reader.statement(&first) {
                mistakes.push(mistake);
                reader.recover(&first);
            }
            let size = limits::PROGRAM_STEPS.check_at(reader.flow.steps, &first.span);
            if let Err(too_large) =
                size.and(limits::NESTING.check_at(reader.open.len(), &first.span))
            {
                mistakes.push(too_large);
                break;
            }
        }
        (reader, mistakes)
    }

    /// Goes on after a mistake, with the braces still matched.
    fn recover(&mut self, first: &Token<'a>) {
        if first.is("{") {
            return self.open.push((Block::Broken, first.clone()));
        }
        self.tokens.skip_statement();
        if let Some(brace) = self.tokens.eat_below("{") {
            self.open.push((Block::Broken, brace));
        }
    }

    fn statement(&mut self, first: &Token<'a>) -> Result<(), Mistake> {
        // A keyword is a variable wherever it is changed like one.
        if first.kind == Kind::Word
            && let Some(operator) = self.tokens.eat(&OPERATORS)
        {
            return self.change(first, &operator);
        }
        match &*first.text.to_ascii_lowercase() {
            _ if first.kind == Kind::Break => Ok(()),
            "++" | "--" if self.tokens.peek().kind == Kind::Word => {
                let variable = self.tokens.take();
                self.change(&variable, first)
            }
            "input" | "inputs" => self.inputs(first),
            "skip" => self.end_of_statement(),
            "loop" => self.free_loop(first.line),
            "while" => self.while_loop(first.line),
            "if" => self.then(first.line, None),
            "choose" => self.choice(first.line, self.at, None),
            "}" => self.close(first),
            _ => Err(idioms::not_a_statement(first, &self.tokens.peek())),
        }
    }

    fn end_of_statement(&self) -> Result<(), Mistake> {
        match self.tokens.peek() {
            next if next.ends_statement() => Ok(()),
            next => Err(next.instead_of("“;” or the end of the line")),
        }
    }

    fn begin(&mut self, statement: &'static str, line: usize) {
        self.flow.places[self.at].statement = Some((statement, line));
    }

    fn change(&mut self, variable: &Token<'a>, operator: &Token) -> Result<(), Mistake> {
        let step = assignment::read(variable, operator, &mut self.tokens, &mut self.variables)?;
        self.begin("line", variable.line);
        self.at = self.flow.after(self.at, step);
        self.end_of_statement()
    }

    fn inputs(&mut self, keyword: &Token) -> Result<(), Mistake> {
        if !self.open.is_empty() {
            return Err(keyword
                .mistake("inputs get their value at the start, so list them outside every block"));
        }
        loop {
            let name = self.tokens.peek();
            let counter = self.variables.number(&name)?;
            if !self.inputs.insert(counter) {
                return Err(name.mistake(format!("{} is an input already", cite(name.text))));
            }
            self.variables.raise(counter);
            self.tokens.take();
            if self.tokens.eat(&[","]).is_none() && self.tokens.peek().ends_statement() {
                return Ok(());
            }
        }
    }

    fn brace(&mut self) -> Result<Token<'a>, Mistake> {
        let brace = self.tokens.eat_below("{");
        brace.ok_or_else(|| self.tokens.peek().instead_of("“{”"))
    }

    /// A loop's own place, and the step that counts an entry of its body.
    fn head(&mut self, statement: &'static str, line: usize) -> (usize, Step) {
        self.at = self.flow.after(self.at, Step::default());
        self.begin(statement, line);
        self.flow.places[self.at].is_loop = true;
        let mut entry = Step::on(line);
        entry.enters.push(self.loops.len());
        self.loops.push(line);
        (self.at, entry)
    }

    fn free_loop(&mut self, line: usize) -> Result<(), Mistake> {
        let brace = self.brace()?;
        let (head, entry) = self.head("loop", line);
        self.at = self.flow.after(head, entry);
        self.open.push((Block::Loop { head }, brace));
        Ok(())
    }

    fn while_loop(&mut self, line: usize) -> Result<(), Mistake> {
        let condition = Condition::read(&mut self.tokens, &mut self.variables)?;
        let brace = self.brace()?;
        let (head, entry) = self.head("while", line);
        let [holds, exit] = condition.branch(&mut self.flow, line, head);
        self.at = self.flow.after(holds, entry);
        self.open.push((Block::While { head, exit }, brace));
        Ok(())
    }

    /// After `else`, it has the `join` of the `if` before.
    fn then(&mut self, line: usize, join: Option<usize>) -> Result<(), Mistake> {
        let condition = Condition::read(&mut self.tokens, &mut self.variables)?;
        let brace = self.brace()?;
        self.begin("if", line);
        let [holds, otherwise] = condition.branch(&mut self.flow, line, self.at);
        self.at = holds;
        self.open.push((Block::Then { otherwise, join }, brace));
        Ok(())
    }

    fn choice(&mut self, line: usize, fork: usize, join: Option<usize>) -> Result<(), Mistake> {
        let brace = self.brace()?;
        if join.is_none() {
            self.begin("choose", line);
        }
        self.at = self.flow.after(fork, Step::on(line));
        self.open.push((Block::Choice { fork, join }, brace));
        Ok(())
    }

    /// Ends a branch at the place where the branches meet, which the first one makes.
    fn arrive(&mut self, join: Option<usize>) -> usize {
        let join = join.unwrap_or_else(|| self.flow.place());
        self.flow.connect(self.at, join, Step::default());
        join
    }

    /// Goes on from a new place, so that places come in the order in which runs reach them.
    fn leave(&mut self, place: usize, step: Step) -> Result<(), Mistake> {
        self.at = self.flow.after(place, step);
        Ok(())
    }

    fn close(&mut self, brace: &Token<'a>) -> Result<(), Mistake> {
        let Some((block, _)) = self.open.pop() else {
            return Err(brace.mistake("this “}” closes no block"));
        };
        match block {
            Block::Loop { head } => {
                self.arrive(Some(head));
                self.leave(head, Step::on(brace.line))
            }
            Block::While { head, exit } => {
                self.arrive(Some(head));
                self.leave(exit, Step::default())
            }
            Block::Then { otherwise, join } => {
                let join = self.arrive(join);
                self.at = otherwise;
                self.otherwise(join)
            }
            Block::Else { join } => {
                self.arrive(Some(join));
                self.leave(join, Step::default())
            }
            Block::Choice { fork, join } => {
                let arrived = self.arrive(join);
                match self.tokens.eat_below("or") {
                    Some(or) => self.choice(or.line, fork, Some(arrived)),
                    None if join.is_some() => self.leave(arrived, Step::default()),
                    None => Err(brace.mistake("a “choose” needs a second block: “} or { … }”")),
                }
            }
            Block::Broken => {
                if (self
                    .tokens
                    .eat_below("else")
                    .or_else(|| self.tokens.eat_below("or")))
                .is_some()
                {
                    self.recover(brace);
                }
                Ok(())
            }
        }
    }

    fn otherwise(&mut self, join: usize) -> Result<(), Mistake> {
        if self.tokens.eat_below("else").is_none() {
            self.arrive(Some(join));
            return self.leave(join, Step::default());
        }
        if let Some(keyword) = self.tokens.eat(&["if"]) {
            return self.then(keyword.line, Some(join));
        }
        let brace = self.brace()?;
        self.open.push((Block::Else { join }, brace));
        Ok(())
    }
}
