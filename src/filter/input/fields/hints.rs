//! What a field's name suggests that it holds.
//!
//! A name is cut into words, and its *noun* is looked up in the lists below. That is its last word, but for
//! one that only says how the thing is written: the noun of `orderId` is `order`, of `event_type` `event`,
//! and of `event_date` `date`. No list of names is complete, so the contents must agree.

const CASES: &str = "case trace session sess instance journey fall cas caso";
/// Things that go through a process.
const SUBJECTS: &str = "admission application attempt bill booking candidate chat claim complaint \
    contract conversation deal doc document encounter episode game incident invoice issue job lead \
    loan match opportunity order patient policy process proceso processo project request run \
    shipment stay ticket transaction trip visit workflow";
/// Those who may go through it more than once.
const PEOPLE: &str = "account client customer learner member participant person player student \
    subject uid user username visitor";
const EVENTS: &str = "act action activity behavior behaviour event eventname eventtype interaction \
    operation phase stage step task verb accion actividad activite activité aktivitaet aktivitat \
    aktivität atividade attivita attività ereignis etapa evento";
/// What tells events apart in some logs, and is a mere trait of the case in others.
const STATES: &str = "channel command kind page screen state status transition type url";
/// Those who handle an event, and what else changes from one to the next.
const RESOURCES: &str = "actor agent assigned assignee author browser by device employee executor \
    group item lifecycle operator owner performer product resource role staff team worker";
const TIMES: &str = "at date datetime dt start time timestamp ts";
const MOMENTS: &str = "changed complete completed created end updated";
const WORDS: &str = "lemma path peptide read sentence seq sequence string term text token word";
const IDS: &str = "guid id identifier key no nr num number ref uuid";
/// These say how a thing is written, and follow its noun.
const SPELLINGS: &str = "category class code desc description en kind label name template title \
    type";

/// What a name says for a field as the case, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CaseHint {
    /// The id of something unknown, such as `post_id`.
    Id,
    Person,
    Subject,
    Case,
}

/// What a name says for a field as the event, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum EventHint {
    /// It is the name of something else, such as `created_by`.
    Against,
    Unknown,
    /// Such as `status`. So is a plural such as `events`, which may be a count.
    State,
    Event,
}

/// The words of a name such as `POLICY_ID`, `orderId` or `ticketid`, in lower case.
pub(super) struct NameHints(Vec<String>);

impl NameHints {
    pub(super) fn of(name: &str) -> Self {
        let spaced = with_spaces_for_capitals(name).replace("'s ", " ");
        let mut words = Vec::new();
        for word in spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
            match noun_and_id(word) {
                Some(parts) => words.extend(parts.map(str::to_owned)),
                None => words.push(word.to_owned()),
            }
        }
        Self(words)
    }

    fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_among(word, list))
    }

    fn ends_with(&self, list: &str) -> bool {
        self.0.last().is_some_and(|word| is_among(word, list))
    }

    fn noun(&self) -> &str {
        let before_id = self.0.iter().position(|word| word == "id").filter(|&at| at > 0);
        let mut words = self.0[..before_id.unwrap_or(self.0.len())].iter();
        let noun = words.rfind(|word| !is_among(word, IDS) && !is_among(word, SPELLINGS));
        noun.map_or("", String::as_str)
    }

    pub(super) fn is_of_id(&self) -> bool {
        self.ends_with(IDS) || self.0.iter().any(|word| word == "id")
    }

    /// Such as `TID` or `OBJECTID`, but also `paid`.
    pub(super) fn may_be_of_id(&self) -> bool {
        self.is_of_id() || self.0.last().is_some_and(|word| word.ends_with("id"))
    }

    /// Only a thing or its id counts: `order_type` and `display_order` are no orders, and `orders` is a count.
    pub(super) fn case(&self) -> Option<CaseHint> {
        let noun = self.noun();
        let is_thing = |word: &String| word == noun || word == "name" || is_listed(word, CASES);
        let names_thing = self.is_of_id() || self.0.iter().all(is_thing);
        if !names_thing || is_among(noun, RESOURCES) || is_among(noun, EVENTS) {
            None
        } else if is_listed(noun, CASES) {
            Some(CaseHint::Case)
        } else if is_listed(noun, SUBJECTS) {
            Some(CaseHint::Subject)
        } else if is_listed(noun, PEOPLE) {
            Some(CaseHint::Person)
        } else {
            self.is_of_id().then_some(CaseHint::Id)
        }
    }

    pub(super) fn event(&self) -> EventHint {
        let noun = self.noun();
        if is_listed(noun, EVENTS) {
            EventHint::Event
        } else if is_listed(noun, STATES) {
            EventHint::State
        } else if self.is_of_id() || self.has(RESOURCES) || self.has(TIMES) {
            EventHint::Against
        } else if is_among(noun, EVENTS) || self.ends_with(STATES) && !self.has(PEOPLE) {
            EventHint::State
        } else if self.has(PEOPLE) {
            EventHint::Against
        } else {
            EventHint::Unknown
        }
    }

    /// Whether it is a name such as `Date` or `Day`, beside which a small number is only a part of a time.
    pub(super) fn is_of_day(&self) -> bool {
        self.ends_with("date day")
    }

    /// Whether it says no more than `time` does. `response_time` may be a duration.
    pub(super) fn is_just_of_time(&self) -> bool {
        self.has(TIMES) && self.0.iter().all(|it| is_among(it, TIMES) || is_among(it, EVENTS))
    }

    /// From 0 to 2. Of an activity's times, its end is the usual one, and of a row's, its making.
    pub(super) fn time_weight(&self) -> u8 {
        u8::from(self.has(TIMES)) + u8::from(self.has(MOMENTS))
    }

    pub(super) fn is_of_words(&self) -> bool {
        self.ends_with(WORDS)
    }

    /// Whether it is more likely the name of a field than a value.
    pub(super) fn is_telling(&self) -> bool {
        self.is_of_id() || self.is_of_words() || self.ends_with(EVENTS) || self.ends_with(TIMES)
    }
}

/// `order id` for `orderId`.
fn with_spaces_for_capitals(name: &str) -> String {
    let mut spaced = String::new();
    let mut follows_lower_case = false;
    for c in name.chars() {
        if follows_lower_case && c.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase());
        follows_lower_case = c.is_lowercase();
    }
    spaced
}

/// The two parts of a word such as `ticketid`.
fn noun_and_id(word: &str) -> Option<[&str; 2]> {
    let is_known = |noun: &&str| {
        [CASES, SUBJECTS, PEOPLE, EVENTS, RESOURCES].iter().any(|list| is_listed(noun, list))
    };
    IDS.split(' ').find_map(|id| Some([word.strip_suffix(id).filter(is_known)?, id]))
}

fn is_listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A plural counts as its singular.
fn is_among(word: &str, list: &str) -> bool {
    is_listed(word, list)
        || word.strip_suffix('s').is_some_and(|word| word.len() > 2 && is_listed(word, list))
}
