from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeVar

from inspections.models import Assembly, CutPart, FitUp, HeatTreatment, Pass, Reading, Weld
from inspections.models.welds import AboutWeld
from inspections.services.repairs import untouched_repair
from inspections.services.weld_renames import WeldNamespace, named_after
from weldqa.records.access import Role
from weldqa.records.models import Record
from weldqa.records.plain_rows import plain_rows
from weldqa.records.registry import MAIN, Kind, Values, register
from weldqa.text.language import tr
from weldqa.text.prose import listed

PRODUCTION = tr("Production")
R = TypeVar("R", bound=AboutWeld)


@register
class Welds(Kind[Weld]):
    model = Weld
    slug = sheet = "welds"
    place_in_menu = 1
    section = MAIN
    fields = (
        "number", "drawing", "joint", "type", "thickness", "diameter", "position", "heat_1", "heat_2", "wps",
        "welders", "batches", "machines", "date", "measured_size", "rotated", "finishes", "length", "part_1",
        "part_2", "assembly", "remedy", "remarks", "units",
    )  # fmt: skip
    list_display = (
        "number",
        "drawing",
        "joint",
        "thickness",
        "diameter",
        "position",
        "heat_1",
        "heat_2",
        "wps",
        "welders",
        "date",
    )
    later_fields = ("steels",)
    filters = ("drawing", "joint", "wps", "welders", "date")
    key = ("number",)
    qualifiers = ("drawing",)
    as_grid, on_label = True, ("drawing", "joint", "wps")
    named_like = {"drawing": ("welds", "drawing")}
    writers = frozenset({Role.COORDINATOR, Role.FOREMAN, Role.INSPECTOR})
    namespace = WeldNamespace()

    def renamed_with(self, before: Weld, record: Weld) -> Iterator[tuple[Record, Values]]:
        return named_after(before, record)

    def opened_for(self, record: Weld, values: Values) -> Weld | None:
        return untouched_repair(record.project, values.get("number", ""), values.get("drawing", ""))


class AboutWelds(Kind[R]):
    section = PRODUCTION
    named_like = Welds.named_like

    def faults_among(self, records: Sequence[R]) -> Iterator[tuple[R, str, str]]:
        """A number that stands on several drawings does not say which weld is meant."""
        bare = [record for record in records if not (record.drawing or record.void)]
        drawings: dict[tuple[int, str], list[str]] = defaultdict(list)
        welds = Weld.objects.live().order_by().filter(project__in={record.project_id for record in bare})
        welds = welds.filter(family__among={record.family for record in bare})
        for project_id, key, drawing in sorted(plain_rows(welds, ("project", "key", "drawing"))):
            drawings[project_id, key].append(drawing or tr("no drawing"))
        if all(len(found) == 1 for found in drawings.values()):
            return
        for record in bare:
            if len(found := drawings[record.project_id, self.cited_as(record)[1]]) > 1:
                cause = tr(
                    "is needed, since there is a weld {weld} on {drawings}", weld=record.weld, drawings=listed(found)
                )
                yield record, "drawing", cause


@register
class Passes(AboutWelds[Pass]):
    model = Pass
    slug = sheet = "passes"
    place_in_menu = 20
    fields = ("weld", "drawing", "stage", "process", "welders", "deposit", "batches", "machines", "units")
    list_display = fields[:-1]
    filters = ("stage", "process", "welders")
    key = ("weld", "stage")
    qualifiers = ("drawing", "process")
    writers = Welds.writers


@register
class FitUps(AboutWelds[FitUp]):
    model = FitUp
    slug = sheet = "fit-ups"
    fields = (
        "weld",
        "drawing",
        "date",
        "inspector",
        "gap",
        "angle",
        "root_face",
        "misalignment",
        "preheat",
        "result",
        "units",
    )
    list_display = ("result", *fields[:-2])
    filters = ("result", "date")
    key = ("weld",)
    qualifiers = ("drawing", "date")
    particulars = ("result",)
    by_name_only = True
    writers = Welds.writers


@register
class Readings(AboutWelds[Reading]):
    model = Reading
    slug = sheet = "readings"
    fields = ("weld", "drawing", "run", "process", "amps", "volts", "speed", "temperature", "inspector", "units")
    list_display = ("run", "weld", "drawing", *fields[3:-1])
    key = ("weld", "run")
    qualifiers = ("drawing",)
    writers = Welds.writers


@register
class HeatTreatments(Kind[HeatTreatment]):
    model = HeatTreatment
    slug = sheet = "heat-treatments"
    section = PRODUCTION
    fields = (
        "number",
        "date",
        "welds",
        "temperature",
        "time",
        "heating_rate",
        "cooling_rate",
        "machines",
        "log",
        "units",
    )
    later_fields = ("chart",)
    list_display = (*fields[:5], "chart")
    key = ("number",)
    writers = Welds.writers


@register
class Parts(Kind[CutPart]):
    model = CutPart
    slug = sheet = "parts"
    place_in_menu = 8
    section = PRODUCTION
    fields = ("mark", "assembly", "stock", "heat", "description")
    filters = ("assembly", "stock")
    as_grid, on_label = True, ("assembly", "heat", "stock")
    key = ("mark",)
    writers = Welds.writers


@register
class Assemblies(Kind[Assembly]):
    model = Assembly
    slug = sheet = "assemblies"
    place_in_menu = 7
    section = PRODUCTION
    fields = ("mark", "description", "drawing")
    key = ("mark",)
    by_name_only = True
    writers = Welds.writers
