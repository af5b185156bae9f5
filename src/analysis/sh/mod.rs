//! What is known about a shell script beyond its syntax.
