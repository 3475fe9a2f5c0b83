name: colorconform
description: Check a colour library against the equations and against a baseline, and write a job summary.
inputs:
  target:
    description: A built-in adapter's name, or a Python adapter file.
  command:
    description: Or a command that speaks the protocol.
  install:
    description: Fetch the built-in library first. Give a version, or `true` for the one that is pinned.
  standard:
    description: Also hold it to a standard, such as css-color-4.
  baseline:
    description: An earlier result. Only what has got worse then fails.
  require:
    description: The worst verdict that conforms.
    default: approximate
  python:
    description: A Python of 3.11 or later. For a Python library, the one that has it.
    default: python
  result:
    description: Where to save the result.
    default: colorconform.json
  junit:
    description: Where to write JUnit XML, if anywhere.
runs:
  using: composite
  steps:
    - name: Install colorconform
      shell: bash
      env:
        PYTHON: ${{ inputs.python }}
      run: '"$PYTHON" -m pip install --quiet "$GITHUB_ACTION_PATH"'
    - name: Check
      shell: bash
      env:
        PYTHON: ${{ inputs.python }}
        TARGET: ${{ inputs.target }}
        COMMAND: ${{ inputs.command }}
        INSTALL: ${{ inputs.install }}
        STANDARD: ${{ inputs.standard }}
        BASELINE: ${{ inputs.baseline }}
        REQUIRE: ${{ inputs.require }}
        RESULT: ${{ inputs.result }}
        JUNIT: ${{ inputs.junit }}
      run: >
        case "$INSTALL" in true) INSTALL=pinned ;; false) INSTALL= ;; esac;
        "$PYTHON" -m colorconform check --require "$REQUIRE" --json "$RESULT" --summary "$GITHUB_STEP_SUMMARY"
        ${COMMAND:+--exec "$COMMAND"} ${BASELINE:+--baseline "$BASELINE"} ${JUNIT:+--junit "$JUNIT"}
        ${INSTALL:+--install="$INSTALL"} ${STANDARD:+--standard "$STANDARD"} ${TARGET:+-- "$TARGET"}
