//! Statements, as jumps.

use super::memory::Place;
use super::{Label, Lowered, Lowering, Value};
use crate::format::c::flow::{Instruction, Source};
use crate::format::c::tree::{Action, Expression, Loop, Statement, Type};
use crate::format::diagnostic::{Mistake, Span, cite};

impl<'a> Lowering<'a> {
    pub(super) fn statements(&mut self, statements: &'a [Statement<'a>]) -> Lowered<()> {
        statements.iter().try_for_each(|it| self.statement(it))
    }

    fn statement(&mut self, Statement { action, span }: &'a Statement<'a>) -> Lowered<()> {
        self.nested(span, |it| match action {
            Action::Block(inner) => it.scoped(|it| it.statements(inner)),
            Action::If(test, yes, no) => it.branch(test, yes, no.as_deref(), span),
            Action::Loop(repeated) => it.scoped(|it| it.repetition(repeated, span)),
            Action::Switch(value, cases, body) => it.switch(value, cases, body, span),
            Action::Declare(all) => it.declarations(all, span),
            _ => it.simple(action, span),
        })
    }

    fn simple(&mut self, action: &'a Action<'a>, span: &Span) -> Lowered<()> {
        if !matches!(action, Action::Case(_) | Action::Label(_)) {
            self.emit(Instruction::Statement, span);
        }
        let outside = |message: &str| Mistake::new(span.clone(), message);
        let to = match action {
            Action::Evaluate(value) => return self.effect(value),
            Action::Case(case) => {
                let label = self.frame().cases.last().expect("the parser saw it")[*case];
                self.place(label, span);
                return Ok(());
            }
            Action::Label(name) => return self.named_place(name, span),
            Action::Goto(name) => self.goto(name, span),
            Action::Break => *(self.frame().breaks.last())
                .ok_or_else(|| outside("this “break” is outside every loop and “switch”"))?,
            Action::Continue => *(self.frame().continues.last())
                .ok_or_else(|| outside("this “continue” is outside every loop"))?,
            Action::Return(Some(returned)) => {
                let value = self.value(returned)?;
                if let Some(result) = self.frame().result {
                    self.store(&Place::Variable(result), value, &returned.span)?;
                }
                self.frame().exit
            }
            _ => self.frame().exit,
        };
        self.emit(Instruction::Jump(to), span);
        Ok(())
    }

    fn named_label(&mut self, name: &'a str, span: &Span) -> Label {
        let new = (self.label(), span.clone());
        self.frame().labels.entry(name).or_insert(new).0
    }

    fn named_place(&mut self, name: &'a str, span: &Span) -> Lowered<()> {
        let label = self.named_label(name, span);
        if self.labels[label].is_some() {
            let message = format!("the label {} stands twice", cite(name));
            return Err(Mistake::new(span.clone(), message));
        }
        self.may_repeat = true;
        self.place(label, span);
        Ok(())
    }

    fn goto(&mut self, name: &'a str, span: &Span) -> Label {
        let label = self.named_label(name, span);
        if let Some(node) = self.labels[label] {
            let head = &mut self.flow.nodes[node];
            head.instruction = Instruction::Head(name.into());
            let start = head.span.start;
            self.enter(start, span);
        }
        label
    }

    fn enter(&mut self, start: usize, span: &Span) {
        self.loops.push(start);
        self.emit(Instruction::Enter(self.loops.len() - 1), span);
    }

    fn branch(
        &mut self,
        test: &'a Expression<'a>,
        yes: &'a Statement<'a>,
        no: Option<&'a Statement<'a>>,
        span: &Span,
    ) -> Lowered<()> {
        let (otherwise, end) = (self.label(), self.label());
        self.emit(Instruction::Statement, &test.span);
        self.require(test, otherwise)?;
        self.statement(yes)?;
        self.emit(Instruction::Jump(end), span);
        self.place(otherwise, span);
        no.map_or(Ok(()), |no| self.statement(no))?;
        self.place(end, span);
        Ok(())
    }

    fn repetition(&mut self, repeated: &'a Loop<'a>, span: &Span) -> Lowered<()> {
        let (head, next, exit) = (self.label(), self.label(), self.label());
        let test = |it: &mut Self| {
            let test = repeated.test.as_ref();
            it.emit(Instruction::Statement, test.map_or(span, |test| &test.span));
            test.map_or(Ok(()), |test| it.require(test, exit))
        };
        self.statements(repeated.first.as_slice())?;
        self.may_repeat = true;
        self.labels[head] = Some(self.flow.nodes.len());
        let name = format!("{}{}", repeated.keyword, self.line(span.start));
        self.emit(Instruction::Head(name), span);
        if repeated.keyword != "do" {
            test(self)?;
        }
        self.enter(span.start, span);
        self.frame().breaks.push(exit);
        self.frame().continues.push(next);
        self.statement(&repeated.body)?;
        self.frame().breaks.pop();
        self.frame().continues.pop();
        self.place(next, span);
        if let Some(next) = &repeated.next {
            self.emit(Instruction::Statement, &next.span);
            self.effect(next)?;
        }
        if repeated.keyword == "do" {
            test(self)?;
        }
        self.emit(Instruction::Jump(head), span);
        self.place(exit, span);
        Ok(())
    }

    fn switch(
        &mut self,
        chosen: &'a Expression<'a>,
        cases: &'a [Option<Expression<'a>>],
        body: &'a Statement<'a>,
        span: &Span,
    ) -> Lowered<()> {
        self.emit(Instruction::Statement, &chosen.span);
        let value = self.value(chosen)?;
        let linear = self.number(&value, &chosen.span);
        let of = Some(value.of).filter(|of| of.is_followed());
        let of = of.unwrap_or(Type::INT);
        let value = Value::new(
            self.computed(Source::Linear(linear), of.clone(), &chosen.span),
            of,
        );
        let labels = Vec::from_iter(cases.iter().map(|_| self.label()));
        let exit = self.label();
        let mut default = exit;
        for (case, &label) in cases.iter().zip(&labels) {
            let Some(case) = case else {
                default = label;
                continue;
            };
            let (own, other) = (self.value(case)?, self.label());
            self.compare("==", &value, &own, (label, other), &chosen.span);
            self.place(other, span);
        }
        self.emit(Instruction::Jump(default), span);
        self.frame().breaks.push(exit);
        self.frame().cases.push(labels);
        self.statement(body)?;
        self.frame().breaks.pop();
        self.frame().cases.pop();
        self.place(exit, span);
        Ok(())
    }
}
