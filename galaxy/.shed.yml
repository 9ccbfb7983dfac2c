name: c3tools
owner: c3tools
description: Find mutually exclusive gene modules in a cancer cohort
long_description: |
  C3 chooses a cohort's genes by signs of selection, and groups them by size-bounded correlation
  clustering, from their mutual exclusivity and, optionally, a gene network and expression. Modules
  are tested against shuffled cohorts and shown in a report.
categories:
  - Systems Biology
  - Variant Analysis
type: unrestricted
exclude:
  - tool_conf.xml
  - workflows
auto_tool_repositories:
  name_template: "{{ tool_id }}"
  description_template: "{{ tool_name }}, from the c3tools suite"
suite:
  name: suite_c3tools
  description: Find mutually exclusive gene modules in a cancer cohort
  type: repository_suite_definition
