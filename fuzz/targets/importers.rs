#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| mdtiles::fuzzing::importers(input).unwrap());
