//! The language server with a real client, Neovim.

use crate::support::binary::{BINARY, Scratch, finish};
use crate::support::project_path;

#[test]
fn neovim_sees_diagnostics_formats_and_jumps() {
    let scratch = Scratch::new();
    scratch.write("a.sh", "greet()  {\necho é; fi\n}\ngreet\n");
    let script = format!("luafile {}", project_path("tests/oracles/neovim.lua").display());
    let mut neovim = scratch.command("nvim");
    neovim.env("SHLINGO", BINARY).args(["--headless", "--clean", "-n", "a.sh", "-c", &script, "-c", "cquit"]);
    finish(&mut neovim, b"").expect(0);
    assert_eq!(std::fs::read_to_string(scratch.path().join("a.sh")).unwrap(), "# new\ngreet() {\n\techo é\n}\ngreet\n");
}
