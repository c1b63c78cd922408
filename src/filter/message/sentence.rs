//! The text of a message, with the options in it still to be spelled.

use bstr::ByteSlice;

use super::option::{OptionName, Setting};

/// How much of a user's text a message shows.
const SHOWN: usize = 60;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sentence(Vec<Segment>);

/// What a [`Message`](super::Message) is about, for a program to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MessageKind {
    /// The options cannot be run.
    Usage,
    /// An option has no effect.
    IgnoredOption,
    /// Opening or reading an input failed. [`io_kind`](super::Message::io_kind) says how.
    Io,
    /// A record, or a whole input, is not what its format or its letters call for.
    Malformed,
    /// A field that an option names does not exist, or an option is needed to name one.
    Fields,
    /// A record or a log is too large to hold.
    TooLarge,
    /// Something was guessed about an input, or the input may not be what the options say.
    Guess,
    /// The effort ran out, and so an answer is not proven.
    EffortSpent,
    /// A list was cut at a limit.
    LimitReached,
    /// The rows are right, but they may mislead.
    Caveat,
    /// A fault of this library.
    Internal,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Segment {
    /// The same in every message about one cause.
    Fixed(&'static str),
    Variable(String),
    /// To be given together.
    Settings(Vec<Setting>),
    /// Has no text. It marks the message as one of this kind.
    Kind(MessageKind),
}

/// Joins literals, strings, numbers, options, settings, a kind and other wordings.
macro_rules! wording {
    ($($phrase:expr),* $(,)?) => {{
        let mut wording = $crate::filter::message::Sentence::default();
        $($crate::filter::message::Phrase::append_to($phrase, &mut wording);)*
        wording
    }};
}
pub(in crate::filter) use wording;

pub trait Phrase {
    fn append_to(self, wording: &mut Sentence);
}

macro_rules! phrases {
    ($($type:ty => |$value:ident| $segments:expr,)*) => {$(
        impl Phrase for $type {
            fn append_to(self, wording: &mut Sentence) {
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
    MessageKind => |kind| [Segment::Kind(kind)],
    Sentence => |wording| wording.0,
}

impl From<&'static str> for Sentence {
    fn from(text: &'static str) -> Self {
        wording![text]
    }
}

impl Sentence {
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
            Segment::Variable(text) => on_one_line(text),
            Segment::Settings(settings) => on_one_line(&spell(settings)),
            Segment::Kind(_) => String::new(),
        };
        self.0.iter().map(text).collect()
    }

    pub(super) fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.0.iter().flat_map(|segment| match segment {
            Segment::Settings(settings) => &settings[..],
            _ => &[],
        })
    }

    pub(super) fn kind(&self) -> Option<MessageKind> {
        self.0.iter().find_map(|segment| match segment {
            Segment::Kind(kind) => Some(*kind),
            _ => None,
        })
    }

    /// What all messages about the same cause have in common.
    pub fn cause(&self) -> Self {
        Self(self.0.iter().filter(|at| !matches!(at, Segment::Variable(_))).cloned().collect())
    }
}

/// Only a message's own words may break its line.
pub(super) fn on_one_line(text: &str) -> String {
    text.replace('\n', "\\x0a")
}

/// The start of a user's text, in quotes.
pub fn quoted(text: impl AsRef<[u8]>) -> String {
    match text.as_ref() {
        text if text.len() > SHOWN => format!("{:?}", [&text[..SHOWN], b"..."].concat().as_bstr()),
        text => format!("{:?}", text.as_bstr()),
    }
}
