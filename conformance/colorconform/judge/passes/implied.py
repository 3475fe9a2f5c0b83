"""Work a term out from the answers, where no guess at its form fits.

The later steps are inverted to find what the term must have been. If that is a simple sum of things in
scope, the sum is proposed. It may be a sound shortcut, so it is doubtful, and the size of its error decides.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from colorconform_reference.algebra import ShapeError, Value, elementwise, flatten
from colorconform_reference.batch import Floats
from colorconform_reference.graph import CONDITIONS, Node
from colorconform_reference.mutants import Site, number, sites_of
from colorconform_spec.expression import COMPARISONS, Term

from ..hypothesis import Rewrite
from ..thresholds import CLEARLY
from .decimals import shortest
from .forms import MAX_TERMS, at_site, filled
from .inversion import inverted
from .subsample import MarkedStep, Subsample

#: A term is worked out from no fewer values than this, to within this share of their spread, with
#: coefficients of no more digits than this.
_POINTS, _MISS, _DIGITS = 8, 1e-3, 6


def implied_changes(step: MarkedStep) -> Iterator[Rewrite]:
    sample, found = step.sample, list(sites_of(step.key, step.term))
    wrong = (sample.errors > np.log10(CLEARLY)).any(axis=1) & np.isfinite(sample.target).all(axis=1)
    names = [Term("name", name) for name in step.uses[0].scope if name != "input"][-16:]
    if wrong.sum() < _POINTS or len(found) > MAX_TERMS:
        return
    for site in found:
        nodes = _nodes(step, site.term, site.term) if site.term.args or not site.path else None
        distinct = list(dict.fromkeys(nodes or ()))
        if not sample.budget or not nodes or len(distinct) > len(sample.evidence.names):
            continue
        if any(node.op in CONDITIONS or not node.varies or node.unknowns for node in nodes):
            continue
        values, solved = inverted(sample, step.program, step.values, distinct)
        implied, own = values[:, [distinct.index(node) for node in nodes]], step.values.table(tuple(nodes))
        # Of a vector, only the entries that had to move.
        points = (wrong & solved)[:, None] & (np.abs(implied - own) > 1e-9 * np.abs(own))
        if points.sum() < _POINTS or solved[wrong].mean() < 1 / 2:
            continue
        terms = dict.fromkeys(
            [site.term, *(each for each in site.term.walk() if each.kind != "number"), *names]
        )
        columns = {
            term: step.values.table(tuple(theirs))[points]
            for term in terms
            if (theirs := _nodes(step, term, site.term))
            and not any(n.op in CONDITIONS or n.unknowns for n in theirs)
        }
        sample.budget.spend(300 + 6 * len(columns) ** 2)
        if new := _simplest_sum(implied[points], columns):
            yield from _where_it_may_apply(step, site, new)


def implied_outputs(sample: Subsample) -> Iterator[Rewrite]:
    """One output may have been made from another, or from an input, in the place of its own value."""
    evidence, wrong = sample.evidence, (sample.errors > np.log10(CLEARLY)) & np.isfinite(sample.target)
    names, whole = evidence.op.output.names, Term("name", "normative")
    if "output" in sample.spec.rewritten or not 1 < len(names) <= 7:
        return
    parts = [Term("index", str(index), (whole,)) for index in range(len(names))]
    due = sample.values.table(sample.program.outputs)
    for rows, answers, column in zip(wrong.T, sample.target.T, evidence.columns, strict=True):
        columns = {
            Term("name", name): due[rows, index] for index, name in enumerate(names) if index != column
        }
        if rows.sum() >= _POINTS and (new := _simplest_sum(answers[rows], columns)):
            outputs = [
                *parts[:column],
                filled(str(new), **dict(zip(names, parts, strict=True))),
                *parts[column + 1 :],
            ]
            yield Rewrite(
                (("output", Term("list", "", tuple(outputs))),),
                f"It gives `{_briefly(new)}` for {names[column]}",
                f"Check which variable {names[column]} is computed from.",
                2.8,
                "doubtful",
            )


def _briefly(term: Term) -> Term:
    text = f"{float(term.text):.7g}" if term.kind == "number" else term.text
    return term._replace(text=text, args=tuple(map(_briefly, term.args)))


def _rarity(new: Term) -> float:
    """Its digits are dearer than a typo's, so that a constant which is off is called that."""
    digits = sum(len(term.text.strip("0.")) for term in new.walk() if term.kind == "number")
    return 2.5 + len(str(new)) / 100 + digits / 2


def _nodes(step: MarkedStep, term: Term, like: Term) -> list[Node] | None:
    """A term's nodes in every use of the step, spread to the shape of another's."""
    found: list[Node] = []
    try:
        for use in step.uses:
            value: Value = use.scope.get(term.text) if term.kind == "name" else None
            value, shape = (
                value or use.terms.get(id(term)),
                use.terms.get(id(like)) or use.scope.get(like.text),
            )
            if value is None or shape is None or isinstance(value, dict) or isinstance(shape, dict):
                return None
            spread = list(flatten(elementwise(lambda node, _: node, value, shape)))
            if len(spread) != len(list(flatten(shape))):
                return None
            found += spread
    except ShapeError:
        return None
    return found


def _simplest_sum(implied: Floats, columns: dict[Term, Floats]) -> Term | None:
    """A constant, and multiples of at most two terms."""
    varied = {
        term: column for term, column in columns.items() if np.isfinite(column).all() and np.ptp(column) > 0
    }
    size = max(
        float(np.median(np.abs(implied - np.median(implied)))),
        1e-3 * float(np.median(np.abs(implied))),
        1e-12,
    )
    for count in (0, 1, 2):
        choices, sums = list(combinations(varied, count)), []
        matrices = np.ones((len(choices), len(implied), 1 + count))
        for matrix, terms in zip(matrices, choices, strict=True):
            matrix[:, 1:] = np.reshape([varied[term] for term in terms], (count, len(implied))).T
        for terms, matrix, fit, miss in zip(choices, matrices, *_fits(matrices, implied), strict=True):
            if miss <= _MISS * size and (typed := _as_typed(matrix, fit, implied, 10 * miss + 1e-13 * size)):
                length = sum(len(f"{x:.9g}") for x in typed) + sum(len(str(term)) for term in terms) / 20
                sums.append((length, _sum(typed, terms)))
        if sums:
            return min(sums)[1]
    return None


def _fits(matrices: Floats, implied: Floats) -> tuple[Floats, Floats]:
    """For each matrix, the coefficients that give most values, and how nearly. The rest are mistaken roots."""
    kept, most = np.ones((*matrices.shape[:2], 1)), 7 * len(implied) // 10
    lengths = np.linalg.norm(matrices, axis=1, keepdims=True)
    for _ in range(3):
        unit = (kept * matrices / lengths).transpose(0, 2, 1)
        inverse = np.linalg.pinv(np.nan_to_num(unit @ unit.transpose(0, 2, 1)), 1e-14, hermitian=True)
        fits = inverse @ (unit @ implied[:, None]) / lengths.transpose(0, 2, 1)
        misses = np.abs(matrices @ fits - implied[:, None])
        miss = np.partition(misses, most, axis=1)[:, most : most + 1]
        kept = 1.0 * (misses <= miss)
    return fits[..., 0], miss[:, 0, 0]


def _as_typed(matrix: Floats, fit: Floats, implied: Floats, slack: float) -> list[float] | None:
    """The shortest coefficients that do as well, if they are short."""
    typed = [
        shortest(float(x), slack / max(float(np.std(column)), float(np.abs(column).mean()) / 10))
        for x, column in zip(fit, matrix.T, strict=True)
    ]
    if all(each.digits <= _DIGITS for each in typed):
        return [each.value for each in typed]
    # A multiple of one term needs no short digits to be believed, if it is all but exact.
    near = np.abs(matrix @ fit - implied) <= slack
    if len(typed) > 2 or slack > _MISS**2 * np.abs(implied).mean():
        return None
    used = np.array([each.value != 0 for each in typed])
    precise = np.zeros(len(typed))
    precise[used] = np.linalg.lstsq(matrix[near][:, used], implied[near])[0]
    return [float(x) for x in precise]


def _sum(coefficients: list[float], terms: tuple[Term, ...]) -> Term:
    def plain(x: float) -> Term:
        return number(int(x) if x.is_integer() else x)

    constant, *factors = coefficients
    parts = [
        (x, term if abs(x) == 1 else Term("*", "", (plain(abs(x)), term)))
        for x, term in zip(factors, terms, strict=True)
        if x
    ]
    parts += [(constant, plain(abs(constant)))] if constant or not parts else []
    (sign, total), *rest = sorted(parts, key=lambda part: part[0] < 0)
    total = Term("neg", "", (total,)) if sign < 0 else total
    for sign, term in rest:
        total = Term("+" if sign > 0 else "-", "", (total, term))
    return total


def _where_it_may_apply(step: MarkedStep, site: Site, new: Term) -> Iterator[Rewrite]:
    """Everywhere, or on one side of a test that the step makes, openly or within `abs`, `min` or `max`."""
    spec, cost = step.sample.spec, _rarity(new)
    yield at_site(spec, step.term, site, new, cost)._replace(standing="doubtful")
    tests = []
    for term in step.term.walk():
        if term.kind in COMPARISONS:
            tests.append(term)
        elif term.kind == "call" and term.text == "abs":
            tests.append(filled("X > 0", X=term.args[0]))
        elif term.kind == "call" and term.text in ("min", "max") and len(term.args) == 2:
            tests.append(Term(">", "", term.args))
    for test in dict.fromkeys(tests):
        for holds, sides in ((True, (new, site.term)), (False, (site.term, new))):
            change, plain = (
                at_site(spec, step.term, site, each, cost + 1)
                for each in (Term("if", "", (test, *sides)), new)
            )
            yield change._replace(
                title=f"{plain.title}, {'where' if holds else 'unless'} `{test}`",
                fix=plain.fix,
                standing="doubtful",
            )
