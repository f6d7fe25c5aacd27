site_name: minos-py
site_description: An open solver for large sparse linear and nonlinear programs
site_dir: build/site
use_directory_urls: false  # so that the site also opens from a disk

theme:
  name: readthedocs
  highlightjs: false  # it would be fetched from the network

extra_css: [site.css]

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            filters: ["!^_"]
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            show_bases: false
            show_if_no_docstring: true
            show_root_heading: true
            show_source: false

nav:
  - index.md
  - Start:
      - start/linear.md
      - start/nonlinear.md
      - start/coming-from-minos.md
  - Guides:
      - guides/results.md
      - guides/troubleshooting.md
      - guides/restarts-and-batches.md
      - guides/python.md
      - guides/other-tools.md
  - Reference:
      - reference/commands.md
      - reference/specs.md
      - reference/options.md
      - reference/problem-formats.md
      - reference/functions.md
      - reference/output-files.md
      - reference/verdicts.md
      - reference/methods.md
      - reference/api.md
  - measurements.md
  - Internals:
      - internals/architecture.md
      - internals/linear.md
      - internals/projected-lagrangian.md
      - internals/interior-point.md
      - internals/derivatives.md
      - internals/other-methods.md
