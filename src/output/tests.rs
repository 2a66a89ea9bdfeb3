use super::*;

fn open(folder: &Path) -> Output {
    let place = Place::choose(&folder.with_file_name("source"), Some(folder), true).unwrap();
    Output::open(&place, None).unwrap().0
}

fn build(folder: &Path, files: &[(&str, &str)]) {
    let output = open(folder);
    for (path, text) in files {
        output.write(path, text.as_bytes()).unwrap();
    }
    assert_eq!(output.finish(), []);
}

/// Every file and folder, with the text of the files.
fn contents(folder: &Path) -> Vec<(PathBuf, Option<String>)> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name();
    let paths = entries.into_iter().map(|entry| entry.unwrap().into_path());
    paths
        .map(|path| (path.clone(), fs::read_to_string(path).ok()))
        .collect()
}

#[test]
fn an_unfinished_output_leaves_no_trace() {
    let scratch = tempfile::tempdir().unwrap();
    build(
        &scratch.path().join("site"),
        &[("a", "old"), ("gone/b", "old")],
    );
    fs::create_dir(scratch.path().join("foreign")).unwrap();
    fs::write(scratch.path().join("foreign/a"), "mine").unwrap();
    let before = contents(scratch.path());
    for folder in ["site", "foreign", "not/yet/there"] {
        let output = open(&scratch.path().join(folder));
        output.write("a", b"new").unwrap();
        output.write("new/c", b"new").unwrap();
        drop(output);
        assert_eq!(contents(scratch.path()), before, "{folder}");
    }
}

#[test]
fn a_build_that_waits_for_one_that_gives_up_gets_the_folder() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("site");
    let first = open(&folder);
    std::thread::scope(|scope| {
        scope.spawn(|| build(&folder, &[("a", "second")]));
        std::thread::sleep(std::time::Duration::from_millis(50));
        drop(first);
    });
    assert_eq!(fs::read_to_string(folder.join("a")).unwrap(), "second");
    assert!(folder.join("_mdtiles/journal").is_file());
}

#[test]
fn a_name_listed_in_two_spellings_is_not_deleted_where_they_are_one_file() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("site");
    build(
        &folder,
        &[("Guide", "text"), ("guide", "text"), ("old", "")],
    );
    let output = open(&folder);
    assert!(output.folding.set(Folding::ALL).is_ok());
    output.write("guide", b"text").unwrap();
    assert_eq!(output.stale(), ["old"]);
}

/// On a disk that ignores case, the old name would pass for the new one, and then be deleted.
#[test]
fn a_path_that_is_not_listed_is_written_whatever_stands_there() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("site");
    build(&folder, &[("Guide", "text")]);
    fs::write(folder.join("guide"), "text").unwrap();
    let output = open(&folder);
    output.write("guide", b"text").unwrap();
    fs::remove_file(folder.join("guide")).unwrap();
    assert_eq!(output.finish(), []);
    assert_eq!(fs::read_to_string(folder.join("guide")).unwrap(), "text");
}
