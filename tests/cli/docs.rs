//! The manual says what the program does.

use std::path::PathBuf;

use crate::Scratch;
use crate::support::binary::{BINARY, finish};
use crate::support::project_path;

/// The path and the text of each page of the manual.
fn pages() -> Vec<(PathBuf, String)> {
    let entries =
        ["", "docs", "docs/languages"].into_iter().flat_map(|folder| project_path(folder).read_dir().unwrap());
    let paths =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "md"));
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let kept = |character: &char| character.is_alphanumeric() || " -_".contains(*character);
        heading.trim_start_matches(['#', ' ']).to_lowercase().chars().filter(kept).collect::<String>().replace(' ', "-")
    };
    for (page, text) in pages() {
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for target in targets.filter(|target| !target.starts_with("http")) {
            let (file, wanted) = target.split_once('#').unwrap_or((target, ""));
            let path = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let linked = std::fs::read_to_string(path).unwrap_or_default();
            let has_heading = linked.lines().any(|line| line.starts_with('#') && anchor(line) == wanted);
            assert!(!linked.is_empty() && (wanted.is_empty() || has_heading), "{}: {target}", page.display());
        }
    }
}

/// In a `console` block, what follows each `$ ` line is its output, unless a line `…` cuts that short.
#[cfg(all(feature = "shell", feature = "workbench", unix))]
#[test]
fn the_transcripts_are_true() {
    let mut count = 0;
    for (_, text) in pages() {
        let blocks = text.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
        for step in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
            let line = format!("shlingo() {{ '{BINARY}' \"$@\"; }}; {{ {line}\n}} 2>&1");
            let shown =
                finish(Scratch::new().command("sh").args(["-c", &line]).current_dir(project_path("")), b"").stdout;
            let start = expected.strip_suffix('…');
            assert_eq!(
                start.map_or(&*shown, |start| shown.get(..start.len()).unwrap_or(&shown)).trim_end(),
                start.unwrap_or(expected).trim_end()
            );
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn completions_and_the_manual_page_name_the_commands() {
    for arguments in [&["completions", "bash"][..], &["completions", "fish"], &["man"], &["--help"]] {
        assert!(Scratch::new().run(arguments).expect(0).stdout.contains("highlight"));
    }
    assert_eq!(Scratch::new().run(&["--version"]).expect(0).stdout, format!("shlingo {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_help_of_a_command_opens_with_its_summary() {
    let help = Scratch::new().run(&["--help"]).expect(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> =
        listed.filter_map(|line| line.trim().split_once(' ')).filter(|(name, _)| *name != "help").collect();
    assert!(commands.len() >= 9, "{help}");
    for (name, summary) in commands {
        assert_eq!(Scratch::new().run(&[name, "--help"]).expect(0).stdout.lines().next(), Some(summary.trim()));
    }
}

#[test]
fn every_manual_page_that_is_named_is_written_with_its_examples_intact() {
    let scratch = Scratch::new();
    scratch.run(&["man", "--into", "pages"]).expect(0);
    let front = scratch.run(&["man"]).expect(0).stdout;
    let names: Vec<_> = front.lines().filter_map(|line| line.strip_suffix("(1)")).collect();
    assert!(names.len() >= 9 && front.contains(".SH EXAMPLES\n.nf\n"), "{front}");
    for name in names {
        let page = std::fs::read_to_string(scratch.path().join(format!("pages/{}.1", name.replace('\\', ""))));
        assert!(!page.expect(name).contains("Example"), "{name}");
    }
}

/// `INSTA_UPDATE=always cargo test --test cli picture` draws it anew.
#[test]
fn the_picture_shows_real_output() {
    let arguments = ["check", "examples/backup.sh", "examples/deploy.bash"];
    let mut command = Scratch::new().command(BINARY);
    let done = finish(command.args(arguments).args(["--color", "always"]).current_dir(project_path("")), b"").expect(1);
    let screen = format!("$ shlingo {}\n{}{}", arguments.join(" "), done.stdout, done.stderr);
    let (picture, path) = (anstyle_svg::Term::new().render_svg(&screen), project_path("docs/check.svg"));
    if std::env::var("INSTA_UPDATE").is_ok_and(|wish| wish == "always") {
        std::fs::write(&path, &picture).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == picture, "docs/check.svg is out of date");
}
