site_name: headloss
use_directory_urls: false
strict: true
plugins: []
hooks:
  - buildsteps/manual.py
validation:
  anchors: warn
  omitted_files: warn
exclude_docs: screenshot.png
theme:
  name: null
  custom_dir: web/manual
nav:
  - Overview: index.md
  - Worked jobs:
      - One pipe: job-pipe.md
      - A sprinkler system: job-sprinklers.md
      - A village scheme: job-village.md
      - A pumped main: job-pumped-main.md
  - Reference:
      - using.md
      - systems.md
      - sizing.md
      - tables.md
      - networks.md
      - methods.md
      - validation.md
  - For programmers:
      - library.md
      - formats.md
      - embedding.md
      - hosting.md
      - performance.md
      - architecture.md
