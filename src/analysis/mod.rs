//! The analysis: from a model to a checked report.
