//! Groups the grammar files into families: a grammar with all the dialects that extend it.
//!
//! The members of a family share their numbers for rules and terminals, so one piece of Rust can serve them all.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Outcome;
use super::commands::Commands;
use super::inheritance::{self, Rule};
use super::piece::{Directive, File};
use super::words::{self, Words};

/// The files that share a stem, with all that they inherit.
pub struct Member {
    pub stem: String,
    /// Its own files.
    pub pest: Option<Rc<File>>,
    pub lalrpop: Option<Rc<File>>,
    /// The stems of the grammars that it extends.
    bases: Vec<String>,
    /// Set by `@part` for files that only serve to be extended, and are not compiled by themselves.
    pub is_part: bool,
    /// Set by `@language` for a language that has no Rust of its own.
    pub language: Option<Directive>,
    /// The names of that language's files, each with at most one `*`.
    pub file_patterns: Vec<String>,
    /// The rules of its own files.
    own: (Vec<Rule>, Commands),
    pub word_rules: Vec<Rule>,
    pub commands: Commands,
}

pub struct Family {
    /// Each comes after those that it extends.
    pub members: Vec<Member>,
}

pub fn families(files: impl IntoIterator<Item = File>) -> Outcome<Vec<Family>> {
    let mut waiting = members(files)?;
    let roots: Vec<_> = waiting.extract_if(.., |member| member.bases.is_empty()).collect();
    let families = roots.into_iter().map(|root| Family::gather(root, &mut waiting)).collect::<Outcome<_>>()?;
    match waiting.first().and_then(|stray| Some((stray.files().next()?, stray.bases.join(" ")))) {
        Some((file, bases)) => Err(format!("{}:1: `{bases}` names no grammars that this one can extend", file.path)),
        None => Ok(families),
    }
}

fn members(files: impl IntoIterator<Item = File>) -> Outcome<Vec<Member>> {
    let mut by_stem = BTreeMap::new();
    for file in files.into_iter().map(Rc::new) {
        let name = file.path.rsplit('/').next().unwrap_or_default();
        if let Some((stem, extension @ ("pest" | "lalrpop"))) = name.rsplit_once('.') {
            if !is_identifier(stem) {
                return Err(format!("{}:1: the name of a grammar has only small letters, digits and `_`", file.path));
            }
            let member = by_stem.entry(stem.to_owned()).or_insert_with(|| Member::new(stem));
            *(if extension == "pest" { &mut member.pest } else { &mut member.lalrpop }) = Some(Rc::clone(&file));
            Directive::of_header(&file).into_iter().try_for_each(|directive| member.obey(directive))?;
        }
    }
    Ok(by_stem.into_values().collect())
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
}

impl Member {
    fn new(stem: &str) -> Self {
        Self {
            stem: stem.to_owned(),
            pest: None,
            lalrpop: None,
            bases: Vec::new(),
            is_part: false,
            own: Default::default(),
            language: None,
            file_patterns: Vec::new(),
            word_rules: Vec::new(),
            commands: Commands::default(),
        }
    }

    fn obey(&mut self, directive: Directive) -> Outcome<()> {
        match &*directive.name {
            "extends" => self.bases.extend(directive.argument.split_whitespace().map(str::to_owned)),
            "part" => self.is_part = true,
            "language" if is_identifier(&directive.argument) => self.language = Some(directive),
            "language" => {
                return Err(directive.place.fault("a language's name has only small letters, digits and `_`"));
            }
            "files" => self.file_patterns.extend(directive.argument.split_whitespace().map(str::to_owned)),
            _ => return Err(directive.unknown()),
        }
        Ok(())
    }

    pub fn files(&self) -> impl Iterator<Item = &Rc<File>> {
        self.pest.iter().chain(&self.lalrpop)
    }

    fn read_own_rules(&mut self) -> Outcome<()> {
        let words = self.pest.as_ref().map(words::read).transpose()?;
        let commands = self.lalrpop.as_ref().map(Commands::read).transpose()?;
        self.own = (words.unwrap_or_default(), commands.unwrap_or_default());
        Ok(())
    }

    /// Whether its words are those of the one grammar that it extends.
    fn shares_words(&self, base: &Self) -> bool {
        self.pest.is_none() && self.bases == [&*base.stem] && !base.is_part
    }

    pub fn words(&self) -> Outcome<Words> {
        Words::join(&self.word_rules)
    }

    /// The number of the terminal in a `@terminal` or `@context`, among those of the `family`.
    pub fn terminal(&self, Directive { argument, place, .. }: &Directive, family: &[&str]) -> Outcome<u8> {
        let is_declared = self.commands.terminals.iter().any(|terminal| terminal.name == *argument);
        let number = family.iter().position(|name| name == argument).filter(|_| is_declared);
        number
            .map(|number| number as u8)
            .ok_or_else(|| place.fault(format!("the command grammar has no terminal `{argument}`")))
    }
}

impl Family {
    fn gather(root: Member, waiting: &mut Vec<Member>) -> Outcome<Self> {
        let mut family = Self { members: Vec::new() };
        family.add(root)?;
        let is_ready = |family: &Self, member: &Member| member.bases.iter().all(|base| family.member(base).is_some());
        // Parts go first, so that the terminals which dialects share have the lowest numbers.
        let next = |family: &Self, waiting: &[Member]| {
            let ready = (0..waiting.len()).filter(|&index| is_ready(family, &waiting[index]));
            ready.min_by_key(|&index| !waiting[index].is_part)
        };
        while let Some(index) = next(&family, waiting) {
            family.add(waiting.remove(index))?;
        }
        Ok(family)
    }

    fn add(&mut self, mut member: Member) -> Outcome<()> {
        member.read_own_rules()?;
        let (mut word_rules, mut commands) = (Vec::new(), Commands::default());
        for (own_words, own_commands) in self.lineage(&member).into_iter().map(|ancestor| &ancestor.own) {
            inheritance::extend(&mut word_rules, own_words)?;
            commands.extend(own_commands)?;
        }
        self.members.push(Member { word_rules, commands, ..member });
        Ok(())
    }

    pub fn member(&self, stem: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.stem == stem)
    }

    /// All that `member` extends and then itself, each once and after what that extends in turn.
    pub fn lineage<'f>(&'f self, member: &'f Member) -> Vec<&'f Member> {
        let mut lineage: Vec<&Member> = Vec::new();
        for ancestor in member.bases.iter().filter_map(|base| self.member(base)).flat_map(|base| self.lineage(base)) {
            if lineage.iter().all(|known| known.stem != ancestor.stem) {
                lineage.push(ancestor);
            }
        }
        lineage.push(member);
        lineage
    }

    /// The member whose compiled words serve `member` too. That is itself, unless it adds nothing to them.
    pub fn owner_of_words<'f>(&'f self, member: &'f Member) -> &'f Member {
        let base = self.members.iter().find(|base| member.shares_words(base));
        base.map_or(member, |base| self.owner_of_words(base))
    }

    /// The members that are compiled.
    pub fn grammars(&self) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(|member| !member.is_part)
    }

    /// The names of all the members' terminals. A terminal's number is its place here.
    pub fn terminal_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for terminal in self.members.iter().flat_map(|member| &member.commands.terminals) {
            if !names.contains(&&*terminal.name) {
                names.push(&*terminal.name);
            }
        }
        names
    }
}
