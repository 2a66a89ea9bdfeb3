use super::*;

fn open(folder: &Path, circumstances: u8) -> Cache {
    Cache::open(folder, Path::new("out"), circumstances, true).unwrap()
}

/// Saves the record 1 and the fact 7, and returns the file's path.
fn fill(folder: &Path) -> PathBuf {
    let cache = open(folder, 0);
    cache.keep(
        1,
        cache
            .append([&"t".repeat(500), "ebb", "", "flood"])
            .unwrap(),
    );
    cache.note(7);
    cache.save();
    cache.path
}

#[test]
fn a_build_finds_what_the_last_one_kept_and_no_more() {
    let folder = tempfile::tempdir().unwrap();
    fill(folder.path());
    let cache = open(folder.path(), 0);
    let record = cache.find(1).unwrap();
    assert_eq!(
        record.map(|part| cache.read(part).unwrap())[1..],
        ["ebb", "", "flood"]
    );
    assert!(cache.knows(7) && !cache.knows(8) && cache.find(2).is_none());
    cache.keep(1, record);
    cache.save();
    drop(cache);
    let cache = open(folder.path(), 0);
    assert!(cache.find(1).is_some() && !cache.knows(7));
}

#[test]
fn other_circumstances_start_afresh_and_a_file_in_use_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    fill(folder.path());
    let cache = open(folder.path(), 1);
    assert!(cache.find(1).is_none());
    assert!(Cache::open(folder.path(), Path::new("out"), 1_u8, true).is_none());
}

#[test]
fn no_damaged_byte_and_no_cut_goes_unnoticed() {
    let folder = tempfile::tempdir().unwrap();
    let path = fill(folder.path());
    let whole = fs::read(&path).unwrap();
    for at in (0..whole.len()).step_by(3) {
        let mut damaged = whole.clone();
        damaged[at] ^= 0x41;
        for bytes in [&damaged[..], &whole[..at]] {
            fs::write(&path, bytes).unwrap();
            let cache = open(folder.path(), 0);
            let is_whole = |record: Record| record.iter().all(|&it| cache.read(it).is_some());
            assert!(!cache.find(1).is_some_and(is_whole), "{at}");
        }
    }
}

#[test]
fn a_file_that_is_cut_during_a_build_is_damaged_and_deleted() {
    let folder = tempfile::tempdir().unwrap();
    let cache = open(folder.path(), 0);
    let record = cache.append(["tide"; _]).unwrap();
    assert!(!cache.is_damaged());
    cache.file.set_len(2).unwrap();
    // This leaves zeros in place of what was cut.
    cache.append(["ebb"; _]).unwrap();
    assert!(cache.read(record[0]).is_none() && cache.is_damaged());
    assert!(!cache.path.exists());
}

#[test]
fn neither_a_file_nor_the_folder_grows_for_ever() {
    let folder = tempfile::tempdir().unwrap();
    for _ in 0..20 {
        assert!(fs::metadata(fill(folder.path())).unwrap().len() < 2000);
    }
    fs::write(folder.path().join("notes.txt"), "").unwrap();
    for output in 0..20 {
        Cache::open(folder.path(), Path::new(&output.to_string()), 0, true).unwrap();
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 11);
    assert!(folder.path().join("notes.txt").exists());
}
