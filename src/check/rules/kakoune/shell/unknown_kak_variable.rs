use super::*;
use crate::syntax::did_you_mean;

rule! {
    /// Kakoune sets no such variable for the shell, so it is empty.
    ///
    /// After `kak_` or `kak_quoted_` comes a name that `%val{}` takes, or `opt_`, `reg_`, `main_reg_` or `client_env_`
    /// and a name.
    "unknown-kak-variable", Fault,
    faulty: "echo %sh{ basename \"$kak_bufflie\" }",
    mended: "echo %sh{ basename \"$kak_buffile\" }",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for (shell, variable) in variables(outline) {
        let name = variable.name.text();
        let Some(value) = name.strip_prefix("kak_").filter(|_| !shell.sets(name)) else { continue };
        let (prefix, value) = value.strip_prefix("quoted_").map_or(("kak_", value), |value| ("kak_quoted_", value));
        let meant = if let Some((family, rest)) =
            value.split_once("_quoted_").filter(|(family, _)| ["opt", "reg", "main_reg"].contains(family))
        {
            Some(format!("kak_quoted_{family}_{rest}"))
        } else if let Some((family, register)) =
            value.split_once("reg_").filter(|(family, _)| ["", "main_"].contains(family))
        {
            if is_register(register) {
                continue;
            }
            did_you_mean(register, long_register_names()).map(|meant| format!("{prefix}{family}reg_{meant}"))
        } else if prefix != "kak_" && builtins().set("inherited-value").contains(value) {
            Some(format!("kak_{value}"))
        } else if builtins().set("value").contains(value) {
            continue;
        } else if outline.is_option(value) {
            Some(format!("{prefix}opt_{value}"))
        } else {
            did_you_mean(value, builtins().set("value").names()).map(|meant| format!("{prefix}{meant}"))
        };
        // A name of the script's own may come from the environment, or from code that we do not see.
        let may_be_set = || !variable.is_plain() || shell.commands().iter().any(|(command, _)| *command == ".");
        if meant.is_none() && may_be_set() || outline.assigns_somewhere(name) {
            continue;
        }
        let finding = findings.report(variable.name.range(), format!("Kakoune sets no variable {}", quote(name)));
        if let Some(meant) = meant {
            finding.help(format!("did you mean `{meant}`?")).unsafe_fix(variable.name.range(), meant);
        }
    }
}
