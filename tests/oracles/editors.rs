//! Each set-up of `docs/editors.md`, in the real editor, through a pseudo-terminal.

use std::path::Path;

use crate::support::binary::{BINARY, Scratch};
use crate::support::project_path;
use crate::terminal::Terminal;

/// The name of a file, a text with an error, and a text that formatting changes.
const FILES: [(&str, &str, &str); 8] = [
    ("a.sh", "echo a\nfi\n", "echo   a\n"),
    ("a.bash", "echo a\n[[ a -eq ]]\n", "a=(  1 2 )\n"),
    ("a.yash", "echo a\ndone\n", "echo   ${${a}}\n"),
    ("a.kak", "nop\nhook global BufCreat .* nop\n", "try %{\nnop\n}\n"),
    ("kakrc", "nop\nhook glob1 BufCreate .* nop\n", "try %{\nnop\n}\n"),
    ("a.term", "a\nb )\n", "a   b\n"),
    // Pepper has no formatter, so its text must stay as it is.
    ("a.pepper", "syntax \"*.a\"\nsyntax keywords \"(a\"\n", "syntax   \"*.a\"\n"),
    ("script", "#!/bin/Shell\necho a }\n", "#!/bin/Shell\nif true {\necho   a\n}\n"),
];

struct Editor {
    program: &'static str,
    /// The file of settings below the home folder, and what it holds.
    settings: (&'static str, String),
    /// The keys that put the message of a finding on the screen, and those that take it away again.
    show: &'static str,
    hide: &'static str,
    format: &'static str,
}

/// The blocks of the page that are in `language`.
fn snippets(language: &str) -> Vec<String> {
    let page = std::fs::read_to_string(project_path("docs/editors.md")).unwrap();
    let opener = format!("```{language}\n");
    page.split(&opener).skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()).collect()
}

impl Editor {
    /// A home folder with the editor's settings, which is also a repository.
    fn home(&self) -> Scratch {
        let scratch = Scratch::new();
        scratch.write(self.settings.0, &self.settings.1);
        scratch.write(".git/HEAD", "");
        scratch
    }

    fn open(&self, scratch: &Scratch, path: &str) -> Terminal {
        let inherited = std::env::var_os("PATH").unwrap();
        let folders =
            [Path::new(BINARY).parent().unwrap().to_owned()].into_iter().chain(std::env::split_paths(&inherited));
        let mut command = scratch.command("setsid");
        command.env("PATH", std::env::join_paths(folders).unwrap());
        command.env("XDG_RUNTIME_DIR", scratch.path()).env("TMPDIR", scratch.path());
        let mut terminal = Terminal::run(command.args(["--ctty", self.program, path]));
        terminal.wait_to_see(path, "");
        terminal
    }

    fn shows_faults_and_formats(&self) {
        for (name, faulty, untidy) in FILES {
            let (scratch, faulty_path, untidy_path) = (self.home(), format!("faulty/{name}"), format!("untidy/{name}"));
            scratch.write(&faulty_path, faulty);
            let findings = scratch.run(&["check", "--format", "json", &faulty_path]).expect(1).json();
            let start_of_message: String = findings[0]["message"].as_str().unwrap().chars().take(30).collect();
            let tidy = scratch.pipe(&["fmt", "--stdin-filename", name], untidy).stdout;
            assert!(name == "a.pepper" || !tidy.is_empty() && tidy != untidy, "{name}: {tidy}");
            let file = scratch.write(&untidy_path, untidy);

            let mut terminal = self.open(&scratch, &faulty_path);
            terminal.wait_to_see(&start_of_message, &format!("{}{}", self.hide, self.show));
            let keys = format!("{}:edit {untidy_path}\r{}:write\r", self.hide, self.format);
            let is_tidy =
                |_: &str| std::fs::read_to_string(&file).unwrap() == if name == "a.pepper" { untidy } else { &tidy };
            terminal.wait_until(&format!("{name} is formatted"), &keys, is_tidy);
            terminal.quit(":quit!\r");
        }
    }
}

fn neovim() -> Editor {
    Editor {
        program: "nvim",
        settings: (".config/nvim/init.lua", snippets("lua").remove(0)),
        show: ":lua vim.diagnostic.open_float({ scope = 'buffer', focus = false })\r",
        hide: "",
        format: ":lua vim.lsp.buf.format()\r",
    }
}

/// The first block has the file types, which both set-ups need.
fn kakrc(block: usize) -> (&'static str, String) {
    let blocks = snippets("kak");
    (".config/kak/kakrc", format!("{}{}", blocks[0], blocks[block]))
}

#[test]
fn neovim_shows_faults_and_formats() {
    neovim().shows_faults_and_formats();
}

#[test]
fn kakoune_with_its_language_client_shows_faults_and_formats() {
    let (show, format) = (":lsp-diagnostics\r", ":lsp-formatting\r");
    let hide = ":try %{ delete-buffer *diagnostics* }\r";
    Editor { program: "kak", settings: kakrc(1), show, hide, format }.shows_faults_and_formats();
}

#[test]
fn kakoune_alone_shows_faults_and_formats() {
    let (show, format) = (":lint\r:lint-next-message\r", ":format\r");
    Editor { program: "kak", settings: kakrc(2), show, hide: "", format }.shows_faults_and_formats();
}

#[test]
fn helix_shows_faults_and_formats() {
    /// In this spelling, the key cannot be taken for Alt with the next one.
    const ESCAPE: &str = "\x1b[27u";
    let settings = (".config/helix/languages.toml", snippets("toml").remove(0));
    Editor { program: "hx", settings, show: " d", hide: ESCAPE, format: ":format\r" }.shows_faults_and_formats();
}

#[test]
fn neovim_follows_typing_and_renames_in_two_files() {
    let (editor, scratch) = (neovim(), neovim().home());
    let library = scratch.write("lib.sh", "tidy() { :; }\n");
    let script = scratch.write("a.sh", ". ./lib.sh\ntrap 'echo é; tidy' EXIT\nfi\n");
    let mut terminal = editor.open(&scratch, "a.sh");
    terminal.wait_to_see("`fi`", editor.show);
    terminal.press("Gdd/tidy\r:lua vim.lsp.buf.rename('clean')\r");
    let read = |path| std::fs::read_to_string(path).unwrap();
    terminal.wait_until("both files are renamed", ":silent wall\r", |_| {
        read(&library) == "clean() { :; }\n" && read(&script) == ". ./lib.sh\ntrap 'echo é; clean' EXIT\n"
    });
    terminal.quit(":qall!\r");
}
