//! The parts of `$name` and `${ }`.

use crate::syntax::{Kind, Node};

#[derive(Clone, Copy)]
pub(crate) struct Parameter<'t> {
    pub(crate) node: Node<'t>,
}

impl<'t> Parameter<'t> {
    pub(crate) fn cast(node: Node<'t>) -> Option<Self> {
        (node.kind() == Kind::Parameter).then_some(Self { node })
    }

    /// It is empty where yash has another expansion in place of a name.
    pub(crate) fn name(self) -> &'t str {
        self.node.child(Kind::Name).map_or("", Node::text)
    }

    /// Whether the name is that of a variable, rather than a digit or a sign.
    pub(crate) fn is_variable(self) -> bool {
        self.name().starts_with(|first: char| first.is_alphabetic() || first == '_')
    }

    fn has_sign(self, sign: &str) -> bool {
        self.node.children_of(Kind::Operator).any(|operator| operator.text() == sign)
    }

    pub(crate) fn is_length(self) -> bool {
        self.has_sign("#")
    }

    /// Whether it starts with `${!`.
    pub(crate) fn is_indirect(self) -> bool {
        self.has_sign("!")
    }

    /// Whether it is `${!prefix*}` or `${!prefix@}`, which name no variable.
    pub(crate) fn lists_names(self) -> bool {
        self.has_sign("*") || self.has_sign("@")
    }

    pub(crate) fn index(self) -> Option<Node<'t>> {
        self.node.child(Kind::Index)
    }

    /// The operator of the modifier, such as `:-`. It is empty if there is none.
    pub(crate) fn operator(self) -> &'t str {
        self.node.child(Kind::Modifier).and_then(|modifier| modifier.child(Kind::Operator)).map_or("", Node::text)
    }

    /// The word after the operator.
    pub(crate) fn operand(self) -> Option<Node<'t>> {
        self.node.child(Kind::Modifier)?.child(Kind::Word)
    }

    /// Whether it is a name and no more, with or without braces.
    pub(crate) fn is_plain(self) -> bool {
        self.node.stored_children().all(|child| child.kind() == Kind::Name)
    }

    /// Whether it provides for a variable that is not set.
    pub(crate) fn is_guarded(self) -> bool {
        matches!(self.operator().trim_start_matches(':'), "-" | "=" | "?" | "+")
    }

    /// Whether it gives its operand in place of the value, as `${name:+word}` does.
    pub(crate) fn is_alternative(self) -> bool {
        matches!(self.operator(), "+" | ":+")
    }

    /// Whether it gives one word for each element, as `$@` and `${name[@]}` do.
    pub(crate) fn is_list(self) -> bool {
        self.selects("@", "[@]") || self.has_sign("@")
    }

    /// Whether it joins all elements, as `$*` and `${name[*]}` do.
    pub(crate) fn is_joined_list(self) -> bool {
        self.selects("*", "[*]")
    }

    fn selects(self, name: &str, index: &str) -> bool {
        let is_selected = self.name() == name || self.index().is_some_and(|own| own.text() == index);
        is_selected && !self.is_length() && !self.is_alternative()
    }

    /// Whether it may give several words even in quotes, as `${!name}` and `${1+"$@"}` may.
    pub(crate) fn may_be_list(self) -> bool {
        self.is_list() || self.is_indirect() || self.operand().is_some_and(|operand| operand.text().contains('@'))
    }

    /// Whether its value is a number or a row of letters, whatever the script does.
    pub(crate) fn is_always_harmless(self) -> bool {
        self.is_length() || matches!(self.name(), "#" | "?" | "$" | "!" | "-") && !self.is_indirect()
    }
}
