//! The keys that are read from each of JSON Lines, and their values in one line.

use std::borrow::Cow;

use foldhash::HashMap;

use super::object::{self, BestMember};
use crate::filter::input::layout::{KeyNames, Roles, fold_name};
use crate::filter::message::{FieldError, OptionName, RecordError, quoted};
use crate::filter::plan::{Query, ReadOptions};

/// Up to so many paths are each tried on every key, which is quicker than to look the key up.
const FEW_PATHS: usize = 8;

pub struct JsonKeys {
    /// The paths that are read, as an option spells them or else in lower case.
    paths: Vec<String>,
    /// By field, the index of its path, if it is read.
    indices: Vec<Option<usize>>,
    /// By a key in lower case, the paths that may start with it. Unless the paths are few and fixed, it has
    /// every key of the sample.
    by_key: Option<HashMap<String, Vec<usize>>>,
    /// Whether an option asks for all keys, so that one which the sample lacks has no place.
    misses_new_keys: bool,
    /// The index of a key `candidate` that the sample did not have.
    late_candidate: Option<usize>,
    /// The paths that no line has had so far, each with the option that names it.
    awaited: Vec<(usize, OptionName)>,
    sampled: Vec<String>,
}

/// What a line has for the paths, up to its first fault.
pub struct LineValues<'a> {
    /// For each path, the text of its value.
    pub values: Vec<Option<Cow<'a, str>>>,
    pub fault: Option<RecordError>,
}

impl JsonKeys {
    pub fn new(keys: &KeyNames, roles: &Roles, options: &ReadOptions, query: &Query) -> Self {
        let given = options.field_names();
        let names = keys.names.folded();
        let mut paths = Vec::new();
        let mut indices = vec![None; names.len()];
        for field in roles.fields().into_iter().filter(|&field| field < names.len()) {
            indices[field] = Some(paths.len());
            let spelt = given.iter().find(|name| name.to_lowercase() == names[field]);
            paths.push(spelt.unwrap_or(&names[field]).clone());
        }
        let lacks_candidate = query.takes_candidates_from_records()
            && matches!(roles, Roles::Words(fields) if !fields.has_candidates);
        let late_candidate = lacks_candidate.then_some(paths.len());
        paths.extend(lacks_candidate.then(|| "candidate".to_owned()));
        let misses_new_keys = options.takes_every_field();
        let awaited =
            keys.unseen.iter().filter_map(|&(field, option)| Some((indices[field]?, option)));
        Self {
            by_key: (misses_new_keys || paths.len() > FEW_PATHS).then(|| by_key(names, &paths)),
            awaited: awaited.collect(),
            sampled: names[..names.len() - keys.unseen.len()].to_vec(),
            paths,
            indices,
            misses_new_keys,
            late_candidate,
        }
    }

    /// The index of the field's value in a line, and its path.
    #[inline]
    pub fn path_of(&self, field: usize) -> Option<(usize, &str)> {
        let index = (*self.indices.get(field)?)?;
        Some((index, &self.paths[index]))
    }

    pub fn without_values(&self, fault: RecordError) -> LineValues<'static> {
        LineValues { values: vec![None; self.paths.len()], fault: Some(fault) }
    }

    /// `standard` is room for the line without its NaNs.
    pub fn values_in<'t>(
        &mut self,
        line: &'t [u8],
        standard: &'t mut Option<Vec<u8>>,
    ) -> LineValues<'t> {
        let mut found = vec![BestMember::default(); self.paths.len()];
        let mut repeated = None;
        let mut new_key = None;
        let result = object::allowing_nans(line, standard, |line| {
            found.fill(BestMember::default());
            object::read_object(line, |key, value| {
                let offer = |index: usize| {
                    if found[index].offer(key, value, &self.paths[index]) {
                        repeated = Some(index);
                    }
                };
                match self.by_key.as_ref().map(|by_key| by_key.get(&fold_name(key))) {
                    None => (0..self.paths.len()).for_each(offer),
                    Some(Some(indices)) => indices.iter().copied().for_each(offer),
                    Some(None) if self.misses_new_keys => {
                        _ = new_key.get_or_insert_with(|| quoted(key))
                    }
                    Some(None) => {}
                }
            })
        });
        let values: Vec<_> =
            found.iter().zip(&self.paths).map(|(best, path)| best.follow(path)).collect();
        self.awaited.retain(|&(index, _)| values[index].is_none());
        let has_late_candidate = self.late_candidate.is_some_and(|index| values[index].is_some());
        let fault = (result.err())
            .or(has_late_candidate.then_some(RecordError::UnexpectedCandidate))
            .or_else(|| repeated.map(|index| RecordError::RepeatedKey(quoted(&self.paths[index]))))
            .or_else(|| new_key.map(RecordError::LateKey));
        LineValues { values, fault }
    }

    /// At the end of the file, fails if an option names a key that no line has had.
    pub fn check_awaited(&self) -> Result<(), FieldError> {
        let Some(&(index, option)) = self.awaited.first() else { return Ok(()) };
        Err(FieldError::NoSuchJsonKey {
            option,
            key: quoted(&self.paths[index]),
            keys: self.sampled.clone(),
        })
    }
}

fn by_key(names: &[String], paths: &[String]) -> HashMap<String, Vec<usize>> {
    let mut by_key: HashMap<_, _> = names.iter().map(|name| (name.clone(), Vec::new())).collect();
    for (index, path) in paths.iter().enumerate() {
        for end in path.match_indices('.').map(|dot| dot.0).chain([path.len()]) {
            by_key.entry(fold_name(&path.as_bytes()[..end])).or_default().push(index);
        }
    }
    by_key
}
