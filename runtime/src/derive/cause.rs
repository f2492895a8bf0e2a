//! Keeps as much of a field's own error as its type and the features allow.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::ToString};
use core::any::Any;
use core::error::Error;
use core::fmt::Display;

macro_rules! causes {
    ($($variant:ident($error:ty),)*) => {
        /// The errors of `core` are held in place, so that they need no allocator.
        #[derive(Debug)]
        pub enum Cause {
            $($variant($error),)*
            #[cfg(feature = "alloc")]
            Other(Box<dyn Error + Send + Sync>),
            Unknown,
        }

        impl Cause {
            fn of_core(error: &dyn Any) -> Option<Self> {
                None$(.or_else(|| error.downcast_ref().cloned().map(Self::$variant)))*
            }

            pub(super) fn error(&self) -> Option<&(dyn Error + 'static)> {
                match self {
                    $(Self::$variant(error) => Some(error),)*
                    #[cfg(feature = "alloc")]
                    Self::Other(error) => Some(&**error),
                    Self::Unknown => None,
                }
            }
        }
    };
}

causes! {
    Address(core::net::AddrParseError),
    Bool(core::str::ParseBoolError),
    Char(core::char::ParseCharError),
    Float(core::num::ParseFloatError),
    Int(core::num::ParseIntError),
    Length(core::array::TryFromSliceError),
    Utf8(core::str::Utf8Error),
}

/// Not every error can be compared, so none is.
impl PartialEq for Cause {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Cause {}

// These hold without `alloc`, so the box must not take them away. Nothing changes an error once it is made.
impl core::panic::UnwindSafe for Cause {}
impl core::panic::RefUnwindSafe for Cause {}

/// A field's error. `Refusal(error).__cause(..)` resolves to the first of the traits below that the
/// error's type allows, since method look-up tries a value, then `&`, then `&mut`.
pub struct Refusal<E>(pub E);

pub trait KeepError {
    fn __cause(self, may_allocate: bool) -> Cause;
}

pub trait KeepMessage {
    fn __cause(self, may_allocate: bool) -> Cause;
}

pub trait KeepNothing {
    fn __cause(self, may_allocate: bool) -> Cause;
}

#[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
impl<E: Error + Send + Sync + 'static> KeepError for Refusal<E> {
    #[cold]
    fn __cause(self, may_allocate: bool) -> Cause {
        match Cause::of_core(&self.0) {
            Some(cause) => cause,
            #[cfg(feature = "alloc")]
            None if may_allocate => Cause::Other(Box::new(self.0)),
            None => Cause::Unknown,
        }
    }
}

#[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
impl<E: Display> KeepMessage for &Refusal<E> {
    #[cold]
    fn __cause(self, may_allocate: bool) -> Cause {
        #[cfg(feature = "alloc")]
        if may_allocate {
            return Cause::Other(self.0.to_string().into());
        }
        Cause::Unknown
    }
}

impl<E> KeepNothing for &mut Refusal<E> {
    fn __cause(self, _: bool) -> Cause {
        Cause::Unknown
    }
}
