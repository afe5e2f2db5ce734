"""A kind's columns as JSON. What comes in is turned to text, and read as a sheet's cell would be."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from weldqa.jobs.models import Job
from weldqa.records.fields import Many, Typed, YesNo
from weldqa.records.models import Record
from weldqa.records.registry import Column, Kind, kind_of, units_of
from weldqa.sheets.importer.options import DIFFERENT, SAME
from weldqa.sheets.importer.review import FILE, RENAMED, STORED, TYPED
from weldqa.sheets.mapping.questions import LEAVE_OUT, READ
from weldqa.text.language import english, tr
from weldqa.text.prose import nearest
from weldqa.values.checks import Verdict
from weldqa.values.dates import DAY_FIRST, MONTH_FIRST
from weldqa.values.quantities import INCH, MM
from weldqa.web.pages import STATUSES


class EnglishField(serializers.CharField):
    """A label that programs may look for."""

    def to_representation(self, value: Any) -> str:
        return english(str(value))


def cell_json(column: Column, held: Any, record: Record) -> Any:
    field, units = column.field, units_of(record)
    if isinstance(field, YesNo):
        return held
    if isinstance(field, Many):
        return [field.item.to_json(item, units) for item in held]
    return field.to_json(held, units)


class RenamedCitationSerializer(serializers.Serializer[Any]):
    field = serializers.CharField()
    typed = serializers.CharField(allow_blank=True)
    now = serializers.CharField(allow_blank=True)


class CellField(serializers.Field[Any, Any, Any, Any]):
    def __init__(self, column: Column, *, required: bool) -> None:
        self.column = column
        access = {"required": required} if column.editable else {"read_only": True}
        label, hint = column.in_sheets, english(str(column.field.help_text)) or None
        super().__init__(label=label, help_text=hint, allow_null=not required, **access)  # type: ignore[arg-type]

    def __deepcopy__(self, memo: Any) -> "CellField":
        return CellField(self.column, required=self.required)

    def get_attribute(self, instance: Record) -> Record:
        return instance

    def to_representation(self, value: Record) -> Any:
        """An issued record is given as it was typed, and any other with the present names of what it cites."""
        is_as_typed = value.as_typed and value.issued and not self.column.relation
        return cell_json(self.column, value.typed(self.column.name) if is_as_typed else self.column.value(value), value)

    def to_internal_value(self, data: Any) -> str:
        items = data if isinstance(data, list) and isinstance(self.column.field, Many) else [data]
        if not all(isinstance(item, str | int | float) for item in items):
            raise serializers.ValidationError(tr("expected text, a number or true or false"))
        return ";".join(map(str, items))


class CellSchema(OpenApiSerializerFieldExtension):
    target_class = CellField

    def map_serializer_field(self, auto_schema: Any, direction: str) -> dict[str, Any]:
        field = self.target.column.field
        if isinstance(field, Many):
            return {"type": "array", "items": _schema(field.item, direction, nullable=False)}
        return _schema(field, direction, nullable=self.target.allow_null)


def _schema(field: Typed[Any], direction: str, *, nullable: bool) -> dict[str, Any]:
    if field.json_type == "date":
        return {"type": "string", "format": "date"}
    if field.json_type == "number" and direction == "request":  # or text with a unit, such as "3/8 in"
        return {"oneOf": [{"type": "number"}, {"type": "string"}]}
    if getattr(field, "may_be_text", False):  # such as "<0.02"
        return {"oneOf": [{"type": "number"}, {"type": "string"}]}
    words = getattr(field, "words", ()) if field.json_type == "string" else ()
    if not words:
        return {"type": field.json_type}
    return {"type": field.json_type, "enum": [*words, None] if nullable else list(words)}


class StrictSerializer(serializers.Serializer[Any]):
    def to_internal_value(self, data: Any) -> Any:
        unknown = [key for key in data if key not in self.fields] if isinstance(data, Mapping) else []
        if unknown:
            raise serializers.ValidationError(
                {key: [tr("is not a field{hint}", hint=nearest(key, self.fields))] for key in unknown}
            )
        return super().to_internal_value(data)


class RecordSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    version = serializers.IntegerField(required=False, help_text="Send the one you read, to be told of a conflict.")
    void = serializers.BooleanField(read_only=True)
    extra = serializers.DictField(child=serializers.CharField(), read_only=True)
    reason = serializers.CharField(write_only=True, required=False, help_text="Needed when a value is replaced.")
    renamed = serializers.SerializerMethodField(help_text="The fields that cite a record which has been renamed since.")

    @extend_schema_field(RenamedCitationSerializer(many=True))
    def get_renamed(self, record: Record) -> list[dict[str, str]]:
        columns = [kind_of(record).columns[name] for name in record.as_typed or ()]
        return [
            {"field": column.name, "typed": column.typed_text(record), "now": column.display_english(record)}
            for column in columns
        ]


@cache
def serializer_for(kind: Kind[Any]) -> type[RecordSerializer]:
    declared: dict[str, Any] = {}
    if kind.in_project:
        declared["project"] = serializers.CharField(help_text="The project's number.")
    if kind.model in STATUSES:
        declared["status"] = serializers.ChoiceField(list(STATUSES[kind.model].words), read_only=True)
        if outcome := STATUSES[kind.model].outcome:
            declared["outcome"] = serializers.ChoiceField(list(outcome.words), read_only=True)
        if STATUSES[kind.model].audit_state:
            meaning = "Of the audit behind `status`: current, refreshing (it is the last result) or absent."
            declared["audit_state"] = serializers.CharField(read_only=True, help_text=meaning)
    declared |= {name: CellField(column, required=column in kind.required) for name, column in kind.columns.items()}
    return type(f"{kind.model.__name__}Serializer", (RecordSerializer,), declared)


class VoidSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField()
    version = serializers.IntegerField(required=False)


class PrintSerializer(serializers.Serializer[Any]):
    form = serializers.CharField(required=False, help_text="Where a record has several, such as `data card`.")
    units = serializers.ChoiceField([MM, INCH], required=False, help_text="For a company record; by default its own.")


class CheckSerializer(serializers.Serializer[Any]):
    variable = EnglishField()
    verdict = serializers.ChoiceField([verdict.word for verdict in Verdict], source="verdict.word")
    actual = serializers.CharField(allow_blank=True)
    allowed = serializers.CharField(allow_blank=True)
    why = serializers.CharField(allow_blank=True)
    clause = serializers.CharField()
    confirmed = serializers.BooleanField()


class DifferenceSerializer(serializers.Serializer[Any]):
    header = EnglishField()
    old = serializers.CharField(allow_blank=True)
    new = serializers.CharField(allow_blank=True)


class EventSerializer(serializers.Serializer[Any]):
    entry = serializers.IntegerField(source="entry.number")
    at = serializers.DateTimeField(source="entry.at")
    who = serializers.CharField(source="entry.actor")
    what = serializers.CharField()
    reason = serializers.CharField(source="entry.reason", allow_blank=True)
    origin = serializers.CharField(source="entry.source", allow_blank=True)
    hash = serializers.CharField(source="entry.hash")
    differences = DifferenceSerializer(many=True)


class CellsField(serializers.DictField):
    def to_representation(self, value: dict[str, str]) -> dict[str, str]:
        return {english(header): text for header, text in value.items()}


class PastPartSerializer(serializers.Serializer[Any]):
    kind = EnglishField()
    entry = serializers.IntegerField(source="entry.number")
    version = serializers.IntegerField(source="entry.version")
    void = serializers.BooleanField()
    cells = CellsField(child=serializers.CharField())


class PastSerializer(PastPartSerializer):
    parts = PastPartSerializer(many=True)


class AttachmentSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField(read_only=True)
    sha256 = serializers.CharField(read_only=True)
    size = serializers.IntegerField(read_only=True)
    void = serializers.BooleanField(read_only=True)
    file = serializers.FileField(write_only=True)


class JobSerializer(serializers.ModelSerializer[Job]):
    progress = serializers.DictField(allow_null=True, read_only=True)

    class Meta:
        model = Job
        fields = ("id", "title", "state", "progress", "created", "finished", "result", "problems")


class MappingSerializer(serializers.Serializer[Any]):
    sheet = serializers.CharField(allow_blank=True)
    columns = serializers.ListField(child=serializers.CharField(allow_blank=True), required=False)


class JsonText(serializers.CharField):
    """An object, as JSON in one part of a form."""

    def __init__(self, child: serializers.Field[Any, Any, Any, Any], help_text: str) -> None:
        self.inner = serializers.DictField(child=child)
        super().__init__(required=False, help_text=f"JSON. {help_text}")

    def to_internal_value(self, data: Any) -> Any:
        return self.inner.run_validation(serializers.JSONField(binary=True).to_internal_value(data))


class ContractText(JsonText):
    def __init__(self) -> None:
        super().__init__(
            serializers.CharField(allow_blank=True), "The project's `code`, `not_required` and `on_paper`."
        )

    def to_internal_value(self, data: Any) -> Any:
        cells = super().to_internal_value(data)
        if cells.keys() - {"code", "not_required", "on_paper"}:
            raise serializers.ValidationError(tr("takes only code, not_required and on_paper"))
        return cells


class ImportSerializer(serializers.Serializer[Any]):
    files = serializers.ListField(child=serializers.FileField(allow_empty_file=True), min_length=1)
    project = serializers.CharField(default="")
    kind = serializers.CharField(default="")
    date_order = serializers.ChoiceField([DAY_FIRST, MONTH_FIRST], required=False)
    reason = serializers.CharField(default="")
    dry_run = serializers.BooleanField(default=False)
    skip_refused = serializers.BooleanField(default=False)
    look_alikes = serializers.ChoiceField([SAME, DIFFERENT], required=False)
    matches = JsonText(serializers.ChoiceField([SAME, DIFFERENT]), "The same, for single names.")
    renamed = JsonText(serializers.CharField(allow_blank=True), "For a header, the column that it is read as.")
    mappings = JsonText(
        MappingSerializer(), "For a `layout` of an earlier result, its `sheet` and `columns`; remembered."
    )
    sheets = JsonText(serializers.CharField(allow_blank=True), "For a sheet's name, its kind; empty to pass it over.")
    struck = serializers.ChoiceField([LEAVE_OUT, READ], required=False)
    units = serializers.ChoiceField([MM, INCH], required=False, help_text="Of a project that is created.")
    contract = ContractText()
    conflicts = serializers.ChoiceField([FILE, STORED], required=False)
    former_names = serializers.ChoiceField([RENAMED, TYPED], required=False)
    overwrite = serializers.BooleanField(default=False)
    corrections = serializers.BooleanField(default=False)
    void_removed = serializers.BooleanField(default=False)


class PlaceField(serializers.ListField):
    """A sheet's label and a row's number, as a change gives them."""

    def to_internal_value(self, data: Any) -> list[Any]:
        if not (isinstance(data, list) and len(data) == 2):
            self.fail("not_a_list", input_type=type(data).__name__)
        return [serializers.CharField().run_validation(data[0]), serializers.IntegerField().run_validation(data[1])]


class ReviewSerializer(serializers.Serializer[Any]):
    skipped = serializers.ListField(child=PlaceField(), required=False, help_text="Each as [file, row].")
    corrected = serializers.ListField(child=PlaceField(), required=False)
    voided = serializers.ListField(child=PlaceField(), required=False)
    choices = serializers.DictField(child=serializers.ChoiceField([FILE, STORED]), required=False)
    conflicts = serializers.ChoiceField([FILE, STORED], required=False)
    former_names = serializers.ChoiceField([RENAMED, TYPED], required=False)
    reason = serializers.CharField(required=False)
    dry_run = serializers.BooleanField(default=False)


class CellChangeSerializer(serializers.Serializer[Any]):
    header = serializers.CharField()
    stored = serializers.CharField(allow_blank=True)
    given = serializers.CharField(allow_blank=True)
    outcome = serializers.CharField()
    key = serializers.CharField(allow_blank=True)


class RecordChangeSerializer(serializers.Serializer[Any]):
    action = serializers.CharField()
    file = serializers.CharField()
    row = serializers.IntegerField()
    sheet = serializers.CharField()
    name = serializers.CharField()
    cells = CellChangeSerializer(many=True)
    corrects = serializers.CharField(allow_blank=True)
    is_binding = serializers.BooleanField()
