//! Data flows one way: no modules of the library or of the command import each other in a cycle. And no
//! line is so long that rustfmt has given up on it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A module's path from the root of its crate.
type Module = Vec<String>;

fn source_files(directory: &Path) -> Vec<PathBuf> {
    let mut files = rust_files(directory);
    files.retain(|path| !path.ends_with("tests.rs"));
    files
}

fn rust_files(directory: &Path) -> Vec<PathBuf> {
    let paths = directory.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// Every path that starts with `crate::` or `super::`, with the braces of a `use` multiplied out.
fn paths(code: &str) -> Vec<Vec<&str>> {
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let mut paths = Vec::new();
    for (start, _) in starts.filter(|(start, _)| !code[..*start].ends_with("::")) {
        let mut path = Vec::new();
        let mut groups = Vec::new();
        for part in code[start..].split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
            let (name, after) = part.split_at(part.char_indices().last().unwrap().0);
            path.extend((!name.is_empty()).then_some(name));
            match (after, groups.last()) {
                (":", _) => {}
                ("{", _) => groups.push(path.len()),
                (_, None) => break,
                ("," | "}", Some(&len)) => {
                    paths.push(path.clone());
                    path.truncate(len);
                    groups.pop_if(|_| after == "}");
                }
                _ => {}
            }
        }
        paths.push(path);
    }
    paths
}

/// For each module, file or folder, the siblings that it or anything inside it names.
fn imports(root: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
    let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
    for file in source_files(&root) {
        let name = file.strip_prefix(&root).unwrap().with_extension("");
        let names = name.iter().map(|name| name.to_str().unwrap().to_owned());
        let module: Module =
            names.filter(|name| !["mod", "lib", "main"].contains(&&**name)).collect();
        let text = std::fs::read_to_string(&file).unwrap();
        let code = text.split("mod tests {").next().unwrap().lines();
        let code = code.filter(|line| !line.trim_start().starts_with("//")).collect::<String>();
        for path in paths(&code.replace("pub(in crate::", "")) {
            let mut target = module.clone();
            for name in path {
                match name {
                    "crate" => target.clear(),
                    "super" => drop(target.pop()),
                    name => target.push(name.to_owned()),
                }
            }
            if let Some(fork) = module.iter().zip(&target).position(|(ours, theirs)| ours != theirs)
            {
                imports
                    .entry(module[..=fork].to_vec())
                    .or_default()
                    .insert(target[..=fork].to_vec());
            }
        }
    }
    imports
}

#[test]
fn no_modules_form_a_cycle() {
    let mut imports = imports("src");
    assert!(imports.len() > 100);
    // What is left once the modules that import none of the rest are gone is a cycle, or needs one.
    while let Some(leaf) = imports
        .iter()
        .find(|(_, targets)| targets.iter().all(|target| !imports.contains_key(target)))
    {
        imports.remove(&leaf.0.clone());
    }
    assert!(imports.is_empty(), "{imports:#?}");
}

#[test]
fn the_stages_know_only_the_plan_and_the_data() {
    let imports = imports("src");
    for stage in ["input", "letters", "output"] {
        let known = &imports[&vec!["filter".to_owned(), stage.to_owned()]];
        let shared = ["data", "message", "plan", "text", "time"];
        assert!(known.iter().all(|module| shared.contains(&&*module[1])), "{known:?}");
    }
}

#[test]
fn the_algorithms_know_nothing_of_the_filter() {
    let is_algorithm = |module: &Module| module.len() == 1 && module[0] != "command";
    for (module, targets) in imports("src").iter().filter(|(module, _)| is_algorithm(module)) {
        assert!(!targets.contains(&vec!["filter".to_owned()]), "{module:?}");
    }
}

#[test]
fn no_two_types_share_a_name() {
    let mut homes = BTreeMap::<String, Vec<PathBuf>>::new();
    for file in source_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let text = std::fs::read_to_string(&file).unwrap();
        for line in text.lines().filter(|line| !line.starts_with([' ', '/'])) {
            let mut words = line.split([' ', '<', '(', ':', ';']);
            if words.any(|word| ["struct", "enum", "trait", "type"].contains(&word)) {
                homes.entry(words.next().unwrap().to_owned()).or_default().push(file.clone());
            }
        }
    }
    assert!(homes.len() > 100);
    homes.retain(|_, files| files.len() > 1);
    assert!(homes.is_empty(), "{homes:#?}");
}

/// rustfmt leaves a whole expression alone if one of its strings cannot be made to fit.
#[test]
fn no_line_is_over_120_characters() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["src", "tests", "benches", "examples", "python/src", "fuzz/fuzz_targets"];
    // A published package has only some of them.
    let folders = folders.iter().map(|folder| root.join(folder)).filter(|folder| folder.exists());
    let files: Vec<_> = folders.flat_map(|folder| rust_files(&folder)).collect();
    assert!(files.len() > 200);
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        let long = text.lines().position(|line| line.chars().count() > 120);
        assert_eq!(long.map(|index| index + 1), None, "this line of {}", file.display());
    }
}
