site_name: headloss
use_directory_urls: false
strict: true
plugins: []
validation:
  anchors: warn
  omitted_files: warn
exclude_docs: screenshot.png
theme:
  name: null
  custom_dir: web/manual
nav:
  - Overview: index.md
  - using.md
  - systems.md
  - sizing.md
  - tables.md
  - networks.md
  - methods.md
  - validation.md
  - library.md
  - formats.md
  - embedding.md
  - hosting.md
  - performance.md
  - architecture.md
