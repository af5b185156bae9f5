//! What lies on disk around a file: its settings, and the files that it sources.
