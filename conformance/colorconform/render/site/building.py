"""Every file of the site, from saved results and the spec."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from colorconform_reference.corresponding import experiments, predictions
from colorconform_reference.examples import figures as example_figures
from colorconform_spec.model import Spec
from colorconform_spec.standard import standards as all_standards

from ...results.comparisons import PortComparison
from ...results.records import SEVERITIES, VERDICTS, Result
from .. import side_by_side, standards, wording
from ..markdown import bug_report
from . import choosing, conventions, mathml, plots
from .vocabulary import keywords

TEMPLATES = Path(__file__).parent / "templates"


def slug(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]+", "-", text).strip("-")[:60] or "unnamed"


def _by_slug(results: Sequence[Result]) -> dict[str, Result]:
    """A file name for each; the older results of a library are told apart by version, then by number."""
    found: dict[str, Result] = {}
    for number, result in enumerate(sorted(results, key=choosing.release, reverse=True), 1):
        options = (slug(result.name), slug(wording.label(result)), f"{slug(result.name)}--{number}")
        found[next(each.lower() for each in options if each.lower() not in found)] = result
    return found


def _as_text(value: Any) -> Any:
    return wording.printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_as_text,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def comparison_pages(comparison: PortComparison) -> dict[str, str]:
    page = _environment().get_template("comparison.html").render(comparison=comparison, ports=side_by_side)
    return {"index.html": page, "style.css": (TEMPLATES / "style.css").read_text("utf-8")}


def pages(results: Sequence[Result], spec: Spec) -> dict[str, str]:
    """Every file of the site, by its path. Only the models' pages need the spec."""
    libraries = _by_slug(results)
    releases = choosing.releases(libraries)
    newest = {key: libraries[key] for key in releases}
    models = {name: model for name, model in spec.models.items() if model.defines.keys() - {"sources"}}
    environment = _environment()
    environment.filters["language"] = choosing.language
    environment.globals.update(
        spec=spec,
        models=models,
        libraries=libraries,
        newest=newest,
        verdicts=VERDICTS,
        severities=SEVERITIES,
        keywords=keywords,
        slug=slug,
        say=wording,
        math=mathml,
        plots=plots,
        choosing=choosing,
        checked={key: result.checked for key, result in libraries.items()},
    )

    def page(template: str, **context: Any) -> str:
        return environment.get_template(template).render(context)

    files = {
        path.name: path.read_text("utf-8")
        for path in sorted(TEMPLATES.iterdir())
        if path.suffix in (".css", ".js")
    }
    data = json.dumps(choosing.data(newest, spec), separators=(",", ":")).replace("<", "\\u003c")
    files["data.js"] = f"const DATA = {data};\n"
    files["index.html"] = page(
        "index.html",
        tally=Counter(each.verdict for result in newest.values() for each in result.checked.values()),
        with_major=sum(choosing.faults_by_severity(each)[0] > 0 for each in newest.values()),
    )
    files["matrix.html"] = page("matrix.html", groups=choosing.families(newest, list(spec.models)))
    files["choose.html"] = page("choose.html", standards=all_standards())
    files["agree.html"] = page("agree.html", widest=sorted(newest, key=lambda key: -len(newest[key].checked)))
    files["conventions.html"] = page(
        "conventions.html", rows=conventions.lab_rows(spec, newest), used=conventions.in_use(newest)
    )
    files["adaptation.html"] = page(
        "adaptation.html", experiments=experiments(), predictions=predictions(spec)
    )
    for name, result in libraries.items():
        steps = list(choosing.history(libraries, next(keys for keys in releases.values() if name in keys)))
        files[f"library-{name}.html"] = page(
            "library.html", result=result, key=name, bug_report=bug_report, history=steps
        )
        files[f"badges/{name}.svg"] = standards.badge(result)
    for name, model in models.items():
        examples = {
            each: list(example_figures(spec, spec.examples[each]))
            for each in model.defines.get("examples", ())
        }
        files[f"model-{name}.html"] = page("model.html", model=model, examples=examples)
    return files
