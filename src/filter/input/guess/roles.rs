//! Which fields of a table are the word, or the case, the event and the time.

use super::names::{
    self, CASE, EVENT, LIFECYCLE, Names, TIME, USUAL_CASES, USUAL_EVENTS, USUAL_TIMES,
};
use super::words::Origin;
use crate::filter::message::OptionName::{self, CaseField, EventField, TimeField, WordField};
use crate::filter::message::{MessageKind, Setting, Wording, quoted, wording};
use crate::filter::plan::{Field, LetterKind, Query, ReadOptions};
use crate::filter::text::flag_list;
use crate::filter::time::{self, TimeKind};

pub enum Roles {
    Words(WordFields),
    Events(EventFields),
}

pub struct WordFields {
    pub word: usize,
    pub id: Option<usize>,
    pub candidate: Option<usize>,
    /// Whether an option or the header asks for the candidate's field, so that a row must have it.
    pub needs_candidate: bool,
    pub origin: Origin,
    pub kept: KeptFields,
}

/// The fields that go with each row.
#[derive(Default)]
pub struct KeptFields {
    pub fields: Vec<usize>,
    pub names: Vec<String>,
}

/// The names by which a message about a log's times can suggest other fields for them.
#[derive(Default)]
pub struct TimeNames {
    pub times: Vec<String>,
    pub events: Vec<String>,
    /// A field whose first values are dates, and that is not among `times`.
    pub date: Option<String>,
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
    pub time_names: TimeNames,
    /// What an event must meet, and what some event of a case must.
    pub conditions: Vec<Condition>,
    pub case_conditions: Vec<Condition>,
    pub kept: KeptFields,
    /// Set if the field tells starts from completions, and nothing else heeds it.
    pub lifecycle: Option<usize>,
}

impl Roles {
    pub fn kept(&self) -> &KeptFields {
        match self {
            Self::Words(roles) => &roles.kept,
            Self::Events(roles) => &roles.kept,
        }
    }

    /// The fields that are read, in increasing order.
    pub fn fields(&self) -> Vec<usize> {
        let mut fields = [&self.needed_fields()[..], &self.kept().fields].concat();
        fields.sort_unstable();
        fields.dedup();
        fields
    }

    /// Those of them that the answers depend on.
    pub fn needed_fields(&self) -> Vec<usize> {
        let mut fields: Vec<_> = match self {
            Self::Words(roles) => {
                [Some(roles.word), roles.id, roles.candidate].into_iter().flatten().collect()
            }
            Self::Events(EventFields {
                event,
                case,
                time,
                conditions,
                case_conditions,
                lifecycle,
                ..
            }) => {
                let conditions =
                    conditions.iter().chain(case_conditions).map(|condition| &condition.field);
                event
                    .iter()
                    .chain(case)
                    .chain(time)
                    .chain(conditions)
                    .chain(lifecycle)
                    .copied()
                    .collect()
            }
        };
        fields.sort_unstable();
        fields.dedup();
        fields
    }
}

/// What is known of a table's start.
pub(super) struct TableStart<'a> {
    pub(super) header: Option<&'a Names>,
    /// 1 if each row starts with a name that the header has no field for; else 0.
    pub(super) offset: usize,
    /// The first rows of data, as far as their cells are known.
    pub(super) rows: &'a [&'a Names],
    pub(super) has_rows: bool,
    pub(super) origin: Origin,
    pub(super) options: &'a ReadOptions,
    pub(super) query: &'a Query,
}

pub fn decide_for_frame(
    names: &[String],
    options: &ReadOptions,
    query: &Query,
) -> Result<(Roles, Vec<Wording>), Wording> {
    let (header, mut notes) = (&names.iter().collect(), Vec::new());
    let start = TableStart {
        header: Some(header),
        offset: 0,
        rows: &[],
        has_rows: true,
        origin: Origin::Other,
        options,
        query,
    };
    Ok((start.roles(&mut notes)?, notes))
}

impl TableStart<'_> {
    pub(super) fn roles(&self, notes: &mut Vec<Wording>) -> Result<Roles, Wording> {
        let is_log = self.options.events.are_given()
            || self.header.is_some_and(|header| header.are_of_log(self.options));
        let roles = match is_log {
            true => Roles::Events(self.event_fields(notes)?),
            false => Roles::Words(self.word_fields(notes)?),
        };
        let names = self.header.map_or(&[][..], Names::folded);
        for field in
            roles.needed_fields().into_iter().filter_map(|field| field.checked_sub(self.offset))
        {
            if let Some(name) = names
                .get(field)
                .filter(|name| !name.is_empty() && names[field + 1..].contains(name))
            {
                let remedy = " twice, and the first is taken; a field's number picks another";
                notes.push(wording!["the header has the name ", quoted(name), remedy]);
            }
        }
        Ok(roles)
    }

    fn named(&self, name: &str) -> Option<usize> {
        Some(self.header?.position(name)? + self.offset)
    }

    fn usual(&self, names: &[&str]) -> Option<usize> {
        Some(self.header?.usual(names)? + self.offset)
    }

    /// The setting that would pick `fields`.
    fn setting(&self, option: OptionName, fields: &[usize]) -> Setting {
        let name =
            |&field: &usize| self.header.map_or("", |names| &names.written()[field - self.offset]);
        option.set_to(flag_list::join(fields.iter().map(name)))
    }

    /// The index of the field that `option` asks for. A table without rows needs none.
    fn resolve(&self, option: OptionName, field: Option<&Field>) -> Result<Option<usize>, Wording> {
        let name = match field {
            None => return Ok(None),
            Some(Field::Index(index)) => return Ok(Some(*index)),
            Some(Field::Name(name)) => name,
        };
        match (self.named(name), self.header) {
            (Some(index), _) => Ok(Some(index)),
            (_, Some(header)) if header.len() > 0 => {
                let names = header.written().join(", ");
                Err(wording![
                    MessageKind::Fields,
                    option,
                    ": the header has no field ",
                    quoted(name),
                    "; it has ",
                    names
                ])
            }
            _ if !self.has_rows => Ok(None),
            _ => Err(wording![
                MessageKind::Fields,
                option,
                ": found no header with the field ",
                quoted(name),
                "; see ",
                option,
                " and ",
                OptionName::InputHeader
            ]),
        }
    }

    /// The same for lists of fields. A name that has a comma itself wins.
    fn resolve_all<'f>(
        &self,
        option: OptionName,
        lists: impl IntoIterator<Item = &'f Field>,
    ) -> Result<Vec<usize>, Wording> {
        let fields = lists.into_iter().flat_map(|list| match list {
            Field::Name(name) if self.named(name).is_some() => vec![list.clone()],
            _ => list.split(),
        });
        fields.filter_map(|field| self.resolve(option, Some(&field)).transpose()).collect()
    }

    fn name_of(&self, field: usize) -> String {
        let name =
            self.header.and_then(|names| names.written().get(field.checked_sub(self.offset)?));
        name.filter(|name| !name.is_empty()).cloned().unwrap_or_else(|| (field + 1).to_string())
    }

    fn kept_fields(&self) -> Result<KeptFields, Wording> {
        let width = self
            .header
            .map(|names| names.len() + self.offset)
            .or(self.rows.iter().map(|row| row.len()).max())
            .unwrap_or(0);
        let fields = match &self.options.kept {
            Some(list) if list.is_all() => (0..width).collect(),
            list => self.resolve_all(OptionName::KeepFields, list)?,
        };
        if let Some(field) = fields.iter().find(|&&field| field >= width && self.has_rows) {
            let names: Vec<_> = (0..width).map(|field| self.name_of(field)).collect();
            return Err(wording![
                MessageKind::Fields,
                OptionName::KeepFields,
                ": there is no field ",
                field + 1,
                "; the table has ",
                names.join(", ")
            ]);
        }
        Ok(KeptFields { names: fields.iter().map(|&field| self.name_of(field)).collect(), fields })
    }

    fn conditions(
        &self,
        option: OptionName,
        given: &[(Field, String)],
    ) -> Result<Vec<Condition>, Wording> {
        let mut conditions: Vec<Condition> = Vec::new();
        for (field, value) in given {
            let Some(field) = self.resolve(option, Some(field))? else { continue };
            Condition::add(&mut conditions, field, self.name_of(field), value);
        }
        Ok(conditions)
    }

    fn word_fields(&self, notes: &mut Vec<Wording>) -> Result<WordFields, Wording> {
        let table = &self.options.table;
        let chosen = self.resolve(WordField, table.word.as_ref())?.or(self.named("word"));
        let (word, id) =
            (chosen.unwrap_or(0), self.resolve(OptionName::IdField, table.id.as_ref())?);
        let (mut asked_for, mut second) = (None, None);
        let width = self.header.map_or(0, Names::len);
        if self.query.takes_candidates_from_records() {
            let given = self.resolve(OptionName::CandidateField, table.candidate.as_ref())?;
            asked_for = given.or(self.named("candidate"));
            let is_word_named = chosen.is_some() && !matches!(table.word, Some(Field::Index(_)));
            second = Some(1).filter(|&second| {
                !is_word_named && second != word && Some(second) != id && width != 1
            });
        }
        let used = 1 + usize::from(second.is_some() && self.header.is_none());
        let has_unused = width > 1
            || self
                .rows
                .iter()
                .any(|row| row.folded().iter().skip(used).any(|cell| !cell.is_empty()));
        let mut origin = self.origin;
        if chosen.is_none() && table.has_header != Some(false) {
            let guess = has_unused.then(|| {
                wording![
                    "no header names a field \"word\", so field 1 is taken for it; ",
                    WordField,
                    " picks one by number or name"
                ]
            });
            if let Some(note) = self.half_a_log().or(guess) {
                origin = origin.with_guessed_field();
                notes.push(note);
            }
        }
        Ok(WordFields {
            word,
            id,
            candidate: asked_for.or(second),
            needs_candidate: asked_for.is_some(),
            kept: self.kept_fields()?,
            origin,
        })
    }

    /// The note for a first row that has some of a log's usual names, but not those that make it one.
    fn half_a_log(&self) -> Option<Wording> {
        let first = self.header.or(self.rows.first().copied())?;
        let roles =
            [(CaseField, USUAL_CASES), (EventField, USUAL_EVENTS), (TimeField, USUAL_TIMES)];
        let found = roles.map(|(_, usual)| first.usual(usual));
        if found == [None; 3] || first.folded().iter().any(|cell| names::is_number(cell)) {
            return None;
        }
        let setting = |((option, _), found): ((OptionName, _), Option<usize>)| {
            option.set_to(found.map_or("FIELD", |index| &first.written()[index]))
        };
        let settings: Vec<_> = roles.into_iter().zip(found).map(setting).collect();
        Some(wording![
            "field 1 of each row is read as a word; if this is an event log, give ",
            settings,
            ", and otherwise ",
            WordField
        ])
    }

    fn event_fields(&self, notes: &mut Vec<Wording>) -> Result<EventFields, Wording> {
        let (table, given) = (&self.options.table, &self.options.events);
        if !given.are_given() {
            let remedy = || wording![WordField, " reads a word from each row"];
            if !matches!(self.query.letters.kind, LetterKind::Bytes | LetterKind::List) {
                notes.push(wording![
                    OptionName::Letters,
                    " is ignored, as each event of a log is one letter; ",
                    remedy()
                ]);
            }
            if table.id.is_some() || table.candidate.is_some() {
                notes.push(wording![
                    OptionName::IdField,
                    " and ",
                    OptionName::CandidateField,
                    " are ignored in an event log; ",
                    remedy()
                ]);
            }
        }
        let mut event = self.resolve_all(EventField, &given.event)?;
        let mut case = self.resolve_all(CaseField, &given.case)?;
        let mut time = self.resolve_all(TimeField, given.time.iter().flatten())?;
        event.extend(self.named(EVENT).filter(|_| given.event.is_empty()));
        case.extend(self.named(CASE).filter(|_| given.case.is_none()));
        time.extend(self.named(TIME).filter(|_| given.time.is_none()));

        // Once options or pm4py's names give the event and the case, usual names are only pointed out.
        let guesses = given.event.is_empty() && (event.is_empty() || case.is_empty());
        let usual_time = if given.time.is_none() { self.usual_time() } else { Vec::new() };
        let mut taken = Vec::new();
        for (option, fields, usual) in [
            (CaseField, &mut case, Vec::from_iter(self.usual(USUAL_CASES))),
            (EventField, &mut event, Vec::from_iter(self.usual(USUAL_EVENTS))),
            (TimeField, &mut time, usual_time),
        ] {
            if fields.is_empty() && !usual.is_empty() {
                taken.push(self.setting(option, &usual));
                *fields = if guesses { usual } else { Vec::new() };
            }
        }
        if event.is_empty() && self.has_rows {
            return Err(wording![
                MessageKind::Fields,
                "found no field \"concept:name\" or \"activity\"; ",
                EventField,
                " names the field with the events"
            ]);
        }
        let lacks_time = time.is_empty() && given.time.is_none() && self.has_rows;
        let points_to_time = taken.iter().any(|setting| setting.option == TimeField);
        let order = match lacks_time && !points_to_time {
            true => wording![
                "events are taken in the file's order; ",
                TimeField,
                " names a field to order them by, or is \"none\""
            ],
            false => Wording::default(),
        };
        let joint = if order == Wording::default() { "" } else { "; " };
        notes.extend(match (taken.is_empty(), guesses) {
            (true, _) => (!joint.is_empty()).then_some(order),
            (_, true) => Some(wording!["read as an event log, with ", taken, joint, order]),
            (_, false) => Some(wording![
                "some fields look like a log's, but are not used; to use them, give ",
                taken,
                joint,
                order
            ]),
        });
        if self.has_rows && self.header.is_none() && table.has_header.is_none() {
            notes.push(wording![
                "found no header, so the first row is an event; ",
                OptionName::InputHeader,
                " skips it"
            ]);
        }

        let conditions = self.conditions(OptionName::Where, &given.conditions)?;
        let case_conditions = self.conditions(OptionName::WhereCase, &given.case_conditions)?;
        let is_heeded =
            |field: &usize| event.contains(field) || conditions.iter().any(|at| at.field == *field);
        let lifecycle = self.named(LIFECYCLE).filter(|field| !is_heeded(field));
        let names = |fields: &[usize]| fields.iter().map(|&field| self.name_of(field)).collect();
        let width = self.rows.first().map_or(0, |row| row.len());
        let date = (0..width)
            .find(|field| !time.contains(field) && self.time_kind(*field) == Some(TimeKind::Date));
        let time_names = TimeNames {
            times: names(&time),
            events: names(&event),
            date: date.map(|field| self.name_of(field)),
        };
        Ok(EventFields {
            event,
            case,
            time,
            time_names,
            conditions,
            case_conditions,
            kept: self.kept_fields()?,
            lifecycle,
        })
    }

    /// What the first of a field's values that is a time is.
    fn time_kind(&self, field: usize) -> Option<TimeKind> {
        self.rows
            .iter()
            .find_map(|row| Some(time::read(row.written().get(field)?.as_bytes()).ok()?.kind))
    }

    /// The field with a usual name for the time, after one with its date if it may lack that.
    fn usual_time(&self) -> Vec<usize> {
        let (Some(header), Some(time)) = (self.header, self.usual(USUAL_TIMES)) else {
            return Vec::new();
        };
        let kind = self.time_kind(time);
        let partner = header.bare(time - self.offset).replace("time", "date");
        let dates = match kind {
            Some(TimeKind::Date) => &[][..],
            Some(TimeKind::TimeOfDay) => &[&partner, "date", "eventdate", "day"],
            _ => &[&partner[..]],
        };
        self.usual(dates).filter(|&date| date != time).into_iter().chain([time]).collect()
    }
}
