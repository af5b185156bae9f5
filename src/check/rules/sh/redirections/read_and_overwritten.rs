use std::collections::HashMap;

use super::*;

rule! {
    /// A pipeline writes the file that it reads. The shell empties the file before anything has been read.
    "read-and-overwritten", Risk,
    shellcheck: 2094,
    kinds: [Pipeline, Command, Redirected],
    faulty: "sort list >list",
    mended: "sort list >sorted && mv sorted list",
}

fn check(node: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let is_pipeline = node.kind() == Kind::Pipeline;
    let stages = || view::parts(node).filter(move |_| is_pipeline).chain((!is_pipeline).then_some(node));
    let files = |stage| Node::children_of(stage, Kind::Redirection).filter_map(FileRedirection::of);
    let outputs =
        stages().flat_map(|stage| files(stage).filter(|file| !file.is_input).map(move |file| (stage, file.target)));
    let is_file = |(_, target): &(_, Node<'_>)| !word::start(*target).starts_with("/dev/");
    let mut written: HashMap<_, _> =
        outputs.filter(is_file).map(|(stage, target)| (target.text(), (stage, target))).collect();
    if written.is_empty() {
        return;
    }
    for stage in stages() {
        let operands = Call::of(stage).filter(|call| !NON_READERS.has(call.name)).into_iter().flat_map(Call::arguments);
        for read in files(stage).filter(|file| file.is_input).map(|file| file.target).chain(operands) {
            // Within one stage, the stage's own turn has found it.
            if let Some((_, target)) =
                written.remove(read.text()).filter(|&(writer, _)| !is_pipeline || writer != stage)
            {
                findings
                    .report(target.range(), format!("{} is written while it is still to be read", quote(target.text())))
                    .label(read.range(), "it is read here")
                    .help("write to another file, and rename that afterwards");
            }
        }
    }
}
