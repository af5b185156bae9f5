use crate::Scratch;

const UNTIDY: &str = "f() {\ncase a in\nb) c >d &&\ne;;\nesac\n}\n";

fn read(scratch: &Scratch, name: &str) -> Vec<u8> {
    std::fs::read(scratch.path().join(name)).unwrap()
}

#[test]
fn only_writing_changes_a_file() {
    let scratch = Scratch::new();
    scratch.write("a.sh", "a   b\n");
    scratch.write("b.sh", "a b\n");
    for flag in ["--check", "-l"] {
        assert_eq!(scratch.run(&["fmt", flag]).expect(1).stdout, "a.sh\n");
    }
    assert_eq!(scratch.run(&["fmt", "-d"]).expect(1).stdout, "--- a.sh.orig\n+++ a.sh\n@@ -1 +1 @@\n-a   b\n+a b\n");
    assert_eq!(read(&scratch, "a.sh"), b"a   b\n");
    assert_eq!(scratch.run(&["fmt", "-l", "-w"]).expect(0).stdout, "a.sh\n");
    assert_eq!(scratch.run(&["fmt"]).expect(0).stderr, "formatted 0 files; 2 needed no change\n");
    scratch.write("notes.txt", "a   b\n");
    assert_eq!(
        scratch.pipe(&["fmt", "--lang", "posix", "-i", "2", "-sr"], "{\na >b\n}").expect(0).stdout,
        "{\n  a > b\n}\n"
    );
    assert_eq!(read(&scratch, "notes.txt"), b"a   b\n");
    scratch.write("c.sh", "a   b\n");
    scratch.run(&["fmt", "-d", "-w"]).expect(1);
    assert_eq!(read(&scratch, "c.sh"), b"a b\n");
}

#[test]
fn a_language_without_a_path_does_not_pass_on_nothing() {
    let scratch = Scratch::new();
    assert!(scratch.run(&["fmt", "--check", "--lang", "posix"]).expect(2).stderr.contains("standard input is empty"));
    assert_eq!(scratch.pipe(&["fmt", "--check", "--lang", "posix"], "a   b\n").expect(1).stdout, "<stdin>\n");
    assert_eq!(scratch.run(&["fmt", "--lang", "posix"]).expect(0).stdout, "");
    assert!(scratch.pipe(&["check", "--lang", "posix"], "if").stderr.contains("`-` reads standard input"));
}

#[test]
fn editorconfig_is_read_as_shfmt_reads_it() {
    let scratch = Scratch::new();
    let keys = ["binary_next_line", "switch_case_indent", "space_redirects", "function_next_line"]
        .map(|key| format!("{key} = true\n"));
    scratch.write(
        ".editorconfig",
        format!(
            "root = true\n[*.sh]\nindent_style = space\nindent_size = 2\n{}[vendor/**]\nignore = true\n",
            keys.concat()
        ),
    );
    scratch.write("a.sh", UNTIDY);
    scratch.write("vendor/b.sh", UNTIDY);
    scratch.run(&["fmt"]).expect(0);
    assert_eq!(
        String::from_utf8(read(&scratch, "a.sh")).unwrap(),
        "f()\n{\n  case a in\n    b) c > d \\\n      && e ;;\n  esac\n}\n"
    );
    assert_eq!(read(&scratch, "vendor/b.sh"), UNTIDY.as_bytes());
}

#[test]
fn a_file_with_an_error_or_crlf_is_left_alone() {
    let scratch = Scratch::new();
    for (text, cause) in
        [("a   b\nfi\n", "unexpected `fi`"), ("a   b\r\n", "CRLF"), ("a   b\r", "would change what this means")]
    {
        scratch.write("a.sh", text);
        let told = scratch.run(&["fmt"]).expect(1).stderr;
        assert!(told.contains(cause) && told.contains("a.sh is left alone"), "{told}");
        assert_eq!(read(&scratch, "a.sh"), text.as_bytes());
    }
}

#[test]
fn the_encoding_is_kept() {
    let scratch = Scratch::new();
    scratch.write("a.sh", b"echo   caf\xe9\n");
    for (index, bytes) in crate::saved_forms("é   a\n  b\n").into_iter().enumerate() {
        scratch.write(format!("{index}.term"), bytes);
    }
    scratch.run(&["fmt"]).expect(0);
    assert_eq!(read(&scratch, "a.sh"), b"echo caf\xe9\n");
    assert_eq!([0, 1, 2, 3, 4].map(|index| read(&scratch, &format!("{index}.term"))), crate::saved_forms("é a\n\tb\n"));
}

#[cfg(unix)]
#[test]
fn links_and_modes_are_kept_and_a_tidy_file_is_not_touched() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    let scratch = Scratch::new();
    let target = scratch.write("real/a", "#!/bin/sh\na   b\n");
    std::fs::set_permissions(&target, PermissionsExt::from_mode(0o751)).unwrap();
    symlink(&target, scratch.path().join("link")).unwrap();
    scratch.run(&["fmt", "link"]).expect(0);
    let written = target.metadata().unwrap();
    assert!(scratch.path().join("link").is_symlink());
    assert_eq!((read(&scratch, "real/a"), written.mode() & 0o777), (b"#!/bin/sh\na b\n".to_vec(), 0o751));
    scratch.run(&["fmt", "link"]).expect(0);
    assert_eq!(target.metadata().unwrap().ino(), written.ino());
    assert_eq!(std::fs::read_dir(scratch.path().join("real")).unwrap().count(), 1);
}

#[test]
fn a_diff_ends_a_name_that_holds_a_blank_with_a_tab() {
    let scratch = Scratch::new();
    scratch.write("a b.sh", "a&&b\n");
    assert!(scratch.run(&["fmt", "--diff"]).expect(1).stdout.starts_with("--- a b.sh.orig\t\n+++ a b.sh\t\n"));
}
