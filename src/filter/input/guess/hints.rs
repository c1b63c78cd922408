//! What a field's name suggests that it holds.
//!
//! A name is cut into words, which are looked up in the lists below: `orderId` is the id of something that
//! goes through a process, and so a likely case, while `created_by` is a person and no event. No list of
//! names is complete, so these only add weight to what the contents show.

/// From this weight on a name is as good as a usual one for the case.
pub(super) const SURE_CASE_WEIGHT: u8 = 5;
/// The same for the event.
pub(super) const SURE_EVENT_WEIGHT: i8 = 5;
/// From this weight on a name for the case is worth a mention beside a usual one.
pub(super) const RIVAL_CASE_WEIGHT: u8 = 3;

const CASES: &[&str] =
    &["case", "trace", "session", "instance", "journey", "process", "fall", "caso"];
/// Things that go through a process.
const SUBJECTS: &[&str] = &[
    "application",
    "bill",
    "booking",
    "candidate",
    "claim",
    "complaint",
    "contract",
    "doc",
    "document",
    "encounter",
    "episode",
    "incident",
    "invoice",
    "issue",
    "job",
    "loan",
    "order",
    "patient",
    "policy",
    "project",
    "request",
    "run",
    "shipment",
    "ticket",
    "transaction",
    "visit",
    "workflow",
];
/// Those who may go through it more than once.
const PEOPLE: &[&str] = &[
    "account", "client", "customer", "device", "member", "person", "player", "student", "uid",
    "user", "visitor",
];
const IDS: &[&str] =
    &["guid", "id", "identifier", "key", "no", "nr", "num", "number", "ref", "uuid"];
const EVENTS: &[&str] = &[
    "act",
    "action",
    "activity",
    "activities",
    "behavior",
    "behaviour",
    "event",
    "operation",
    "phase",
    "stage",
    "step",
    "task",
];
const STATES: &[&str] =
    &["command", "page", "screen", "state", "status", "transition", "type", "url"];
/// Those who handle an event, and what else changes from one to the next.
const RESOURCES: &[&str] = &[
    "agent",
    "assigned",
    "by",
    "employee",
    "executor",
    "group",
    "item",
    "lifecycle",
    "operator",
    "product",
    "resource",
    "role",
];
const TIMES: &[&str] = &["at", "date", "datetime", "dt", "time", "timestamp", "ts"];
const MOMENTS: &[&str] = &["changed", "complete", "completed", "created", "end", "updated"];
const WORDS: &[&str] =
    &["path", "read", "sentence", "seq", "sequence", "string", "text", "token", "variant", "word"];

/// The words of a name such as `POLICY_ID`, `orderId` or `ticketid`, in lower case.
pub(super) struct NameHints(Vec<String>);

impl NameHints {
    pub(super) fn of(name: &str) -> Self {
        let spaced = with_spaces_for_capitals(name);
        let mut words = Vec::new();
        for word in spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
            match noun_and_id(word) {
                Some(parts) => words.extend(parts.map(str::to_owned)),
                None => words.push(word.to_owned()),
            }
        }
        Self(words)
    }

    fn has(&self, list: &[&str]) -> bool {
        self.0.iter().any(|word| is_among(word, list))
    }

    fn ends_with(&self, list: &[&str]) -> bool {
        self.0.last().is_some_and(|word| is_among(word, list))
    }

    pub(super) fn is_of_id(&self) -> bool {
        self.ends_with(IDS) || self.0.first().is_some_and(|word| word == "id")
    }

    /// Such as `TID`, which may as well be a word.
    pub(super) fn is_initial_and_id(&self) -> bool {
        matches!(&self.0[..], [word] if word.len() == 3 && word.ends_with("id"))
    }

    /// From 0 for no hint to 6. Only a name that is a noun or its id counts, as `order_date` is no order.
    pub(super) fn case_weight(&self) -> u8 {
        let is_id = self.is_of_id();
        let names = |list| if is_id { self.has(list) } else { self.ends_with(list) };
        if self.has(RESOURCES) || self.has(EVENTS) {
            0
        } else if names(CASES) {
            6
        } else if names(SUBJECTS) {
            5
        } else if names(PEOPLE) {
            2 + u8::from(is_id)
        } else if is_id {
            2 + u8::from(self.0.len() == 1)
        } else {
            0
        }
    }

    /// From -2 for a name of something else to 5.
    pub(super) fn event_weight(&self) -> i8 {
        let is_id = self.is_of_id();
        if self.has(RESOURCES) || self.has(TIMES) {
            -2
        } else if self.has(EVENTS) {
            if is_id { 2 } else { 5 }
        } else if is_id || self.has(PEOPLE) && !self.has(STATES) {
            -2
        } else if self.has(STATES) {
            3
        } else {
            0
        }
    }

    /// Whether it is a name such as `Date` or `Day`, beside which a small number is only a part of a time.
    pub(super) fn is_of_day(&self) -> bool {
        self.ends_with(&["date", "day"])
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
        [CASES, SUBJECTS, PEOPLE, EVENTS, RESOURCES].iter().any(|list| list.contains(noun))
    };
    IDS.iter().find_map(|id| Some([word.strip_suffix(id).filter(is_known)?, id]))
}

/// A plural counts as its singular.
fn is_among(word: &str, list: &[&str]) -> bool {
    list.contains(&word)
        || word.strip_suffix('s').is_some_and(|word| word.len() > 2 && list.contains(&word))
}
