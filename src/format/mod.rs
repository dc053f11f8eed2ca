//! Reading and writing models.
