//! What terms stand for.

use super::{Moment, Sort};
use problems::{Literal, Value, VarId};
use std::any::Any;
use std::fmt;

/// The value of a term on a real call.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Element<'a> {
    /// An agent, a value, a counter or the like. Truth is 1, and falsehood 0.
    Number(u64),
    /// A partial assignment or a nogood.
    Literals(&'a [Literal]),
    /// Any other data, such as an order.
    Object(&'a dyn Object),
}

/// Data that can be compared and shown.
pub trait Object: Any + fmt::Display {
    fn equals(&self, other: &dyn Object) -> bool;
}

impl<T: Any + Eq + fmt::Display> Object for T {
    fn equals(&self, other: &dyn Object) -> bool {
        (other as &dyn Any)
            .downcast_ref()
            .is_some_and(|other| std::ptr::eq(self, other) || self == other)
    }
}

/// Each of these panics if the element is of another form, which is a mistake in a contract.
impl<'a> Element<'a> {
    /// See [`Self::Number`].
    #[inline]
    pub fn number(self) -> u64 {
        match self {
            Self::Number(number) => number,
            _ => panic!("an element of the contract is read as a number, and is none"),
        }
    }

    /// The agent with this number.
    #[inline]
    pub fn agent(self) -> VarId {
        VarId(self.number() as u32)
    }

    /// The value with this number.
    #[inline]
    pub fn value(self) -> Value {
        Value(self.number() as u32)
    }

    /// See [`Self::Literals`].
    #[inline]
    pub fn literals(self) -> &'a [Literal] {
        match self {
            Self::Literals(literals) => literals,
            _ => panic!("an element of the contract is read as literals, and is none"),
        }
    }

    /// See [`Self::Object`].
    #[inline]
    pub fn object<T: Any>(self) -> &'a T {
        let Self::Object(object) = self else {
            panic!("an element of the contract is read as an object, and is none")
        };
        (object as &dyn Any).downcast_ref().expect("an object of the contract is of another type")
    }
}

impl PartialEq for Element<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Literals(a), Self::Literals(b)) => a == b,
            (Self::Object(a), Self::Object(b)) => a.equals(b),
            _ => false,
        }
    }
}

macro_rules! numbers {
    ($($from:ty: $number:expr,)*) => {$(
        impl From<$from> for Element<'_> {
            #[inline]
            fn from(from: $from) -> Self {
                let number: fn($from) -> u64 = $number;
                Self::Number(number(from))
            }
        }
    )*};
}

numbers! {
    bool: u64::from,
    u32: u64::from,
    usize: |number| number as u64,
    VarId: |agent| agent.0.into(),
    Value: |value| value.0.into(),
}

/// Takes the rows of a table one by one, each without its inputs.
pub type Rows<'r> = dyn FnMut(&[Element<'_>]) + 'r;

/// Gives each symbol, by its number, a meaning.
pub trait Structure<'a> {
    fn apply(&self, symbol: usize, moment: Moment, arguments: &[Element<'_>]) -> Element<'a>;

    fn rows(&self, table: usize, moment: Moment, inputs: &[Element<'_>], visit: &mut Rows<'_>);

    /// Each element of the sort, as a row.
    fn elements(&self, sort: Sort, visit: &mut Rows<'_>);
}
