//! What is known about Kakoune scripts beyond their syntax.
