version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
  settings:
    misspell:
      locale: UK
      mode: restricted
  exclusions:
    rules:
      # The simulator and the probe still write the fields that Logger.With fills, and tests keep them working.
      - linters: [staticcheck]
        text: "SA1019: .*Logger.With"
        path: (_test\.go$|sensors/sim/|/probe/|/demo/)
    presets:
      - std-error-handling
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
