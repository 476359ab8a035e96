//! The expression type, as a grammar's author writes it, and its notation in print.

use std::fmt;
use std::ops::{Add, BitOr, Div};
use std::sync::Arc;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// An expression: what a rule's body is, whether YAML or [combinators](crate::combinator) made it.
///
/// `a + b` is a sequence, `a | b` a choice and `a / b` an ordered choice. Rust binds `/` tighter
/// than `+`, so write `(a + b) / c`. `Display` prints the notation.
///
/// ```
/// use kelma::combinator::{rule, text};
///
/// assert_eq!(((text("a") + rule("s")) / text("b")).to_string(), r#""a" s / "b""#);
/// ```
#[derive(Clone, Debug)]
pub struct Expr {
    pub(crate) kind: Arc<Kind>,
    pub(crate) place: Option<Place>,
}

/// Some bytes of a text that the loader has read. Only the loader can resolve it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place {
    pub origin: usize,
    pub start: usize,
    pub end: usize,
}

/// A word of the source, and where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub place: Option<Place>,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Text(String),
    /// A rule, a class, or a primitive such as `one`.
    Name(Name),
    Column {
        table: Name,
        column: Name,
    },
    Seq(Vec<Expr>),
    Alt(Vec<Expr>),
    Ordered(Vec<Expr>),
    Repeat(Expr, Times),
    Look(Look, Expr),
    Set(Vec<(Name, Operand)>),
    Is(Vec<(Name, Test)>),
    Capture(Name, Expr),
    Spell(Name),
    Rename(Expr, Vec<(Name, Name)>),
    Scope(Expr, Name),
    Counted(Counted, usize),
    Listed(Listed, String),
}

/// SNOBOL4's primitives that take a number of letters.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Counted {
    Len,
    Pos,
    Rpos,
    Tab,
    Rtab,
}

impl Counted {
    pub const ALL: [Counted; 5] = [Counted::Len, Counted::Pos, Counted::Rpos, Counted::Tab, Counted::Rtab];

    pub fn name(self) -> &'static str {
        ["len", "pos", "rpos", "tab", "rtab"][self as usize]
    }
}

/// SNOBOL4's primitives that take a list of letters.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Listed {
    Any,
    NotAny,
    Span,
    Break,
}

impl Listed {
    pub const ALL: [Listed; 4] = [Listed::Any, Listed::NotAny, Listed::Span, Listed::Break];

    pub fn name(self) -> &'static str {
        ["any", "notany", "span", "break"][self as usize]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Times {
    Optional,
    Any,
    Some,
}

/// Which way a context condition looks, and whether it wants a match or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Look {
    pub behind: bool,
    pub negated: bool,
}

impl Look {
    pub const AHEAD: Look = Look { behind: false, negated: false };
    pub const NOT_AHEAD: Look = Look { behind: false, negated: true };
    pub const BEHIND: Look = Look { behind: true, negated: false };
    pub const NOT_BEHIND: Look = Look { behind: true, negated: true };
    pub const ALL: [Look; 4] = [Look::AHEAD, Look::NOT_AHEAD, Look::BEHIND, Look::NOT_BEHIND];

    pub fn name(self) -> &'static str {
        ["ahead", "not_ahead", "behind", "not_behind"][usize::from(self.behind) * 2 + usize::from(self.negated)]
    }
}

/// The right side of `=`.
#[derive(Debug)]
pub(crate) enum Operand {
    Values(Vec<Name>),
    Attribute(Name),
}

#[derive(Debug)]
pub(crate) enum Test {
    IsSet,
    Equals(Operand),
    /// The value is one of the words of this other attribute.
    Among(Name),
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Name { text: text.into(), place: None }
    }
}

impl From<Kind> for Expr {
    fn from(kind: Kind) -> Self {
        Expr { kind: Arc::new(kind), place: None }
    }
}

impl Expr {
    pub(crate) fn children(&self) -> &[Expr] {
        match &*self.kind {
            Kind::Seq(items) | Kind::Alt(items) | Kind::Ordered(items) => items,
            Kind::Repeat(body, _)
            | Kind::Look(_, body)
            | Kind::Capture(_, body)
            | Kind::Rename(body, _)
            | Kind::Scope(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// This expression and all within it.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let expr = stack.pop()?;
            stack.extend(expr.children().iter().rev());
            Some(expr)
        })
    }

    /// How tightly the notation binds: a choice, a sequence, a name, or a suffix.
    fn precedence(&self) -> u8 {
        match &*self.kind {
            Kind::Alt(items) | Kind::Ordered(items) if !items.is_empty() => 0,
            Kind::Seq(items) if !items.is_empty() => 1,
            Kind::Capture(..) => 2,
            _ => 3,
        }
    }

    fn at_least(&self, precedence: u8) -> String {
        if self.precedence() < precedence { format!("({self})") } else { self.to_string() }
    }

    /// The notation, with each branch of a choice on a line of its own.
    pub(crate) fn lines(&self) -> Vec<String> {
        let branches = |sign, items: &[Expr]| items.iter().map(|item| format!("{sign} {}", item.at_least(1))).collect();
        match &*self.kind {
            Kind::Alt(items) if items.len() > 1 => branches('|', items),
            Kind::Ordered(items) if items.len() > 1 => branches('/', items),
            _ => vec![self.to_string()],
        }
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $kind:ident) => {
        impl $trait for Expr {
            type Output = Expr;

            fn $method(self, right: Expr) -> Expr {
                let mut items = match &*self.kind {
                    Kind::$kind(items) => items.clone(),
                    _ => vec![self],
                };
                items.push(right);
                Kind::$kind(items).into()
            }
        }
    };
}

operator!(Add, add, Seq);
operator!(BitOr, bitor, Alt);
operator!(Div, div, Ordered);

/// A text in the notation's quotes.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\t', r"\t"))
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = |Name { text, .. }: &Name| {
            if !text.is_empty() && text.chars().all(char::is_alphanumeric) { text.clone() } else { quoted(text) }
        };
        match self {
            Operand::Values(values) => write!(f, "{}", values.iter().map(value).format("|")),
            Operand::Attribute(name) => write!(f, "${name}"),
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |items: &[Expr], sign, precedence| items.iter().map(|item| item.at_least(precedence)).join(sign);
        match &*self.kind {
            Kind::Text(text) if text == " " => f.write_str("_"),
            Kind::Text(text) => f.write_str(&quoted(text)),
            Kind::Name(name) => write!(f, "{name}"),
            Kind::Column { table, column } => write!(f, "{table}.{column}"),
            Kind::Seq(items) if items.is_empty() => f.write_str("\"\""),
            Kind::Alt(items) | Kind::Ordered(items) if items.is_empty() => f.write_str("fail"),
            Kind::Seq(items) => f.write_str(&join(items, " ", 2)),
            Kind::Alt(items) => f.write_str(&join(items, " | ", 1)),
            Kind::Ordered(items) => f.write_str(&join(items, " / ", 1)),
            Kind::Repeat(body, Times::Optional) => write!(f, "{}?", body.at_least(3)),
            Kind::Repeat(body, Times::Any) => write!(f, "{}*", body.at_least(3)),
            Kind::Repeat(body, Times::Some) => write!(f, "{}+", body.at_least(3)),
            Kind::Look(look, body) => write!(f, "{}({body})", look.name()),
            Kind::Set(settings) => {
                write!(f, "{{{}}}", settings.iter().map(|(name, value)| format!("{name}={value}")).format(" "))
            }
            Kind::Is(tests) => {
                let test = |(name, test): &(Name, Test)| match test {
                    Test::IsSet => name.to_string(),
                    Test::Equals(value) => format!("{name}={value}"),
                    Test::Among(list) => format!("{name} in ${list}"),
                };
                write!(f, "is({})", tests.iter().map(test).format(" "))
            }
            Kind::Capture(name, body) => write!(f, "{name}:{}", body.at_least(3)),
            Kind::Spell(name) => write!(f, "${name}"),
            Kind::Rename(body, pairs) => {
                write!(f, "rename({body}{})", pairs.iter().map(|(from, to)| format!(", {from} -> {to}")).format(""))
            }
            Kind::Scope(body, scope) => write!(f, "{} as {scope}", body.at_least(3)),
            Kind::Counted(primitive, count) => write!(f, "{}({count})", primitive.name()),
            Kind::Listed(primitive, letters) => write!(f, "{}({})", primitive.name(), quoted(letters)),
        }
    }
}
