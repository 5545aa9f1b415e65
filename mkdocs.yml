site_name: loadcalc
site_description: A ship's loading computer for the command line
strict: true
use_directory_urls: false # a browser opens no index.html by itself from disk

nav:
  - Start:
      - index.md
      - start/first-condition.md
      - start/example-ships.md
      - start/on-board.md
      - start/upgrading.md
      - Changelog: start/changelog.md
  - Daily work:
      - daily/editor.md
      - daily/reports.md
      - daily/booklet.md
      - daily/operating-limits.md
      - daily/damage.md
      - daily/soundings.md
      - daily/surveys.md
      - daily/ullage.md
      - daily/bunkers.md
      - daily/containers.md
      - daily/one-cargo.md
      - daily/voyages.md
      - daily/mixed-cargoes.md
      - daily/planning.md
      - daily/sequences.md
      - daily/proposing-plans.md
      - daily/pumps.md
  - Setting up a ship:
      - Your own ship: ship/your-own-ship.md
      - ship/ship-import.md
      - ship/ship-check.md
      - ship/limit-curves.md
      - ship/strength.md
      - ship/slots.md
      - ship/section.md
      - ship/hulls.md
      - ship/subdivision.md
      - ship/recovered-hull.md
      - ship/verify-and-seal.md
  - Reference:
      - reference/glossary.md
      - reference/rules.md
      - reference/files.md
      - reference/tables.md
      - reference/units.md
      - reference/size-limits.md
      - reference/file-reference.md
      - reference/writing-files.md
      - reference/ci.md
      - reference/python.md
      - reference/api.md
  - Methods and validation:
      - methods/methods.md
      - methods/free-surface.md
      - methods/uncertainty.md
      - methods/damage.md
      - methods/validation.md
      - methods/performance.md
  - Contributing:
      - contributing/guide.md
      - contributing/architecture.md

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # web fonts need a network
  features: [navigation.tabs, navigation.footer, navigation.top, content.code.copy]
  palette:
    - { media: "(prefers-color-scheme: light)", scheme: default, primary: blue grey }
    - { media: "(prefers-color-scheme: dark)", scheme: slate, primary: blue grey }

extra:
  polyfills: [search/from_disk.js] # written by the hook

hooks: [scripts/site_hooks.py]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: google
            show_bases: false
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            inherited_members: true
            separate_signature: true
            show_labels: false

markdown_extensions:
  - tables
  - toc: { permalink: true }
  - pymdownx.highlight
  - pymdownx.superfences
