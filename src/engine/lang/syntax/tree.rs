//! A program as it is written.

use std::rc::Rc;

use crate::engine::arith::Int;
use crate::engine::lang::source::Span;

/// The global variable that holds the list or record being built.
pub const TILDE: &str = "~";

#[derive(Clone)]
pub enum Variable {
    /// One of the `locals` of the function that lies `up` levels out from here.
    Local {
        up: usize,
        index: usize,
    },
    Global(Rc<str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
}

impl Operator {
    pub const ALL: [Operator; 13] = {
        use Operator::*;
        [Add, Subtract, Multiply, Divide, Modulo, Power, Equal, Unequal, Less, AtMost, Greater, AtLeast, In]
    };

    #[inline]
    pub fn is_comparison(self) -> bool {
        self as u8 >= Operator::Equal as u8
    }

    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "mod", "^", "=", "<>", "<", "<=", ">", ">=", "in"][self as usize]
    }
}

pub struct Expression {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    Integer(Int),
    Float(f64),
    Bool(bool),
    Char(char),
    Text(String),
    Variable(Variable),
    /// `None` is a hole.
    List(Vec<Option<Expression>>),
    /// The first entry, perhaps the second, and the last.
    Range(Vec<Expression>),
    Record(Vec<Field>),
    /// A list or record whose entries refer to it as `~`.
    SelfReferring(Box<Expression>),
    /// The cycles, as a list of lists.
    Permutation(Box<Expression>),
    Function(Box<Definition>),
    /// Operations from left to right. A long sum or product is one node, so it costs no depth.
    Operations(Box<Expression>, Vec<(Operator, Expression)>),
    Negation(Box<Expression>),
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Call(Box<Call>),
    Select(Box<Selection>),
    IsBound(Box<Target>),
}

/// A name and its value.
pub type Field = (Expression, Expression);

pub struct Call {
    pub function: Expression,
    pub arguments: Vec<Expression>,
    pub options: Vec<Field>,
    /// For `Info` and `Assert`: so many arguments decide whether the others are evaluated at all.
    pub deciding: Option<usize>,
}

pub struct Selection {
    pub container: Expression,
    pub selector: Selector,
    pub key: Expression,
}

/// After `rows{…}`, a further selection applies to each row: `M{[1, 2]}[3]` is part of a column. `depth` counts
/// those sublists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selector {
    /// `list[position]`
    Entry { depth: u8 },
    /// `list{positions}`
    Sublist { depth: u8 },
    /// `record.name`, `record.(name)` and `group.1`
    Component,
}

impl Selector {
    pub const ENTRY: Selector = Selector::Entry { depth: 0 };
}

/// What can be assigned to.
pub enum Target {
    Variable(Variable),
    Part(Box<Selection>, Span),
}

pub struct Statement {
    pub action: Action,
    pub span: Span,
    /// It ends in `;;`.
    pub silent: bool,
}

pub type Block = Vec<Statement>;

pub enum Action {
    Evaluate(Expression),
    Assign { target: Target, value: Expression },
    Unbind(Target),
    If { branches: Vec<(Expression, Block)>, otherwise: Block },
    For { variable: Variable, collection: Expression, body: Block },
    While { condition: Expression, body: Block },
    Repeat { body: Block, until: Expression },
    Return(Option<Expression>),
    Break,
    Continue,
    Help(String),
    Quit,
}

pub struct Definition {
    /// The parameters come first.
    pub locals: Vec<Local>,
    pub parameters: usize,
    /// The last parameter collects the remaining arguments.
    pub variadic: bool,
    pub body: Block,
}

pub struct Local {
    pub name: Rc<str>,
    /// An inner function uses it.
    pub is_captured: bool,
    /// `Unbind` may take its value away again.
    pub is_unbound: bool,
}
