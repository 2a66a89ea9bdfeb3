//! Tests that hold for every mode.
