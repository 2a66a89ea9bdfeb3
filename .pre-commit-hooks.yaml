# A link can break in a file that was not changed, so the whole site is checked.
- id: mdtiles-check
  name: mdtiles check
  description: Reports the links, anchors and images that a commit breaks. Compiles mdtiles once.
  entry: mdtiles check --since HEAD
  language: rust
  pass_filenames: false
  always_run: true
- id: mdtiles-check-installed
  name: mdtiles check
  description: The same, with the mdtiles that is on PATH.
  entry: mdtiles check --since HEAD
  language: system
  pass_filenames: false
  always_run: true
