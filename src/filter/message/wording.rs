//! The text of a message, with the options in it still to be spelled.

use bstr::ByteSlice;

use super::option::{OptionName, Setting};

/// How much of a user's text a message shows.
const SHOWN: usize = 60;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Wording(Vec<Segment>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Segment {
    /// The same in every message about one cause.
    Fixed(&'static str),
    Variable(String),
    /// To be given together.
    Settings(Vec<Setting>),
}

/// Joins literals, strings, numbers, options, settings and other wordings.
macro_rules! wording {
    ($($phrase:expr),* $(,)?) => {{
        let mut wording = $crate::filter::message::Wording::default();
        $($crate::filter::message::Phrase::append_to($phrase, &mut wording);)*
        wording
    }};
}
pub(in crate::filter) use wording;

pub trait Phrase {
    fn append_to(self, wording: &mut Wording);
}

macro_rules! phrases {
    ($($type:ty => |$value:ident| $segments:expr,)*) => {$(
        impl Phrase for $type {
            fn append_to(self, wording: &mut Wording) {
                let $value = self;
                wording.0.extend($segments);
            }
        }
    )*};
}

phrases! {
    &'static str => |text| [Segment::Fixed(text)],
    String => |text| [Segment::Variable(text)],
    u64 => |number| [Segment::Variable(number.to_string())],
    usize => |number| [Segment::Variable(number.to_string())],
    OptionName => |option| [Segment::Settings(vec![Setting { option, value: None }])],
    Setting => |setting| [Segment::Settings(vec![setting])],
    Vec<Setting> => |settings| [Segment::Settings(settings)],
    Wording => |wording| wording.0,
}

impl From<&'static str> for Wording {
    fn from(text: &'static str) -> Self {
        wording![text]
    }
}

impl Wording {
    /// Such as `a, b or c`.
    pub fn any_of<P: Phrase>(phrases: impl IntoIterator<Item = P>) -> Self {
        let (mut phrases, mut all) = (phrases.into_iter().peekable(), Self::default());
        while let Some(phrase) = phrases.next() {
            if !all.0.is_empty() {
                if phrases.peek().is_some() { ", " } else { " or " }.append_to(&mut all);
            }
            phrase.append_to(&mut all);
        }
        all
    }
    pub(super) fn spell(&self, spell: &dyn Fn(&[Setting]) -> String) -> String {
        let text = |segment: &Segment| match segment {
            Segment::Fixed(text) => (*text).to_owned(),
            Segment::Variable(text) => text.clone(),
            Segment::Settings(settings) => spell(settings),
        };
        self.0.iter().map(text).collect()
    }

    pub(super) fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.0.iter().flat_map(|segment| match segment {
            Segment::Settings(settings) => &settings[..],
            _ => &[],
        })
    }

    /// What all messages about the same cause have in common.
    pub fn cause(&self) -> Self {
        Self(self.0.iter().filter(|at| !matches!(at, Segment::Variable(_))).cloned().collect())
    }
}

/// The start of a user's text, in quotes.
pub fn quoted(text: impl AsRef<[u8]>) -> String {
    match text.as_ref() {
        text if text.len() > SHOWN => format!("{:?}", [&text[..SHOWN], b"..."].concat().as_bstr()),
        text => format!("{:?}", text.as_bstr()),
    }
}
