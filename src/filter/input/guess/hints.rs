//! What a field's name suggests that it holds. No list of names is complete, so these only add weight
//! to what the contents show.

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
const ENDS: &[&str] = &["changed", "complete", "completed", "end", "updated"];
const WORDS: &[&str] =
    &["path", "read", "sentence", "seq", "sequence", "string", "text", "token", "variant", "word"];

/// The words of a name such as `POLICY_ID`, `orderId` or `ticketid`, in lower case.
pub(super) struct NameHints(Vec<String>);

impl NameHints {
    pub(super) fn of(name: &str) -> Self {
        let (mut spaced, mut was_lower) = (String::new(), false);
        for c in name.chars() {
            spaced.extend(
                (std::mem::replace(&mut was_lower, c.is_lowercase()) && c.is_uppercase())
                    .then_some(' '),
            );
            spaced.extend(c.to_lowercase());
        }
        let is_known = |word: &&str| {
            [CASES, SUBJECTS, PEOPLE, EVENTS, RESOURCES].iter().any(|list| list.contains(word))
        };
        let parts = |word: &str| match IDS
            .iter()
            .find_map(|id| Some([word.strip_suffix(id).filter(is_known)?, *id]))
        {
            Some(parts) => parts.map(str::to_owned).to_vec(),
            None => vec![word.to_owned()],
        };
        Self(
            spaced
                .split(|c: char| !c.is_alphabetic())
                .filter(|word| !word.is_empty())
                .flat_map(parts)
                .collect(),
        )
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

    /// From 0 for no hint to 6. Only a name that is a noun or its id counts, as `order_date` is no order.
    pub(super) fn case_weight(&self) -> u8 {
        let is_id = self.is_of_id();
        let names = |list| if is_id { self.has(list) } else { self.ends_with(list) };
        match () {
            _ if self.has(RESOURCES) || self.has(EVENTS) => 0,
            _ if names(CASES) => 6,
            _ if names(SUBJECTS) => 5,
            _ if names(PEOPLE) => 2 + u8::from(is_id),
            _ if is_id => 2 + u8::from(self.0.len() == 1),
            _ => 0,
        }
    }

    pub(super) fn event_weight(&self) -> i8 {
        match () {
            _ if self.has(RESOURCES) || self.has(TIMES) => -2,
            _ if self.has(EVENTS) => {
                if self.is_of_id() {
                    2
                } else {
                    5
                }
            }
            _ if self.has(PEOPLE) && !self.has(STATES) || self.is_of_id() => -2,
            _ if self.has(STATES) => 3,
            _ => 0,
        }
    }

    pub(super) fn time_weight(&self) -> u8 {
        u8::from(self.has(TIMES)) + u8::from(self.has(ENDS))
    }

    pub(super) fn is_of_words(&self) -> bool {
        self.ends_with(WORDS)
    }

    /// Whether it is more likely the name of a field than a value.
    pub(super) fn is_telling(&self) -> bool {
        self.is_of_id() || self.is_of_words() || self.ends_with(EVENTS) || self.ends_with(TIMES)
    }
}

/// A plural counts as its singular.
fn is_among(word: &str, list: &[&str]) -> bool {
    list.contains(&word)
        || word.strip_suffix('s').is_some_and(|word| word.len() > 2 && list.contains(&word))
}
