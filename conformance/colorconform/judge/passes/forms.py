"""Changes to the equations that a port may have made: the rewrites that the prosecution tries."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cache, reduce
from itertools import combinations, permutations

import numpy as np

from colorconform_reference.algebra import Value
from colorconform_reference.batch import Mask
from colorconform_reference.mutants import Site, brief, in_scope, number, replaced, sites_of, slips_of
from colorconform_spec.errors import Place
from colorconform_spec.expression import Term, parse
from colorconform_spec.model import Operation, Spec, choice_name

from ..evidence import Evidence
from ..hypothesis import Rewrite
from .whites import infer_whites

_HERE = Place("diagnosis", 1)
_UNCLAMP, _KEEP_SIGN, _UNITS = "Remove the clamp.", "Keep its sign.", "Check its units."
_OTHER_COLOUR = {"1": "2", "2": "1"}
#: Expressions with more terms than this are tables, whose entries are left to the fit of constants.
MAX_TERMS = 120


def _rewrite(
    terms: Mapping[str, Term], title: str, fix: str, rarity: float = 2, is_slip: bool = False
) -> Rewrite:
    """A clamp, or a lost sign, may be a library's own guard, and so is only doubtful."""
    is_clamp = fix in (_UNCLAMP, _KEEP_SIGN)
    return Rewrite(tuple(terms.items()), title, fix, rarity, "doubtful" if is_clamp else "defect", is_slip)


def filled(template: str, **parts: Term) -> Term:
    """An expression with terms in the place of some names."""

    def visit(term: Term) -> Term:
        if term.kind == "name" and term.text in parts:
            return parts[term.text]
        return term._replace(args=tuple(map(visit, term.args)))

    return visit(parse(template, _HERE))


def place(spec: Spec, key: str) -> str:
    owner, _, step = key.partition(".")
    return f"`{step}` of {owner}" if step and owner not in spec.parameters else f"`{key}`"


def at_site(spec: Spec, whole: Term, site: Site, new: Term, rarity: float = 2) -> Rewrite:
    """A leaf alone says little, so it is shown with the term that holds it."""
    shown = site.path[:-1] if not site.term.args and site.path else site.path
    rewritten = replaced(whole, site.path, new)
    before, after = (brief(_descend(each, shown)) for each in (whole, rewritten))
    return _rewrite(
        {site.key: rewritten},
        f"In {place(spec, site.key)}, it has `{after}` for `{before}`",
        f"Use `{before}`.",
        rarity,
    )


def _descend(term: Term, path: tuple[int, ...]) -> Term:
    return _descend(term.args[path[0]], path[1:]) if path else term


#: What may be done to a whole value X: the new expression, what to say, and the fix.
_CLAMPS = [
    (
        f"max(X, {low})"
        if high is None
        else f"min(X, {high})"
        if low is None
        else f"min(max(X, {low}), {high})",
        says,
        _UNCLAMP,
    )
    for low, high, says in [
        (0, None, "is never let below 0"),
        (None, 1, "is clamped to at most 1"),
        (0, 1, "is clamped to 0..1"),
        (None, 100, "is clamped to at most 100"),
        (0, 100, "is clamped to 0..100"),
    ]
]
_TREATMENTS = [
    *_CLAMPS,
    ("-X", "has the wrong sign", "Rewrite its sign."),
    ("abs(X)", "has lost its sign", _KEEP_SIGN),
    ("X*pi/180", "is left in radians", "Convert it to degrees, or use radians wherever it is used."),
    ("X*180/pi", "is converted to degrees once too often", "Convert it once."),
    ("floor(X) if X >= 0 else -floor(-X)", "is truncated to a whole number", "Keep it in floating point."),
    ("100*X", "is on a scale 100 times too large", _UNITS),
    ("X/100", "is on a scale 100 times too small", _UNITS),
]
_MATRIX_TREATMENTS = [
    ("transpose(X)", "is transposed", "Check whether colours are rows or columns in the product."),
    ("inv(X)", "is inverted", "Use the matrix of the other direction."),
    ("transpose(inv(X))", "is inverted and transposed", "Use the matrix of the other direction, transposed."),
    ("diag([1, 1, 1])", "is not applied", "Apply it."),
    ("X @ X", "is applied twice", "Apply it once."),
]


def changes_of_step(spec: Spec, key: str, whole: Term, value: Value) -> Iterator[Rewrite]:
    """`whole` is the step's expression as it now stands, and `value` what that gives."""
    name, is_matrix = place(spec, key), isinstance(value, tuple) and isinstance(value[0], tuple)
    for template, says, fix in (
        () if isinstance(value, dict) else _MATRIX_TREATMENTS if is_matrix else _TREATMENTS
    ):
        yield _rewrite({key: filled(template, X=whole)}, f"{name} {says}", fix, 1 + template.count("(") / 10)
    if (function := spec.functions.get(key)) and len(function.args) == 1:
        yield _rewrite({key: Term("name", function.args[0])}, f"{name} is not applied", "Apply it.", 1)
    if key in spec.constants:
        # One is mistaken for another of its own model, or a white or a matrix for a well-known one.
        is_short, well_known = (
            isinstance(value, tuple) and len(value) == 3,
            _shared_constants(spec.original or spec),
        )
        for other, step in spec.constants.items():
            is_apt = spec.model_of(other) is spec.model_of(key) or (is_short and other in well_known)
            if is_apt and not step.is_table and not _rests_on(spec, other, key):
                yield _rewrite(
                    {key: Term("name", other)}, f"It has `{other}` for {name}", f"Use {name}.", 1.5
                )
    if len(found := list(sites_of(key, whole))) <= MAX_TERMS:
        for site in found:
            for new, rarity in dict(reversed([*_changes_of_term(spec, key, site.term)])).items():
                if new != site.term:
                    yield at_site(spec, whole, site, new, rarity)


@cache
def _shared_constants(spec: Spec) -> set[str]:
    """Those that some other model builds on."""
    return {
        term.text
        for key, step in spec.steps.items()
        for term in step.expr.term.walk()
        if term.kind == "name"
        and term.text in spec.constants
        and key.partition(".")[0] not in spec.parameters
        and spec.model_of(term.text) is not spec.model_of(key.partition(".")[0])
    }


def _rests_on(spec: Spec, name: str, constant: str) -> bool:
    """Whether a constant is another, or is worked out from it, perhaps by way of functions."""
    steps = (step for key, step in spec.steps.items() if key.partition(".")[0] == name)
    used = {term.text for step in steps for term in step.expr.term.walk() if term.kind in ("name", "call")}
    known = (each for each in used - {name} if each in spec.constants or each in spec.functions)
    return name == constant or any(_rests_on(spec, each, constant) for each in known)


def rarer_changes(spec: Spec, key: str, whole: Term) -> Iterator[Rewrite]:
    """Clamps within a step, a variable for a whole term, and one slip made in all terms of one shape."""
    if len(found := list(sites_of(key, whole))) > MAX_TERMS:
        return
    for old, new in (("100", "1"), ("1", "100")):  # percentages and fractions
        if len(sites := [site for site in found if site.term == Term("number", old)]) > 1:
            rewritten = reduce(
                lambda term, site: replaced(term, site.path, Term("number", new)), sites, whole
            )
            yield _rewrite(
                {key: rewritten},
                f"In {place(spec, key)}, it has {new} for each {old}",
                _UNITS,
                2.4,
            )
    alike: dict[Term, list[Site]] = {}
    for site in found:
        if site.term.kind in ("+", "-", "*", "/", "**"):
            alike.setdefault(_shape(site.term), []).append(site)
    for sites in (each for each in alike.values() if len(each) > 1):
        for news in zip(*(_changes_in_common(spec, key, site.term) for site in sites), strict=False):
            rewritten = reduce(
                lambda term, pair: replaced(term, pair[0].path, pair[1]), zip(sites, news, strict=True), whole
            )
            first = at_site(spec, whole, sites[0], news[0])
            yield _rewrite(
                {key: rewritten}, f"{first.title}, and likewise in the other terms", first.fix, 2.6
            )
    for site in (each for each in found if each.path and each.term.kind != "number"):
        yield from (
            at_site(spec, whole, site, filled(each, X=site.term), 2.4)._replace(standing="doubtful")
            for each in ("max(X, 0)", "abs(X)")
        )
        if site.term.args:
            yield from (
                at_site(spec, whole, site, Term("name", name), 2.7) for name in in_scope(spec, key)[-12:]
            )


def _shape(term: Term) -> Term:
    return (
        Term("name")
        if term.kind in ("name", "field", "index")
        else term._replace(args=tuple(map(_shape, term.args)))
    )


def _changes_in_common(spec: Spec, key: str, term: Term) -> list[Term]:
    """The same changes in the same order, for any term of this one's shape."""
    slips = (new for what, new in slips_of(spec, key, term) if what in ("operator", "sign"))
    return [
        *slips,
        *term.args,
        filled("max(X, 0)", X=term),
        *(new for new, _ in _changes_of_arithmetic(term)),
    ]


def _changes_of_term(spec: Spec, key: str, term: Term) -> Iterator[tuple[Term, float]]:
    kind, text, args = term
    yield from ((new, 2) for what, new in slips_of(spec, key, term) if what not in ("constant", "threshold"))
    if kind == "number":  # the decimal point has moved
        yield from ((number(Decimal(text).scaleb(shift).normalize() + 0), 2) for shift in (1, -1))
    if kind == "number" and text.isdecimal():  # which a fit cannot always reach, as within a floor
        yield from ((number(int(text) + more), 2.6) for more in (-1, 1))
    if kind in ("name", "field"):
        yield from ((new, 2) for new in _namesakes(spec, key, term))
        yield from ((Term("name", other), 2.5) for other in in_scope(spec, key)[-12:] if kind == "name")
    if kind in ("name", "field", "call", "index"):
        yield Term("neg", "", (term,)), 2.2
    if kind == "index" and text.isdecimal():
        yield from ((term._replace(text=other), 2) for other in "012")
    if kind == "list" and len(args) <= 4:
        for i, j in combinations(range(len(args)), 2):
            yield (
                term._replace(
                    args=tuple(args[j if n == i else i if n == j else n] for n in range(len(args)))
                ),
                2,
            )
    if kind == "call":
        yield from _changes_of_call(spec, term)
    if kind in ("+", "-", "*", "/", "**", "@", "%"):
        yield from _changes_of_arithmetic(term)


def _changes_of_call(spec: Spec, term: Term) -> Iterator[tuple[Term, float]]:
    _, name, args = term
    if name in ("sin", "cos"):  # degrees taken for radians, or converted twice
        yield from ((term._replace(args=(filled(each, X=args[0]),)), 2) for each in ("X*180/pi", "X*pi/180"))
    if name == "spow":
        yield Term("**", "", args), 2
    if len(args) == 2:
        yield term._replace(args=args[::-1]), 2
    if name in ("min", "max") and len(args) > 1:
        yield from (
            (term._replace(args=args[:i] + args[i + 1 :]) if len(args) > 2 else args[1 - i], 2)
            for i in range(len(args))
        )
    if len(args) == 1:  # skipped, done twice, or done in the other direction
        yield from ((args[0], 2), (term._replace(args=(term,)), 2))
    if name in spec.operations and spec.operations[name].inverse:
        yield term._replace(text=spec.operations[name].inverse), 2


def _changes_of_arithmetic(term: Term) -> Iterator[tuple[Term, float]]:
    kind, _, (left, right) = term
    yield from ((each, 2) for each in ((left, right) if kind in "+*@" else (left,)))  # one side forgotten
    if kind == "+":
        yield Term("-", "", (right, left)), 2
    if kind == "**" and right.kind == "number" and right.text.isdecimal():
        yield from ((term._replace(args=(left, number(int(right.text) + more))), 2) for more in (-1, 1))
    if kind == "/":  # in integers
        yield Term("call", "floor", (term,)), 1.5
    if (
        kind in "+-" and right.kind == "/"
    ):  # a bracket too many, perhaps round a ratio that is not in lowest terms
        top, bottom = right.args
        for times in (1, 2, 4) if top.kind == bottom.kind == "number" else (1,):
            top, bottom = (number(times * Decimal(each.text)) if times > 1 else each for each in right.args)
            yield Term("/", "", (Term(kind, "", (left, top)), bottom)), 2
    if kind in "+-" and left.kind in ("+", "-"):
        yield left._replace(args=(left.args[0], Term(kind, "", (left.args[1], right)))), 2
    if left.kind in ("+", "-", "*", "/") and kind not in "+-":  # brackets forgotten
        yield left._replace(args=(left.args[0], Term(kind, "", (left.args[1], right)))), 2
    if right.kind in ("+", "-", "*", "/") and kind != "+":
        yield right._replace(args=(Term(kind, "", (left, right.args[0])), right.args[1])), 2


def _namesakes(spec: Spec, key: str, term: Term) -> Iterator[Term]:
    """The other colour's variable, or a step with much the same name: C for C′, or S_C for S_H."""
    owner, known = key.partition(".")[0], in_scope(spec, key)
    alias = spec.steps[f"{owner}.{term.text}"].expr.term if f"{owner}.{term.text}" in spec.steps else term
    for each in (term, alias):
        if each.kind in ("name", "field") and each.text[-1] in _OTHER_COLOUR:
            other = each._replace(text=each.text[:-1] + _OTHER_COLOUR[each.text[-1]])
            if other.kind == "field" or other.text in known:
                yield other
    for name in known:
        if term.kind == "name" and name.partition("_")[0] == term.text.partition("_")[0]:
            yield Term("name", name)


def changes_at_the_edges(spec: Spec, evidence: Evidence, wrong: Mask) -> Iterator[Rewrite]:
    """To the parameters, inputs and outputs, where right equations can be handed or give the wrong thing."""
    op = evidence.op
    yield from _parameters(op)
    for key, names in (("input", op.input.names), ("output", op.output.names)):
        whole = spec.rewritten[key].term if key in spec.rewritten else Term("name", "normative")
        treatments = [*_TREATMENTS, *(_observed_clamps(evidence, wrong) if key == "output" else ())]
        for template, says, fix in treatments:
            subject = f"Every {key}" if len(names) > 1 else f"The {key}"
            rarity = 0.8 + template.count("(") / 10
            yield _rewrite(
                {key: filled(template, X=whole)}, f"{subject} {says}", fix, rarity, is_slip=fix == _UNITS
            )
            if not 1 < len(names) <= 7:
                continue
            for index, name in enumerate(names):
                parts = [Term("index", str(i), (whole,)) for i in range(len(names))]
                parts[index] = filled(template, X=parts[index])
                yield _rewrite(
                    {key: Term("list", "", tuple(parts))},
                    f"The {key} {name} {says}",
                    fix,
                    0.9 + template.count("(") / 10,
                )


def _observed_clamps(evidence: Evidence, wrong: Mask) -> Iterator[tuple[str, str, str]]:
    """At the extremes of the wrong answers, where many of them pile up."""
    values = evidence.got[wrong & np.isfinite(evidence.got)]
    for bound, template, says in ((np.max, "min(X, {})", "at most"), (np.min, "max(X, {})", "at least")):
        if len(values) and (values == (end := float(bound(values)))).sum() > 1 and end not in (0, 1, 100):
            yield template.format(repr(end)), f"is clamped to {says} {end:.10g}", _UNCLAMP


def _parameters(op: Operation) -> Iterator[Rewrite]:
    for param in op.params:
        name, key = param.name, f"parameter {param.name}"
        fix = f"Pass {name} on. If the library cannot vary it, declare it under `fixed`."
        if param.size > 1:
            continue
        for value in (param.default, *param.values):
            term = param.choices[choice_name(value)].term if param.choices else number(float(str(value)))
            yield _rewrite(
                {key: term},
                f"{name} is ignored, and always acts as {choice_name(value).removesuffix('.0')}",
                fix,
                0.5,
                is_slip=True,
            )
        if len(param.choices) <= 2:  # with two, that is the same as ignoring it
            continue
        for asked, used in permutations(param.choices, 2):
            yield _rewrite(
                {f"{param.key}.{asked}": param.choices[used].term},
                f"When {name} is {asked}, it acts as {used}",
                f"Check the table of {name}. If the library lacks that one, declare its `choices`.",
                0.6,
            )
    if len(numbers := [param for param in op.params if param.size == 1 and not param.choices]) > 1:
        listed = ", ".join(param.name for param in numbers)
        yield _rewrite(
            {f"parameter {param.name}": number(float(str(param.default))) for param in numbers},
            f"{listed} are all ignored, and always have their defaults",
            "Pass them on. If the library cannot vary them, declare them under `fixed`.",
            0.6,
            is_slip=True,
        )
    for one, other in combinations((param for param in op.params if not param.choices), 2):
        if one.size == other.size:
            swapped = {f"parameter {a.name}": Term("name", b.name) for a, b in ((one, other), (other, one))}
            yield _rewrite(
                swapped,
                f"{one.name} and {other.name} have changed places",
                "Check the order of the arguments.",
                0.5,
                is_slip=True,
            )


def built_in_whites(evidence: Evidence) -> Iterator[Rewrite]:
    """A white that is not the one asked for, nor the one declared."""
    usual = evidence.take(evidence.ordinary & evidence.batch.usual)
    for param in evidence.op.params:
        if len(usual) and param.size == 3 and (white := infer_whites(usual, (param.name,)).get(param.name)):
            light = "" if white.is_plausible else ", which is the colour of no light"
            yield _rewrite(
                {f"parameter {param.name}": Term("list", "", tuple(map(number, white.xyz)))},
                f"Whatever {param.name} is asked for, it uses {white}{light}",
                f"Pass {param.name} on, or declare it under `fixed`."
                if white.is_plausible
                else "Check the figures of the white.",
                0.7,
                is_slip=white.is_plausible,
            )
