//! The names of the options.

use crate::filter::option_table::option_table;

macro_rules! option_names {
    ($($section:literal { $($option:ident $name:literal $(($($value:tt)*))? => $info:expr;)* })*) => {
        /// An option of a [`Filter`](crate::filter::Filter). The command's manual describes each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum OptionName {
            $($(#[doc = concat!("`", $name, "`")] $option,)*)*
        }

        impl OptionName {
            /// Its name, with hyphens between words.
            #[must_use]
            pub fn name(self) -> &'static str {
                match self { $($(Self::$option => $name,)*)* }
            }

            /// The option that has this [`name`](Self::name).
            #[must_use]
            pub fn from_name(name: &str) -> Option<Self> {
                match name { $($($name => Some(Self::$option),)*)* _ => None }
            }
        }
    };
}

option_table!(option_names);

/// An option as a message names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Setting {
    /// The option.
    pub option: OptionName,
    /// The value that the message speaks of, if any.
    pub value: Option<String>,
}

impl OptionName {
    pub(in crate::filter) fn set_to(self, value: impl ToString) -> Setting {
        Setting { option: self, value: Some(value.to_string()) }
    }

    pub(in crate::filter) fn without_value(self) -> Setting {
        Setting { option: self, value: None }
    }
}
