//! Imports point one way: the way of the table of folders in docs/how-it-works.md.

use std::fs::{read_dir, read_to_string};
use std::path::Path;

fn code_in(folder: &Path) -> String {
    let paths = read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| if path.is_dir() { code_in(&path) } else { read_to_string(path).unwrap() }).collect()
}

#[test]
fn each_folder_imports_only_from_those_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = read_to_string(root.join("docs/how-it-works.md")).unwrap();
    let first_cells = manual.lines().filter(|line| line.starts_with("| `")).filter_map(|row| row.split('|').nth(1));
    let folders: Vec<&str> = first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    let on_disk = read_dir(root.join("src")).unwrap().filter(|entry| entry.as_ref().unwrap().path().is_dir());
    assert_eq!(folders.len(), on_disk.count());

    for (place, folder) in folders.iter().enumerate() {
        let code = code_in(&root.join("src").join(folder));
        for later in &folders[place + 1..] {
            assert!(!code.contains(&format!("crate::{later}")), "{folder} imports {later}");
        }
    }
}
