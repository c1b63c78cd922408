//! The fields of a table that have a role.
//!
//! Fields count from 0. In `id,word,candidate` the word is field 1, and the candidate field 2.

pub enum Roles {
    Words(WordFields),
    Events(EventFields),
}

pub struct WordFields {
    pub word: usize,
    /// Set if each of several fields holds a letter. `word` is then the first.
    pub steps: Option<Steps>,
    pub id: Option<usize>,
    pub candidate: Option<usize>,
    /// Whether every row must have the field `candidate`. If not, none may.
    pub has_candidates: bool,
    pub kept: KeptFields,
}

pub struct Steps {
    pub listed: Vec<usize>,
    /// Without a header, a row may have further fields from this one on.
    pub rest: Option<usize>,
    /// Whether the marks of a missing value that end a row only pad it to the table's width.
    pub are_padded: bool,
}

/// The fields that go with each row.
#[derive(Default)]
pub struct KeptFields {
    pub fields: Vec<usize>,
    pub names: Vec<String>,
}

impl KeptFields {
    /// Stands for a field that the file lacks, and that is empty in every row.
    pub const LACKING: usize = usize::MAX;
}

/// A field, with the values of which it must have one.
pub struct Condition {
    pub field: usize,
    pub name: String,
    /// In lower case.
    pub values: Vec<String>,
}

impl Condition {
    /// The values of one field become alternatives.
    pub fn add(conditions: &mut Vec<Self>, field: usize, name: String, value: &str) {
        match conditions.iter_mut().find(|condition| condition.field == field) {
            Some(condition) => condition.values.push(value.to_owned()),
            None => conditions.push(Self { field, name, values: vec![value.to_owned()] }),
        }
    }
}

pub struct EventFields {
    pub event: Vec<usize>,
    /// None if the file is one case.
    pub case: Vec<usize>,
    /// None if events keep the file's order.
    pub time: Vec<usize>,
    /// For each field of `time`, one that says when the event started. None if the file's order breaks ties.
    pub start: Vec<usize>,
    /// What an event must meet, and what some event of a case must.
    pub conditions: Vec<Condition>,
    pub case_conditions: Vec<Condition>,
    pub kept: KeptFields,
    /// Set if the field tells starts from completions, and nothing else heeds it.
    pub lifecycle: Option<usize>,
}

impl EventFields {
    /// For rows that are the events of one case, in their order.
    pub fn of_one_case(event: Vec<usize>, kept: KeptFields) -> Self {
        Self {
            event,
            case: Vec::new(),
            time: Vec::new(),
            start: Vec::new(),
            conditions: Vec::new(),
            case_conditions: Vec::new(),
            kept,
            lifecycle: None,
        }
    }
}

impl Roles {
    pub fn kept(&self) -> &KeptFields {
        match self {
            Self::Words(roles) => &roles.kept,
            Self::Events(roles) => &roles.kept,
        }
    }

    pub fn kept_mut(&mut self) -> &mut KeptFields {
        match self {
            Self::Words(roles) => &mut roles.kept,
            Self::Events(roles) => &mut roles.kept,
        }
    }

    /// The fields that are read, in increasing order.
    pub fn fields(&self) -> Vec<usize> {
        let mut fields = [&self.needed_fields()[..], &self.kept().fields].concat();
        fields.retain(|&field| field != KeptFields::LACKING);
        fields.sort_unstable();
        fields.dedup();
        fields
    }

    /// The fields whose cells are compared as wholes.
    pub fn compared_fields(&self) -> Vec<usize> {
        match self {
            Self::Words(roles) => roles
                .steps
                .iter()
                .flat_map(|steps| &steps.listed)
                .chain(&roles.id)
                .copied()
                .collect(),
            Self::Events(EventFields { event, case, conditions, case_conditions, .. }) => {
                let conditions =
                    conditions.iter().chain(case_conditions).map(|condition| &condition.field);
                event.iter().chain(case).chain(conditions).copied().collect()
            }
        }
    }

    /// The fields that the answers depend on, in increasing order.
    pub fn needed_fields(&self) -> Vec<usize> {
        let mut fields = self.compared_fields();
        match self {
            Self::Words(roles) => fields.extend([roles.word].into_iter().chain(roles.candidate)),
            Self::Events(roles) => {
                fields.extend(roles.time.iter().chain(&roles.start).chain(&roles.lifecycle))
            }
        }
        fields.sort_unstable();
        fields.dedup();
        fields
    }
}
