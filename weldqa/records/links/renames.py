"""When a record is renamed, whatever cites it stays with it, and shows its present name."""

import copy
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from weldqa.errors import NOWHERE, InputError, Place, Problem
from weldqa.records.batches import batches
from weldqa.records.fields import CitedName
from weldqa.records.links import table
from weldqa.records.links.citations import Cited, citations_of, project_of, resolve
from weldqa.records.links.table import LinkRow
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, Kind, Values
from weldqa.records.storage import duplicates_among
from weldqa.text.language import tr
from weldqa.text.prose import fold


@dataclass(frozen=True)
class Rename:
    kind: Kind[Any]
    record: Record
    former: CitedName
    present: CitedName
    place: Place
    reason: str = ""  # if the change gave its own

    def refusal(self, cause: str) -> InputError:
        field = self.kind.namespace.field
        return InputError(Problem(cause, self.place, self.kind.columns[field].header, field))


@dataclass(frozen=True)
class Follower:
    """A record that cites a renamed one. It has been given the present name, and is not stored yet."""

    kind: Kind[Any]
    before: Record
    record: Record
    rename: Rename


def rename_of(kind: Kind[Any], before: Record, record: Record, place: Place = NOWHERE) -> Rename | None:
    """None if citations name the record as they did."""
    namespace = kind.namespace
    former = namespace.name_of(before)
    present = namespace.name_when_void(record) if record.void else namespace.name_of(record)
    if present is None or not former.text or not present.text:
        return None
    has_moved = namespace.has_full_names and fold(former.within) != fold(present.within)
    if has_moved or fold(former.text) != fold(present.text):
        return Rename(kind, record, former, present, place)
    return None


def followers_of(renames: Sequence[Rename], newly_named: Collection[tuple[str, int]]) -> Iterator[Follower]:
    """The renamed records have been stored. Raises InputError if a citation could no longer say which it means.

    `newly_named` has the slug and id of each record that got its name just now.
    """
    at_stake = _links_at_stake(renames)
    by_source: dict[tuple[str, int], list[LinkRow]] = defaultdict(list)
    for link in at_stake:
        by_source[link.source_kind, link.source_id].append(link)

    for kind, records in table.sources_of(at_stake):
        holders = {record.pk: record for record in records}
        citations = {
            (record.pk, cited.field, cited.position, cited.kind): cited
            for record in records
            for cited in citations_of(kind, record)
        }
        links = [link for record in records for link in by_source[kind.slug, record.pk] if link.place in citations]
        for link in links:
            if link.target_id is None:
                _require_no_doubt(at_stake[link], holders[link.source_id], citations[link.place])
        linked = {link: citations[link.place] for link in links if link.target_id}

        followers: dict[int, Follower] = {}
        for link, name in _names_to_show(linked, at_stake, newly_named):
            record = holders[link.source_id]
            if at_stake[link].record.void and record.is_adverse:
                continue
            followers.setdefault(record.pk, Follower(kind, copy.copy(record), record, at_stake[link]))
            record.show_present_names(_values_with(kind, record, link, name))
        for follower in followers.values():
            kind.derive(follower.record)
            yield follower


def require_distinct(kind: Kind[Any], followers: Sequence[Follower]) -> None:
    """Under the present name, a follower may be the double of a record that was waiting for that name."""
    renames = {follower.record.pk: follower.rename for follower in followers}
    for record in duplicates_among(kind, [follower.record for follower in followers]):
        cause = tr("there would then be two of the {noun} {record}; make one void first", noun=kind.noun, record=record)
        raise renames[record.pk].refusal(cause)


def _links_at_stake(renames: Sequence[Rename]) -> dict[LinkRow, Rename]:
    """Those to the renamed records; and where names are full, those of the other records with either name."""
    at_stake: dict[LinkRow, Rename] = {}
    for rename in renames:
        kind, project = rename.kind, project_of(rename.kind, rename.record)
        former_key = kind.namespace.lookup_key(rename.former, project)
        present_key = kind.namespace.lookup_key(rename.present, project)
        for link in table.rows_of(table.links_named(kind, {former_key, present_key}, project and project.pk)):
            if link.target_id == rename.record.pk:
                at_stake[link] = rename
            elif kind.namespace.has_full_names and not rename.record.void:
                at_stake.setdefault(link, rename)
    return at_stake


def _require_no_doubt(rename: Rename, holder: Record, cited: Cited) -> None:
    """A name that could mean this record or another must not fall to the other because this one gives it up."""
    could_mean_it = fold(cited.name.text) == fold(rename.former.text) != fold(rename.present.text)
    if not could_mean_it or cited.name.within or holder.void or holder.issued:
        return
    if resolve([cited])[cited].bearers.pks:
        cause = tr(
            "cannot change while {record} names {name}, which could be this {noun} or another; say there which it is",
            record=holder,
            name=cited.name,
            noun=rename.kind.noun,
        )
        raise rename.refusal(cause)


def _names_to_show(
    linked: dict[LinkRow, Cited], at_stake: dict[LinkRow, Rename], newly_named: Collection[tuple[str, int]]
) -> Iterator[tuple[LinkRow, CitedName]]:
    """Each link whose name no longer means its target, with the shortest name that does."""
    resolutions = resolve(linked.values())
    astray = {}
    for link, cited in linked.items():
        bearers, rename = resolutions[cited].bearers, at_stake[link]
        if not rename.kind.namespace.has_full_names:
            # It stays with any revision that keeps the name.
            is_astray = all((link.target_kind, pk) in newly_named for pk in bearers.pks)
        elif link.target_id == rename.record.pk or rename.record.pk in bearers.pks:
            is_astray = bearers.meant != link.target_id
        else:
            is_astray = False
        if is_astray:
            astray[link] = cited

    choices = _choices_of_name(astray, at_stake)
    resolutions = resolve(choice for link_choices in choices.values() for choice in link_choices)
    for link, link_choices in choices.items():
        rename = at_stake[link]
        sure = [choice for choice in link_choices if resolutions[choice].bearers.meant == link.target_id]
        if sure or rename.record.void or not rename.kind.namespace.has_full_names:
            yield link, (sure or link_choices)[0].name
        else:
            cause = tr(
                "the records that name {name} could then mean either of two {plural}; give each its {field} first",
                name=link_choices[0].name.text,
                plural=rename.kind.plural,
                field=rename.kind.columns[rename.kind.namespace.within].header,
            )
            raise rename.refusal(cause)


def _choices_of_name(astray: dict[LinkRow, Cited], at_stake: dict[LinkRow, Rename]) -> dict[LinkRow, list[Cited]]:
    """The target's present name. One that was typed without its drawing is tried without it first."""
    names = {(link.target_kind, at_stake[link].record.pk): at_stake[link].present for link in astray}
    for slug in {link.target_kind for link in astray}:
        others = {link.target_id for link in astray if link.target_kind == slug and (slug, link.target_id) not in names}
        for batch in batches(others):
            for record in KINDS[slug].records().filter(pk__in=batch):
                names[slug, record.pk] = KINDS[slug].namespace.name_of(record)

    choices = {}
    for link, cited in astray.items():
        full = names[link.target_kind, link.target_id]
        if not KINDS[link.target_kind].namespace.has_full_names:
            tried = [CitedName(full.text, cited.name.within)]
        elif cited.name.within:
            tried = [full]
        else:
            tried = [CitedName(full.text), full]
        choices[link] = [cited._replace(name=name) for name in tried]
    return choices


def _values_with(kind: Kind[Any], record: Record, link: LinkRow, name: CitedName) -> Values:
    citation, held = kind.citations[link.field], getattr(record, link.field)
    text = citation.text_for(name)
    if isinstance(held, tuple):
        return {link.field: (*held[: link.position], text, *held[link.position + 1 :])}
    return {link.field: text, citation.within: name.within} if citation.within else {link.field: text}
