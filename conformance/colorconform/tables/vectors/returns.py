"""Grade a table of the suite's own cases, as `export` wrote it. Nothing in it is guessed."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Batch, Mask
from colorconform_reference.cases import Cases, case_id, choose_cases
from colorconform_reference.completeness import lacking
from colorconform_reference.golden import FORMAT, golden_cases
from colorconform_reference.sampling import Sampler, by_setting
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Setting, Spec

from ...candidates.protocol import Outputs
from ...diagnosis.findings import finding_of, operation_result
from ...judge.assessment import assess
from ...judge.comparison import Comparison
from ...results.records import Cause, OperationResult, Rows
from ...strings.readings import Corpus, corpus_of
from ...strings.summary import Summary
from ..readers.cells import bare_number
from ..readers.headers import Table
from ..relations.layouts import Layout, headings
from ..relations.parameters import settings_by_row
from ..relations.relation import Relation, ScaledColumn


def suite_cases(
    spec: Spec, table: Table, op: Operation, layout: Layout, given: Mapping[str, str]
) -> Cases | None:
    """Those that the table was exported with; None if none of its ids is a case's."""
    for row, version in enumerate(table.text("format")):
        if version and float(bare_number(version) or "nan") != FORMAT:
            raise table.error(
                row, f"vector format {version[:20]!r} is not known; this release reads format {FORMAT}"
            )
    if not any(len(each) == 12 and each[0] == "c" for each in table.text("id")):
        return None
    held, (settings, _) = table.text("fixed")[0].split(), settings_by_row(table, op, layout.params, given)
    fixed = {name: value for name, value in settings[0].items() if name.lower() in held}
    suite = choose_cases(spec, op, fixed) if fixed else golden_cases(spec, op.name)
    return None if set(suite.ids).isdisjoint(table.text("id")) else suite


def grade_vectors(
    relation: Relation, layout: Layout, suite: Cases, given: Mapping[str, str]
) -> tuple[OperationResult, Mask]:
    """And the rows that were graded."""
    spec, table, rows = relation.spec, relation.inputs[0].column.table, relation.rows
    cases = _cases(relation, table, layout, suite, given)
    if not len(rows):
        raise ColorconformError(f"{table.place}: no row has all of its outputs filled in")
    evidence, notes = relation.evidence(cases.take(rows), rows), []
    if evidence.cell_steps is not None:  # rounding coarser than this would let nearly any answer pass
        evidence = replace(evidence, cell_steps=np.minimum(evidence.cell_steps, 0.01 * evidence.spans))
    if absent := lacking(spec, relation.op, suite, evidence.cases.ids):
        notes.append(
            f"{len(absent)} of the suite's {len(suite)} cases are missing or blank, such as {absent[0]}"
        )
    defined = np.asarray(np.isfinite(Comparison(evidence).predicted()).all(axis=1))
    if not defined.any():
        raise ColorconformError(f"{table.place}: the equations have no value for any of these inputs")
    if not defined.all():
        notes.append(f"{(~defined).sum()} rows were left out, as the equations have no value there")
    core = evidence.cases.core & defined if (evidence.cases.core & defined).any() else defined
    assessment = assess(evidence.take(core))
    result = operation_result(spec, relation.op, finding_of(assessment))
    if (defined & ~core).any():
        beyond = assess(evidence.take(defined & ~core), assessment.account, thorough=False)
        result.extended = finding_of(beyond, thorough=False)
    numbers = [str(table.rows[row][0]) for row in rows[core][assessment.failing]]
    notes += [f"The rows that fail: {', '.join(numbers[:10])}{', …' * (len(numbers) > 10)}"] * bool(numbers)
    result.causes += [Cause(kind="note", title=note) for note in notes]
    result.missing = len(absent)
    result.rows = Rows(graded=int(defined.sum()), skipped=len(table.rows) - int(defined.sum()))
    return result, np.isin(np.arange(len(table.rows)), rows[defined])


def grade_strings(spec: Spec, table: Table, op: Operation) -> tuple[OperationResult, Mask]:
    """Each string is known by its id. A row is rejected with the word `error`, or with NaN."""
    corpus, columns = corpus_of(spec, op.name), [table.text(name.lower()) for name in headings(op)[1]]
    places, values = {case: at for at, case in enumerate(corpus.ids)}, np.full(corpus.due.shape, np.nan)
    filled, graded = np.zeros(len(places), bool), np.zeros(len(table.rows), bool)
    for row, (case, *cells) in enumerate(zip(table.text("id"), *columns, strict=True)):
        if case in places and (cells[0].startswith("error") or all(cells)):
            numbers = [bare_number(cell) for cell in cells]
            if None in numbers and not cells[0].startswith("error"):
                raise table.error(
                    row, f"{cells[numbers.index(None)][:40]!r} is not a number, nor the word error"
                )
            values[places[case]], filled[places[case]], graded[row] = (
                [float(x or "nan") for x in numbers],
                True,
                True,
            )
    if not filled.any():
        raise ColorconformError(f"{table.place}: no row has all of its outputs filled in")
    kept = [
        [item for item, is_kept in zip(part, filled, strict=True) if is_kept]
        for part in (corpus.ids, corpus.texts, corpus.features)
    ]
    some = Corpus(kept[0], kept[1], kept[2], corpus.due[filled], corpus.tolerance[filled])
    result = Summary(spec, op, some, Outputs(values[filled], {})).result()
    result.missing, result.rows = (
        int((~filled).sum()),
        Rows(graded=int(graded.sum()), skipped=int((~graded).sum())),
    )
    return result, graded


def as_laid_out(
    spec: Spec, table: Table, op: Operation, layout: Layout, given: Mapping[str, str]
) -> Relation:
    outputs = {name: ScaledColumn(table.columns[at]) for name, at in layout.outputs.items()}
    inputs = [ScaledColumn(table.columns[at]) for at in layout.inputs]
    return Relation(spec, op, inputs, outputs, *settings_by_row(table, op, layout.params, given))


def _cases(relation: Relation, table: Table, layout: Layout, suite: Cases, given: Mapping[str, str]) -> Cases:
    spec, op, ids = relation.spec, relation.op, table.text("id")
    inputs, settings = (
        relation.batch(np.arange(len(ids))).inputs,
        [relation.settings[at] for at in relation.group],
    )
    slack = np.column_stack([term.column.numbers.slack for term in relation.inputs])
    known = {each: index for index, each in enumerate(suite.ids)}
    tags: list[tuple[str, ...]] = [()] * len(ids)
    seen: dict[str, int] = {}
    for row, each in enumerate(ids):
        if (index := known.get(each)) is None:
            ids[row] = case_id(op.name, settings[row], inputs[row].tolist())
            continue
        # The id restores what saving rounded away; anything more means the columns have slipped.
        exact = suite.batch.inputs[index]
        if (np.abs(inputs[row] - exact) > 2 * slack[row] + 1e-7 * np.abs(exact) + 1e-15).any():
            raise table.error(
                row,
                f"the inputs are not those of case {each}; were they edited, or the columns sorted apart?",
            )
        if seen.setdefault(each, row) != row and table.rows[seen[each]][1] != table.rows[row][1]:
            raise table.error(
                row, f"case {each} also stands in row {table.rows[seen[each]][0]}, with other values"
            )
        theirs = suite.batch.settings[suite.batch.group[index]]
        if given.keys() & theirs.keys() or not all(
            _alike(settings[row][name], theirs[name]) for name in layout.params
        ):
            ids[row] = case_id(
                op.name, settings[row], exact.tolist()
            )  # the same colour under other parameters
        else:
            settings[row] = theirs
        inputs[row], tags[row] = exact, suite.tags[index]

    distinct = list({tuple(each.items()): each for each in settings}.items())
    position = {key: index for index, (key, _) in enumerate(distinct)}
    batch = Batch(
        op.params,
        inputs,
        tuple(each for _, each in distinct),
        np.array([position[tuple(each.items())] for each in settings]),
    )
    core = by_setting(spec, op, batch, Sampler.is_core)
    return Cases(batch, ids, tags, core)


def _alike(written: Setting, exact: Setting) -> bool:
    if isinstance(exact, str | bool) or isinstance(written, str):
        return written == exact
    return bool(
        np.allclose(written, exact, rtol=1e-9, atol=0)
        or any(np.array_equal(np.round(exact, places), written) for places in range(2, 10))
    )
