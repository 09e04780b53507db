//! Imports point one way: there is no circle among the engine's folders, nor among the files of one.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{read_dir, read_to_string};
use std::path::{Path, PathBuf};

/// Each module, with the modules that it imports.
type Imports = BTreeMap<String, BTreeSet<String>>;

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// Without comments and unit tests, which may point anywhere.
fn code_in(path: &Path) -> String {
    if path.is_dir() {
        return entries(path).filter(|path| !path.ends_with("tests.rs")).map(|path| code_in(&path)).collect();
    }
    let text = read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| [line, "\n"]).collect()
}

/// The names that come right after `prefix`: `a` and `B` in both `crate::a::X, crate::B` and `crate::{a::X, B}`.
fn names_after<'a>(code: &'a str, prefix: &str) -> Vec<&'a str> {
    let first_name = |path: &'a str| path.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next();
    let paths = code.split(prefix).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(first_name).collect()
}

/// The imports among the modules in `folder`, which reach each other through `prefix`, directly or by a re-export.
fn imports_in(folder: &Path, root_file: &str, prefix: &str) -> Imports {
    let root = code_in(&folder.join(root_file));
    let paths = entries(folder).filter(|path| !path.ends_with(root_file) && !path.ends_with("tests.rs"));
    let modules = BTreeMap::from_iter(paths.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), path)));
    let mut homes = BTreeMap::new();
    for module in modules.keys() {
        homes.extend(names_after(&root, &format!("use {module}::")).into_iter().map(|name| (name, module)));
        homes.insert(module, module);
    }
    let imported_by = |(module, path): (&String, &PathBuf)| {
        // In a subfolder, `super` means that subfolder.
        let code = code_in(&if path.is_dir() && prefix == "super::" { path.join("mod.rs") } else { path.clone() });
        let others = names_after(&code, prefix).into_iter().filter_map(|name| homes.get(name).copied());
        (module.clone(), others.filter(|other| *other != module).cloned().collect())
    };
    modules.iter().map(imported_by).collect()
}

/// What is left once every module that leads into no circle has been taken away.
fn circles(mut imports: Imports) -> Imports {
    loop {
        let before = imports.clone();
        imports.retain(|_, imported| imported.iter().any(|module| before.contains_key(module)));
        if imports.len() == before.len() {
            return imports;
        }
    }
}

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

#[test]
fn the_folders_form_no_circle_and_none_imports_the_web() {
    let imports = imports_in(&source(), "lib.rs", "crate::");
    assert!(imports["web"].contains("words"), "re-exports are not followed");
    assert!(imports.values().all(|imported| !imported.contains("web")));
    assert_eq!(circles(imports), Imports::new());
}

#[test]
fn the_files_of_a_folder_form_no_circle() {
    for folder in entries(&source()).filter(|path| path.is_dir()) {
        assert_eq!(circles(imports_in(&folder, "mod.rs", "super::")), Imports::new(), "in {folder:?}");
    }
}

#[test]
fn a_circle_is_found() {
    let imports = [("a", "b"), ("b", "a"), ("c", "d")].map(|(from, to)| (from.into(), [to.into()].into()));
    assert_eq!(Vec::from_iter(circles(imports.into()).into_keys()), ["a", "b"]);
}
