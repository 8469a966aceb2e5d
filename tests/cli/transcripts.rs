//! Every `console` block of the manual is run, and must print what it shows.

use crate::harness::*;

#[test]
fn the_manual_shows_true_transcripts() {
    let (folder, cases) = (tempfile::tempdir().unwrap(), trycmd::TestCases::new());
    let pages = std::fs::read_dir(in_repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in pages
        .chain([in_repository("README.md")])
        .filter(|page| page.extension().is_some_and(|end| end == "md"))
    {
        // Times differ from run to run.
        let timeless = |line: &str| match line.rsplit_once(" [") {
            Some((start, time)) if time.ends_with(" s]") => format!("{start} [..]\n"),
            _ => format!("{line}\n"),
        };
        let copy = folder.path().join(page.file_name().unwrap());
        std::fs::write(
            &copy,
            read(&page).lines().map(timeless).collect::<String>().replace("\n```\n", "\n\n```\n"),
        )
        .unwrap();
        cases.case(copy);
    }
    assert!(read(in_repository("README.md")).contains("```console\n$ census gamma"));
    cases.register_bin("census", std::path::Path::new(BINARY)).run();
}
