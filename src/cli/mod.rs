//! The `vass` command.
