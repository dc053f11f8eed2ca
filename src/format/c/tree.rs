//! The syntax tree.

use std::rc::Rc;

use dashu_int::IBig;
use rustc_hash::FxHashSet;

use crate::format::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Type {
    /// Its size only decides whether a mixed operation is unsigned, and what `sizeof` gives.
    Integer {
        bytes: usize,
        is_unsigned: bool,
    },
    Bool,
    Float {
        bytes: usize,
    },
    Pointer(Rc<Type>),
    Array(Rc<Type>, Option<usize>),
    /// With the type of its result.
    Function(Rc<Type>),
    /// One of [`Unit::structs`]. A type that the text does not define is one without fields.
    Struct(usize),
    /// `void`, a union or a bit-field.
    Opaque,
}

impl Type {
    pub const CHAR: Self = Self::integer(1, false);
    pub const INT: Self = Self::integer(4, false);
    pub const LONG: Self = Self::integer(8, false);
    pub const SIZE: Self = Self::integer(8, true);

    pub const fn integer(bytes: usize, is_unsigned: bool) -> Self {
        Self::Integer { bytes, is_unsigned }
    }

    pub fn pointer(self) -> Self {
        Self::Pointer(Rc::new(self))
    }

    /// What a pointer or an array leads to.
    pub fn element(&self) -> Option<&Self> {
        match self {
            Self::Pointer(element) | Self::Array(element, _) => Some(element),
            _ => None,
        }
    }

    /// Whether its values are whole numbers. An address counts in elements.
    pub fn is_followed(&self) -> bool {
        matches!(self, Self::Integer { .. } | Self::Bool) || self.element().is_some()
    }

    pub fn is_unsigned(&self) -> bool {
        matches!(self, Self::Integer { is_unsigned, .. } if *is_unsigned)
    }

    pub fn bytes(&self) -> Option<usize> {
        match self {
            Self::Integer { bytes, .. } | Self::Float { bytes } => Some(*bytes),
            Self::Bool => Some(1),
            Self::Pointer(_) => Some(8),
            Self::Array(element, length) => element.bytes()?.checked_mul((*length)?),
            _ => None,
        }
    }

    pub fn depth(&self) -> usize {
        match self {
            Self::Pointer(inner) | Self::Array(inner, _) | Self::Function(inner) => {
                inner.depth() + 1
            }
            _ => 0,
        }
    }
}

pub(super) struct Expression<'a> {
    pub form: Form<'a>,
    pub span: Span,
    /// Of its tree.
    pub height: usize,
}

type Operand<'a> = Box<Expression<'a>>;

pub(super) enum Form<'a> {
    Number(IBig, Type),
    Float,
    /// A string, with its bytes.
    Text(Vec<u32>),
    Name(&'a str),
    Unary(&'a str, Operand<'a>),
    Binary(&'a str, Operand<'a>, Operand<'a>),
    /// With the sign before its `=`, if any. `++x` is `x += 1`.
    Assign(&'a str, Operand<'a>, Operand<'a>),
    /// `x++` or `x--`, with `+` or `-`.
    Postfix(&'a str, Operand<'a>),
    Choice(Operand<'a>, Operand<'a>, Operand<'a>),
    Call(Operand<'a>, Vec<Expression<'a>>),
    Index(Operand<'a>, Operand<'a>),
    /// `p->x` is `(*p).x`.
    Field(Operand<'a>, &'a str),
    Cast(Type, Operand<'a>),
    SizeOf(Type),
    /// Values in braces, each with the field that it names. `[…] =` names the empty one.
    List(Vec<(Option<&'a str>, Expression<'a>)>),
}

pub(super) struct Statement<'a> {
    pub action: Action<'a>,
    /// Its first token, or all of it if it holds no statement.
    pub span: Span,
}

type Body<'a> = Box<Statement<'a>>;

pub(super) enum Action<'a> {
    Evaluate(Expression<'a>),
    Declare(Vec<Declaration<'a>>),
    Block(Vec<Statement<'a>>),
    If(Expression<'a>, Body<'a>, Option<Body<'a>>),
    Loop(Box<Loop<'a>>),
    /// With the value of each of its cases. `default` has none.
    Switch(Expression<'a>, Vec<Option<Expression<'a>>>, Body<'a>),
    /// The place of a case of the nearest `switch`.
    Case(usize),
    Label(&'a str),
    Goto(&'a str),
    Break,
    Continue,
    Return(Option<Expression<'a>>),
}

pub(super) struct Loop<'a> {
    /// `for`, `while` or `do`.
    pub keyword: &'a str,
    pub first: Option<Statement<'a>>,
    pub test: Option<Expression<'a>>,
    pub next: Option<Expression<'a>>,
    pub body: Statement<'a>,
}

pub(super) struct Declaration<'a> {
    pub name: &'a str,
    pub span: Span,
    pub of: Type,
    pub storage: Storage,
    /// Those of an array.
    pub lengths: Vec<Expression<'a>>,
    pub value: Option<Expression<'a>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Storage {
    #[default]
    Plain,
    Static,
    Extern,
    Typedef,
    /// A constant of an `enum`.
    Constant,
}

#[derive(Default)]
pub(super) struct Uses<'a> {
    /// The names that are assigned to, or whose address is taken.
    pub changed: FxHashSet<&'a str>,
    pub addressed: FxHashSet<&'a str>,
    /// The names that stand somewhere without a `*` before them.
    pub bare: FxHashSet<&'a str>,
    pub starred: FxHashSet<&'a str>,
}

pub(super) struct Function<'a> {
    pub name: &'a str,
    pub span: Span,
    pub result: Type,
    pub parameters: Vec<Declaration<'a>>,
    pub body: Vec<Statement<'a>>,
    pub uses: Uses<'a>,
}

/// A whole text.
#[derive(Default)]
pub(super) struct Unit<'a> {
    pub functions: Vec<Function<'a>>,
    /// What stands outside every function: declarations, and perhaps bare statements.
    pub outside: Vec<Statement<'a>>,
    pub uses: Uses<'a>,
    /// The fields of each.
    pub structs: Vec<Vec<(&'a str, Type)>>,
}

impl<'a> Unit<'a> {
    /// The function whose runs are counted, unless the bare statements are.
    pub fn entry(&self) -> Option<&Function<'a>> {
        let is_bare = |statement: &Statement| match &statement.action {
            Action::Declare(_) => false,
            Action::Block(inner) => !inner.is_empty(),
            _ => true,
        };
        let main = self.functions.iter().find(|it| it.name == "main");
        main.or(self.functions.last())
            .filter(|_| !self.outside.iter().any(is_bare))
    }
}
