"""The static site. It works from disk, and loads nothing from outside."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from colorconform_reference.corresponding import experiments, predictions
from colorconform_reference.examples import figures as example_figures
from colorconform_spec.model import Spec

from ..results.comparisons import PortComparison
from ..results.records import VERDICTS, Result
from . import choosing, conventions, mathml, plots, side_by_side, standards, wording
from .markdown import bug_report

TEMPLATES = Path(__file__).parent / "templates"


def slug(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]+", "-", text).strip("-")[:60] or "unnamed"


def _by_slug(results: Sequence[Result]) -> dict[str, Result]:
    """A file name for each; two results for one library are told apart by version, then by number."""
    found: dict[str, Result] = {}
    for number, result in enumerate(results, 1):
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
    groups = choosing.families(libraries, list(spec.models))
    models = {name: model for name, model in spec.models.items() if model.defines.keys() - {"sources"}}
    environment = _environment()
    environment.filters["language"] = choosing.language
    environment.globals.update(
        spec=spec,
        models=models,
        libraries=libraries,
        verdicts=VERDICTS,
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
        name: (TEMPLATES / name).read_text("utf-8")
        for name in ("style.css", "filter.js", "choose.js", "agree.js")
    }
    files["index.html"] = page("index.html", groups=groups)
    files["choose.html"] = page("choose.html", groups=groups)
    files["agree.html"] = page(
        "agree.html", widest=sorted(libraries, key=lambda key: -len(libraries[key].checked))
    )
    files["conventions.html"] = page(
        "conventions.html", rows=conventions.lab_rows(spec, libraries), used=conventions.in_use(libraries)
    )
    files["adaptation.html"] = page(
        "adaptation.html", experiments=experiments(), predictions=predictions(spec)
    )
    for name, result in libraries.items():
        files[f"library-{name}.html"] = page("library.html", result=result, key=name, bug_report=bug_report)
        files[f"badges/{name}.svg"] = standards.badge(result)
    for name, model in models.items():
        examples = {
            each: list(example_figures(spec, spec.examples[each]))
            for each in model.defines.get("examples", ())
        }
        files[f"model-{name}.html"] = page("model.html", model=model, examples=examples)
    return files
