"""Call each export in the usual shapes, and follow the objects that come back.

A colour goes *in* by a constructor or a tag, and comes *out* by a method, a property or a function. The ways out
of a class are tried once. Each further way in is then known by what one trusted way out makes of it.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple, TypeAlias

from colorconform_spec import load

from .matching import PLAIN, Outlet, Reading, readings
from .probes import Guess, Side, probes
from .session import Export, Session, Sketch
from .shapes import Demand, Form, Tag, marks, record, records, sequences, strings, tagged
from .vocabulary import (
    FILLER,
    TAGS,
    colour_words,
    hint,
    is_colourish,
    is_unsafe,
    keys_for,
    meanings_in,
    words_of,
)

#: With more functions than this, only those that are named like colour code are called.
_FEW_EXPORTS = 250
#: A class is taken to hold no colour after so many calls of each of so many functions that make it.
_ATTEMPTS, _MAKERS = 6, 5
#: The most functions that are called, and the most classes that are followed.
_MOST_EXPORTS, _MOST_KINDS = 600, 40
#: With more functions than this, one that names no space is tried only on the probes that most spaces share.
_VERY_FEW_EXPORTS, _SHARED_PROBES = 60, 6
#: So many functions that make an object from a colour and a tag are enough.
_TAKERS = 2
#: A converter is tried with the tags of these spaces first, and with all only if those have an effect.
_PILOTS = {"rgb", "srgb", "hsl", "hsv", "lab", "xyz"}


#: A way out, the names in it, and what it gave.
Seen: TypeAlias = tuple[str, tuple[str, ...], Sketch]


class Exit(NamedTuple):
    """A way out of a class: `template` is applied to the object, and has its numbers at `outlet`."""

    template: str
    names: tuple[str, ...]
    outlet: Outlet
    guess: Guess


@dataclass
class Kind:
    """A class of the library, or a layout of arguments that its converters take."""

    members: list[Export] = field(default_factory=list)
    exits: list[Exit] = field(default_factory=list)
    anchors: list[Exit] = field(default_factory=list)
    entries: list[tuple[Form, Side]] = field(default_factory=list)
    #: By the function that made the object.
    attempts: Counter[str] = field(default_factory=Counter)
    tagged_attempts: int = 0

    def ways_in(self, stop: str) -> list[tuple[Form, Side]]:
        """Those that take fractions first, and then the best named and the shortest."""
        found = (entry for entry in self.entries if entry[1].stop == stop)
        return sorted(
            found,
            key=lambda entry: (
                entry[0].is_whole,
                -hint(entry[0].names, stop, (), entry[0].context).score,
                len(entry[0].text),
            ),
        )

    def ways_out(self, stop: str) -> list[Exit]:
        """The finest first."""
        found = (way for way in self.exits if way.guess.target.stop == stop)
        return sorted(
            found,
            key=lambda way: (
                _trust(way)[0],
                way.guess.error > 2e-5,
                way.guess.error > PLAIN,
                -hint(way.names, stop).score,
                "numbers" in way.outlet.path,
                len(way.template + way.outlet.path),
            ),
        )


class Survey:
    def __init__(self, session: Session) -> None:
        self.session, self.dialect, exports = session, session.dialect, session.listing.exports
        called = [export for export in exports if export.kind != "constant"]
        self.shunned = [export for export in called if is_unsafe(export.name)]
        called = [export for export in called if export not in self.shunned]
        if len(called) > _FEW_EXPORTS:
            called = [
                export
                for export in called
                if is_colourish(".".join(export.path.split(".")[1:][-2:]) or export.name)
            ]
        called.sort(key=_priority)
        self.exports, self.passed_over = called[:_MOST_EXPORTS], called[_MOST_EXPORTS:]
        self.with_arrays = "np" in session.listing.imports
        self.tags = self._tags()
        self.pilots = _pilots(self.tags)
        self.readings: list[Reading] = []
        self._takers = Counter[str]()
        self._layouts: dict[tuple[str, int], list[Form]] = {}
        self.kinds: dict[Hashable, Kind] = {}
        #: The functions that were reached; and for each that gave numbers, the calls that did.
        self.tried: list[Export] = []
        self.answers: dict[str, list[tuple[Form, Sketch]]] = {}

    def _tags(self) -> list[Tag]:
        listing = self.session.listing
        listed = [name for name in listing.tags if len(name) < 30 and colour_words(name)]
        constants = [
            export for export in listing.exports if export.kind != "function" and colour_words(export.name)
        ]
        own = (
            Tag(export.path.removeprefix("new "), export.name)
            for export in constants
            if export.path.count(".") <= 3
        )
        return [*map(Tag.of, dict.fromkeys([*load().stops, *TAGS, *listed[:150]])), *list(own)[:400]]

    def run(self) -> None:
        waiting = list(self.exports)
        for export in waiting:
            if not self.session.has_time:
                return
            self.tried.append(export)
            self._call(export)
            if export.kind == "class" and is_colourish(export.path):
                waiting += self._through_an_instance(export)
        self._follow_layouts()

    def _call(self, export: Export) -> None:
        dialect, is_python = self.dialect, self.dialect.language == "python"
        calls = self.applied(
            export,
            [
                *(form for width in (3, 4, 2) for form in sequences(dialect, width, False)[:2]),
                Form("§0", Demand((1,))),
            ],
        )
        if takes(export, 1):
            each = ", ".join(f"{export.path}({mark})" for mark in marks(3))
            calls.append(
                self.applied(export, [Form("", Demand((3,), ("R", "G", "B")))])[0]._replace(text=f"[{each}]")
            )
        is_plain = self._try(export, calls)
        took_a_list = any(
            form.text.count("§") > 1 and form.text[0] != "[" for form, _ in self.answers.get(export.path, ())
        )
        if not is_plain and (not took_a_list or hint((export.name,), "").foreign == 0):
            is_plain = self._try(export, self.applied(export, sequences(dialect, 3, self.with_arrays)[2:]))
        if is_plain and export.kind != "class":
            return
        takes_no_record = is_python and took_a_list and export.kind != "class" and _is_special(export)
        self._try(
            export, self.applied(export, [*(() if takes_no_record else records(dialect)), *strings(dialect)])
        )
        keywords = is_python and (export.keywords or export.kind == "class")
        more = {
            "keyword": keywords,
            "space key": export.kind == "class",
            "image": self.with_arrays and not _is_special(export),
        }
        for layout in ("tag first", "tag last", "tag after numbers", *filter(more.get, more)):
            pilots = self.applied(export, self._laid_out(layout, self.pilots))
            if (self._takers[layout] >= _TAKERS and export.kind != "class") or not self._depends_on_its_tag(
                export, pilots
            ):
                continue
            entries = self._count_of_entries()
            if self._try(export, pilots) or self._count_of_entries() > entries:
                rest = [
                    form
                    for form in self.applied(export, self._laid_out(layout, self.tags))
                    if form not in pilots
                ]
                for start in range(0, len(rest), 200):
                    self._try(export, rest[start : start + 200])
                self._takers[layout] += self._count_of_entries() > entries

    def _count_of_entries(self) -> int:
        return sum(len(kind.entries) for kind in self.kinds.values())

    def applied(self, export: Export, forms: Iterable[Form]) -> list[Form]:
        around = (*export.path.split(".")[1:-1], export.doc)
        # What a library calls its main class or function says nothing of what it computes.
        name = (
            export.name
            if colour_words(export.name) or (export.kind == "function" and "." in export.path)
            else ""
        )
        # A class that is named after a space says so of its static methods too.
        of_class = [name for name in around[-2:-1] if name[:1].isupper() and colour_words(name)]
        return [
            form.within(f"{export.path}($)", name, *of_class)._replace(
                context=(*form.context, *around), owner=export.path
            )
            for form in forms
            if takes(export, form.arguments)
        ]

    def _depends_on_its_tag(self, export: Export, forms: Sequence[Form]) -> bool:
        """Whether some tag is taken, and gives other than nonsense in its place does."""
        nonsense = [
            form._replace(text=form.text.replace(Tag.of(form.names[0]).text, '"qz"')) for form in forms[:1]
        ]
        calls = [(text, ids[:3]) for text, ids in (form.probed for form in (*nonsense, *forms))]
        sketches = self.session.sketches(export.path, calls)
        return any(found and found != sketches[0] for found in sketches[1:])

    def _try(self, export: Export, forms: Sequence[Form]) -> bool:
        """Whether one of these is plainly an operation, and nothing came back that needs following."""
        is_plain, is_followed = False, False
        for wave in (0, 1):
            calls = [(form.probed[0], self._waves(form)[wave]) for form in forms]
            unsettled = []
            for form, sketches in zip(forms, self.session.sketches(export.path, calls), strict=True):
                found = [reading for sketch in sketches for reading in readings(form, sketch)]
                self.readings += found
                self.note_answers(export.path, form, sketches)
                plain = [reading for reading in found if reading.guess.error < PLAIN]
                is_plain |= any(
                    not reading.guess.is_identity and not reading.hint.contrary for reading in plain
                )
                for kind in filter(None, map(self._kind, {sketch.kind for sketch in sketches} - {-1})):
                    is_followed = True
                    self._enter(kind, form, sketches)
                if any(sketch.lists and sketch.kind < 0 for sketch in sketches):
                    unsettled += [form] if not any(reading.guess.is_identity for reading in plain) else []
            forms = [form for form in unsettled if not is_plain or form.names[1:] or form.demand.names]
        return is_plain and not is_followed

    def _waves(self, form: Form) -> tuple[list[int], list[int]]:
        """The probes to try first, and those for what they do not settle."""
        ids, named = form.probed[1], meanings_in(form.names) - {"srgb", "linear", "xyz"}
        tries_all = (
            form.demand.names
            or form.demand.slots != (3,)
            or (len(self.exports) < _VERY_FEW_EXPORTS and not any(form.names[1:]))
        )
        return ids[:_SHARED_PROBES], [
            at for at in ids[_SHARED_PROBES:] if tries_all or named & probes()[at].subjects
        ]

    def note_answers(self, owner: str, form: Form, sketches: Sequence[Sketch]) -> None:
        if answered := [(form, sketch) for sketch in sketches if sketch.lists]:
            self.answers.setdefault(owner, []).extend(answered)

    def _kind(self, number: int) -> Kind | None:
        key = self.session.starts, number
        if key not in self.kinds and len(self.kinds) < _MOST_KINDS:
            found = self.session.members(number)
            self.kinds[key] = Kind([member for member in found.members if not is_unsafe(member.name)])
        return self.kinds.get(key)

    def kind_numbered(self, number: int) -> Kind | None:
        return self.kinds.get((self.session.starts, number))

    def _through_an_instance(self, export: Export) -> list[Export]:
        """Some classes are made empty, and then given a colour by a method or by their fields."""
        blank = f"{export.path}()"
        found = self.session.instance(blank)
        setters = [
            member
            for member in found.members
            if member.kind == "function" and member.least and colour_words(member.name)
        ]
        groups: dict[str, list[str]] = {}
        for key in found.fields:
            groups.setdefault(key.rpartition("_")[0], []).append(key)
        for prefix, keys in groups.items():
            spaces = dict.fromkeys(stop.takes.names for stop in load().stops.values())
            for names in spaces if prefix else ():
                if chosen := keys_for(names, tuple(keys)):
                    given = record(self.dialect, names, chosen).within(f"Object.assign({blank}, $)")
                    methods = [
                        m for m in found.members if m.kind == "function" and words_of(m.name)[0] == prefix
                    ]
                    self._try(
                        export,
                        [
                            given.within(f'after($, "{m.name}")', m.name)._replace(owner=blank)
                            for m in methods
                        ],
                    )
        return [
            Export(blank + member.path, member.name, "function", member.least, member.most, doc=member.doc)
            for member in setters
            if not is_unsafe(member.name)
        ]

    def _enter(self, kind: Kind, form: Form, sketches: list[Sketch]) -> None:
        allowed = _ATTEMPTS * (1 + (form.is_whole or form.demand.names[:1] == ("R",)))
        is_due = kind.attempts[form.owner] < allowed and (
            form.owner in kind.attempts or len(kind.attempts) < _MAKERS
        )
        if not kind.anchors and self.session.has_time and is_due:
            kind.attempts[form.owner] += 1
            self._find_exits(
                kind,
                form,
                [sketch.probe for sketch in sketches[:_SHARED_PROBES]],
                any(sketch.lists for sketch in sketches),
            )
        kind.entries += [(form, reading.guess.source) for reading in self._identified(kind.anchors, form)]

    def _identified(self, anchors: Sequence[Exit], form: Form) -> list[Reading]:
        """What goes in, by what comes out: one reading, or none."""
        found: list[Reading] = []
        for anchor, ids in product(anchors, filter(None, self._waves(form))):
            (sketches,) = self.session.sketches(form.owner, [(form.within(anchor.template).probed[0], ids)])
            for sketch in sketches:
                sketch.lists = [
                    container for container in sketch.lists if container.path == anchor.outlet.path
                ]
                seen = readings(form.within("$", *anchor.names), sketch, anchor.guess.target)
                found += [
                    reading
                    for reading in seen
                    if reading.outlet.keys == anchor.outlet.keys and not reading.guess.source.op
                ]
            if any(reading.guess.error < PLAIN for reading in found) or not sketches:
                break
        least = min((reading.guess.error for reading in found), default=0)
        close = (reading for reading in found if reading.guess.error <= 1.5 * least + 3e-4)
        return sorted(close, key=lambda reading: (-reading.hint.score, reading.guess.oddness))[:1]

    def _ways_out(self, kind: Kind, form: Form, by_any_function: bool) -> Iterator[tuple[str, Export]]:
        """`¤` stands for a tag."""
        is_javascript = self.dialect.language == "javascript"
        for member in kind.members:
            if member.kind == "constant":
                yield f"${member.path}", member
                continue
            if takes(member, 0) or is_javascript:
                yield f"${member.path}()", member
            if takes(member, 1) and (not _is_special(member) or colour_words(member.name)):
                yield f"${member.path}(¤)", member
                yield from [(f"${member.path}({{}})", member)] if is_javascript and member.least else []
        count = 1 if kind.members else form.arguments
        for export in (export for export in self.exports if export.kind == "function"):
            if not _is_special(export):
                yield from [(f"{export.path}($, ¤)", export)] if takes(export, count + 1) else []
                yield from [(f"{export.path}(¤)($)", export)] if takes(export, 1) and count == 1 else []
            elif (
                by_any_function
                and count == 1
                and takes(export, 1)
                and (len(self.exports) < _VERY_FEW_EXPORTS or colour_words(export.name))
            ):
                yield f"{export.path}($)", export

    def _seen(
        self, form: Form, ways: Iterable[tuple[str, Export]], ids: list[int], tags: Sequence[Tag]
    ) -> list[Seen]:
        seen: list[Seen] = []
        for template, export in ways:
            owner = export.path if export.path[0] != "." else form.owner + export.path

            def ask(tags: Sequence[Tag], template: str = template, owner: str = owner) -> list[list[Sketch]]:
                calls = [(form.within(template.replace("¤", tag.text)).probed[0], ids) for tag in tags]
                return self.session.sketches(owner, calls)

            tried: Sequence[Tag] = [Tag("", "")]
            if "¤" in template:
                nonsense, *others = ask([Tag.of("qz"), *self.pilots])
                tried = tags if any(found and found != nonsense for found in others) else []
            for tag, sketches in zip(tried, ask(tried), strict=True):
                seen += [
                    (template.replace("¤", tag.text), (export.name, tag.name), sketch) for sketch in sketches
                ]
        return seen

    def _find_exits(self, kind: Kind, form: Form, ids: list[int], shows_numbers: bool) -> None:
        """A first look settles what went in. Only then is every way out tried."""
        ways = list(self._ways_out(kind, form, len(self.exports) < _VERY_FEW_EXPORTS))
        glimpse = self._seen(form, [way for way in ways if "¤" not in way[0]], ids, ())
        # Tags are many, and are not worth trying on an object that shows no sign of a colour.
        if (
            not self._source(form, glimpse)
            and (shows_numbers or any(sketch.lists for _, _, sketch in glimpse))
            and kind.tagged_attempts < _ATTEMPTS
        ):
            kind.tagged_attempts += bool(kind.members)
            glimpse += self._seen(form, [way for way in ways if "¤" in way[0]], ids[:3], self.pilots)
        if not (source := self._source(form, glimpse)):
            return
        known = form._replace(demand=Demand.of(source))
        has_methods = len({way.guess.target.stop for way in self._exits(known, glimpse)}) > 5
        seen = self._seen(form, self._ways_out(kind, form, not has_methods), known.probed[1], self.tags)
        kind.exits = self._exits(known, seen)
        kind.exits += self._further_exits(known, seen, kind.exits)
        plain = [way for way in kind.exits if way.guess.error < PLAIN and not way.guess.source.op]
        kind.anchors = sorted(plain, key=_trust)[:2]
        kind.entries += [] if kind.anchors or not kind.members else [(form, source)]

    def _source(self, form: Form, seen: Sequence[Seen]) -> Side | None:
        """The reading of the input under which most of what comes out makes sense."""
        votes: dict[Side, dict[str, float]] = {}
        for template, names, sketch in seen:
            for reading in readings(form.within("$", *names), sketch):
                guess, named = reading.guess, reading.hint
                if guess.error < PLAIN and guess.source.stop and (not guess.source.op or named.agrees):
                    is_telling = form.is_whole or not guess.is_identity
                    weight = 0 if not is_telling else 0.2 if named.contrary else 1 + 2 * named.is_named
                    ballot = votes.setdefault(guess.source._replace(op="", settings=()), {})
                    ballot[template] = max(
                        ballot.get(template, 0), weight * (1 - guess.oddness / 1000 - 20 * guess.error)
                    )
        source = max(votes, key=lambda side: sum(votes[side].values()), default=None)
        return source if source and any(votes[source].values()) else None

    def _exits(self, known: Form, seen: Sequence[Seen]) -> list[Exit]:
        return [
            Exit(template, names, reading.outlet, reading.guess)
            for template, names, sketch in seen
            if sketch.probe in known.probed[1]
            for reading in readings(known.within("$", *names), sketch)
        ]

    def _further_exits(self, known: Form, seen: Sequence[Seen], exits: list[Exit]) -> list[Exit]:
        """A conversion may give another object, whose numbers are had as the first one's own are."""
        own = sorted(
            {
                way.template
                for way in exits
                if way.guess.target.stop == known.demand.stop and way.template[0] == "$"
            },
            key=len,
        )
        reached, further = {way.template for way in exits}, []
        for template, names in dict.fromkeys(
            (template, names) for template, names, sketch in seen if sketch.kind >= 0
        ):
            if template not in reached and any(map(colour_words, names)):
                chains = [Form(template, known.demand).within(last).text for last in own[:6]]
                sketches = self.session.sketches(
                    known.owner + template, [known.within(chain).probed for chain in chains]
                )
                further += [
                    (chain, names, sketch)
                    for chain, found in zip(chains, sketches, strict=True)
                    for sketch in found
                ]
        return [way for way in self._exits(known, further) if way.guess.target.stop != known.demand.stop]

    def _follow_layouts(self) -> None:
        """Converters that take a colour with its tag, and the tag of the space that is wanted."""
        for layout in ("mode key", "tag last"):
            kind, pilots = Kind(), self._laid_out(layout, self.pilots)
            is_rgb = [
                form
                for form in pilots
                if {"rgb", "srgb"} & {*words_of(form.names[0])} and form.demand.names in ((), ("R", "G", "B"))
            ]
            for form in is_rgb[:8]:
                if not kind.anchors and self.session.has_time:
                    self._find_exits(kind, form, form.probed[1][:3], True)
            # A function that ignores the tag is no way out of the layout.
            others = [form for form in pilots if form not in is_rgb]
            general = {
                way.template for way in kind.exits
                if way.guess.error < PLAIN and self._heeds_the_tag(way, others)
            }  # fmt: skip
            kind.exits = [way for way in kind.exits if way.template in general]
            kind.anchors = sorted(kind.exits, key=_trust)[:1]
            for form in self._laid_out(layout, self.tags) if kind.anchors else ():
                kind.entries += [(form, each.guess.source) for each in self._identified(kind.anchors, form)]
            self.kinds[layout] = kind

    def _laid_out(self, layout: str, tags: Sequence[Tag]) -> list[Form]:
        if (key := (layout, len(tags))) not in self._layouts:
            forms = (form for tag in tags for name, form in tagged(self.dialect, tag) if name == layout)
            self._layouts[key] = [form._replace(owner=layout) for form in forms]
        return self._layouts[key]

    def _heeds_the_tag(self, way: Exit, others: Sequence[Form]) -> bool:
        fitting = (
            form
            for form in others
            if not form.demand.names or "".join(form.demand.names).lower() == form.names[0].lower()
        )
        found = (each for form in fitting for each in self._identified([way], form))
        return any(
            each.guess.error < PLAIN
            and each.guess.source.stop != way.guess.source.stop
            and not each.hint.contrary
            for each in found
        )


def _trust(way: Exit) -> tuple[bool, bool, bool, int]:
    """A way out that only gave back what went in may convert nothing, unless it names the space."""
    stop = way.guess.target.stop
    is_doubtful = way.guess.is_identity and not hint(way.names, stop).supporting
    return is_doubtful, way.guess.error > 1e-4, stop not in ("srgb", "xyz"), len(way.template)


def _priority(export: Export) -> tuple[bool, bool, bool, bool, int]:
    """A library's main class first, and then conversions from and to the spaces that the others hang on."""
    names = tuple(export.path.split(".")[1:][-2:])
    is_remote = export.path.count(".") > 3
    is_central = not meanings_in(names).isdisjoint({"srgb", "xyz"})
    return (
        is_remote,
        _is_special(export),
        hint(names, "").foreign > 0,
        not is_central,
        -min(colour_words(export.name), 2),
    )


def _is_special(export: Export) -> bool:
    """Whether its name says more than `Color`, `convert` or `to` does."""
    return not FILLER.issuperset(words_of(export.name))


def takes(export: Export, count: int) -> bool:
    """JavaScript's count of parameters takes in those that are optional, so it proves little."""
    return export.least <= count <= export.most or (
        export.most == 99 and not export.keywords and export.least <= count + 3
    )


def _pilots(tags: Sequence[Tag]) -> list[Tag]:
    def is_pilot(tag: Tag) -> bool:
        return (
            colour_words(tag.name) == sum(word in _PILOTS for word in words_of(tag.name))
            and len(words_of(tag.name)) <= 4
        )

    texts = [
        Tag.of(name)
        for name in ("srgb", "rgb", "sRGB", "RGB", "sRGB1", "hsl", "HSL", "hsv", "xyz", "lab", "CIELab")
    ]
    constants = sorted(
        (tag for tag in tags if tag.text[0] != '"' and is_pilot(tag)),
        key=lambda tag: ("rgb" not in tag.name.lower(), len(tag.name)),
    )
    others = [tag for tag in constants[4:] if "rgb" not in tag.name.lower()]
    return [*texts, *constants[:4], *(others or constants[4:])[:4]]
