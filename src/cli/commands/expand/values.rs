//! What `expand` gives Kakoune's expansions: the values of `--env`, and a shell if that is allowed.

use std::collections::HashMap;
use std::path::Path;
use std::process::{Command, Stdio};

use serde::Deserialize;

use crate::cli::shared::input::Input;
use crate::kakoune::Environment;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Values {
    opt: HashMap<String, Vec<String>>,
    reg: HashMap<char, Vec<String>>,
    val: HashMap<String, Vec<String>>,
    arg: Vec<String>,
    #[serde(skip)]
    allows_shell: bool,
}

impl Values {
    pub(super) fn read(path: Option<&Path>, allows_shell: bool) -> Result<Self, String> {
        let Some(path) = path else { return Ok(Self { allows_shell, ..Self::default() }) };
        let input = Input::read(path, None)?;
        let json = input.as_json()?;
        let values: Self = json.read(json.0).map_err(|error| input.fault(&error.to_string()))?;
        Ok(Self { allows_shell, ..values })
    }

    fn permit(&self, expansion: &str) -> Result<(), String> {
        if self.allows_shell { Ok(()) } else { Err(format!("`{expansion}` is refused without --allow-shell")) }
    }
}

impl Environment for Values {
    fn option(&mut self, name: &str) -> Option<Vec<String>> {
        self.opt.get(name).cloned()
    }

    fn register(&mut self, name: char) -> Vec<String> {
        self.reg.get(&name).or_else(|| self.reg.get(&name.to_ascii_uppercase())).cloned().unwrap_or_default()
    }

    fn value(&mut self, name: &str) -> Option<Vec<String>> {
        self.val.get(name).cloned()
    }

    fn arguments(&mut self) -> Vec<String> {
        self.arg.clone()
    }

    fn shell(&mut self, script: &str, variables: &[(String, String)], arguments: &[String]) -> Result<String, String> {
        self.permit("%sh")?;
        let mut shell = Command::new(std::env::var_os("KAKOUNE_POSIX_SHELL").unwrap_or_else(|| "sh".into()));
        shell.args(["-c", script, "sh"]).args(arguments).envs(variables.iter().map(|(name, value)| (name, value)));
        let output = shell
            .stdin(Stdio::null())
            .stderr(Stdio::inherit())
            .output()
            .map_err(|error| format!("cannot run the shell: {error}"))?;
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    fn file(&mut self, path: &str) -> Result<String, String> {
        self.permit("%file")?;
        Input::read(&Path::new(".").join(path), None).map(|input| input.text)
    }
}
