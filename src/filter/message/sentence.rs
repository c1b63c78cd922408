//! The text of a message, with the options in it still to be spelled.

use bstr::ByteSlice;

use super::option::{OptionName, Setting};

/// How much of a user's text a message shows.
const SHOWN: usize = 60;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sentence(Vec<Segment>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Segment {
    /// The same in every message about one cause.
    Fixed(&'static str),
    Variable(String),
    /// To be given together.
    Settings(Vec<Setting>),
}

/// Like `format!` with named arguments, each of which is a [`Phrase`]. A bare `name` is `name = name`.
macro_rules! sentence {
    ($template:literal $(, $name:ident $(= $phrase:expr)?)* $(,)?) => {{
        // This has the compiler check the template against the names.
        _ = || _ = format!(concat!($template) $(, $name = "")*);
        $crate::filter::message::sentence::Sentence::from_template(
            $template,
            &[$((stringify!($name), &sentence!(@phrase $name $($phrase)?))),*],
        )
    }};
    (@phrase $name:ident) => { $name };
    (@phrase $name:ident $phrase:expr) => { $phrase };
}
pub(super) use sentence;

impl Sentence {
    pub(super) fn fixed(text: &'static str) -> Self {
        Self(vec![Segment::Fixed(text)])
    }

    pub(super) fn from_template(template: &'static str, phrases: &[(&str, &dyn Phrase)]) -> Self {
        let mut sentence = Self::default();
        let mut rest = template;
        while let Some((before, after)) = rest.split_once('{') {
            let (name, after) = after.split_once('}').expect("the template has been checked");
            let phrase = phrases.iter().find(|phrase| phrase.0 == name);
            sentence.append(&before);
            sentence.append(phrase.expect("the template has been checked").1);
            rest = after;
        }
        sentence.append(&rest);
        sentence
    }

    /// Such as `a, b or c`.
    pub(super) fn any_of<P: Phrase>(phrases: impl IntoIterator<Item = P>) -> Self {
        let mut phrases = phrases.into_iter().peekable();
        let mut all = Self::default();
        while let Some(phrase) = phrases.next() {
            if !all.0.is_empty() {
                all.append(&if phrases.peek().is_some() { ", " } else { " or " });
            }
            all.append(&phrase);
        }
        all
    }

    pub(super) fn append(&mut self, phrase: &dyn Phrase) {
        phrase.append_to(self);
    }

    pub(super) fn spell(&self, spell: &dyn Fn(&[Setting]) -> String) -> String {
        let text = |segment: &Segment| match segment {
            Segment::Fixed(text) => (*text).to_owned(),
            Segment::Variable(text) => on_one_line(text),
            Segment::Settings(settings) => on_one_line(&spell(settings)),
        };
        self.0.iter().map(text).collect()
    }

    pub(super) fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.0.iter().flat_map(|segment| match segment {
            Segment::Settings(settings) => &settings[..],
            _ => &[],
        })
    }

    pub(super) fn cause(&self) -> Cause {
        Cause(self.0.iter().filter(|at| !matches!(at, Segment::Variable(_))).cloned().collect())
    }
}

/// What all messages about the same cause have in common: their sentence without its facts.
#[derive(PartialEq, Eq, Hash)]
pub struct Cause(Vec<Segment>);

/// A part of a sentence. A `&'static str` is the catalogue's own text. Any other text, and a number, is
/// a fact that varies between messages with one cause.
pub trait Phrase {
    fn append_to(&self, sentence: &mut Sentence);
}

macro_rules! phrases {
    ($($type:ty => |$value:ident| $segments:expr,)*) => {$(
        impl Phrase for $type {
            fn append_to(&self, sentence: &mut Sentence) {
                let $value = self;
                sentence.0.extend($segments);
            }
        }
    )*};
}

phrases! {
    &'static str => |text| [Segment::Fixed(text)],
    String => |text| [Segment::Variable(text.clone())],
    Box<str> => |text| [Segment::Variable(text.to_string())],
    Quoted => |text| [Segment::Variable(text.as_str().to_owned())],
    u64 => |number| [Segment::Variable(number.to_string())],
    usize => |number| [Segment::Variable(number.to_string())],
    OptionName => |option| [Segment::Settings(vec![option.without_value()])],
    Setting => |setting| [Segment::Settings(vec![setting.clone()])],
    Vec<Setting> => |settings| [Segment::Settings(settings.clone())],
    Sentence => |other| other.0.clone(),
}

impl<P: Phrase> Phrase for &P {
    fn append_to(&self, sentence: &mut Sentence) {
        P::append_to(self, sentence);
    }
}

impl<P: Phrase> Phrase for Option<P> {
    fn append_to(&self, sentence: &mut Sentence) {
        if let Some(phrase) = self {
            phrase.append_to(sentence);
        }
    }
}

/// The start of a user's text, in quotes.
#[derive(Clone, Debug)]
pub struct Quoted(Box<str>);

impl Quoted {
    pub(super) fn as_str(&self) -> &str {
        &self.0
    }
}

#[cold]
pub fn quoted(text: impl AsRef<[u8]>) -> Quoted {
    let shown = match text.as_ref() {
        text if text.len() > SHOWN => &[&text[..SHOWN], b"..."].concat(),
        text => text,
    };
    Quoted(format!("{:?}", shown.as_bstr()).into())
}

/// Such as `1 row` or `2 rows`.
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Only a message's own words may break its line.
pub(super) fn on_one_line(text: &str) -> String {
    text.replace('\n', "\\x0a")
}
