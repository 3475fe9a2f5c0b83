"""A sweep, for the terminal."""

from ..results.records import RoundTrip, Sweep
from .terminal import finding_lines, table
from .wording import figure, figures, one_line, printable, settings


def sweep_report(sweep: Sweep) -> str:
    most = max(sweep.errors.values())
    bars = [[band, f"{count:,}", "#" * -(-40 * count // most)] for band, count in sweep.errors.items()]
    under = f" under {', '.join(sweep.finding.variants)}" if sweep.finding.variants else ""
    parts = [
        f"{one_line(sweep.name)}, {sweep.operation}: {sweep.verdict} on {sweep.colours:,} colours{under}",
        f"With {settings(sweep.params)}." if sweep.params else "",
        table(bars, ["largest error of a colour", "colours", ""]),
        table(
            [[limit, f"{count:,}"] for limit, count in sweep.within.items()], ["finest limit met", "colours"]
        ),
        "The largest errors, against mpmath:\n"
        + table(
            (
                [figures(each.input), figures(each.expected), figures(each.got), figure(each.error)]
                for each in sweep.worst
            ),
            ["input", "expected", "got", "error"],
        ),
    ]
    if sweep.verdict != "exact":
        parts.append("\n".join(finding_lines("On the golden cases and the sweep's worst", sweep.finding)))
    return printable("\n\n".join(filter(None, parts)))


def round_trip_report(trip: RoundTrip) -> str:
    outcome = (
        f"{trip.lost:,} of {trip.colours:,} colours do not" if trip.lost else f"all {trip.colours:,} colours"
    )
    parts = [
        f"{one_line(trip.name)}: {outcome} come back from {trip.space} as the 8-bit codes that they were",
        f"With {settings(trip.params)}." if trip.params else "",
    ]
    if trip.lost:
        worst = ([figures(each.colour), figures(each.there), figures(each.back)] for each in trip.worst)
        parts += [
            table([[off, f"{count:,}"] for off, count in trip.codes_off.items()], ["codes off", "colours"]),
            table(worst, ["colour", trip.space, "back"]),
        ]
    return printable("\n\n".join(filter(None, parts)))
