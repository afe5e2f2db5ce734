import json
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import transaction

import weldqa.demo
from weldqa import home
from weldqa.commands import WeldqaCommand
from weldqa.demo import maps, sign_offs
from weldqa.errors import InputError
from weldqa.jobs.runner import catch_up
from weldqa.projects import accounts
from weldqa.projects.models import Company, User
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save
from weldqa.records.models import Entry
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths
from weldqa.text.language import tr

JOBS = [
    Path(weldqa.demo.__path__[0], name)
    for name in ("footbridge", "quality", "procedures", "stair", "design/issued.csv", "design/drafts.csv")
]
COMPANY = {"name": "Example Steelwork (invented)", "address": "Demo data: no such company exists"}
PEOPLE = {  # username: name, role, project, organisation
    "qa": ("QA manager", Role.ADMINISTRATOR, "", ""),
    "inspector": ("Inspector", Role.INSPECTOR, "", ""),
    "client": ("Client", Role.CLIENT, "FB-24", "Example Waterways (invented)"),
    "third-party": ("Third party", Role.THIRD_PARTY, "FB-24", "Example Inspection Body (invented)"),
}


class Command(WeldqaCommand):
    help = tr("Load the demo into an empty data folder, and print its sign-ins. `serve --demo` runs this.")
    offers_json = False

    def run(self, **options: Any) -> bool:
        # The demo's passwords guard only invented records, and are kept so that each start can print them.
        sign_ins = Path(settings.HOME, "keys", "demo-sign-ins.json")
        if not Entry.objects.exists():
            with transaction.atomic():
                home.write_private(sign_ins, json.dumps(self._load()).encode())
        elif not sign_ins.exists():
            raise InputError(tr("This data folder holds records of its own. Use `weldqa serve --demo`."))
        catch_up(self.progress)
        self.stdout.write(tr("The demo's records are all invented. Sign in as:"))
        for username, password in json.loads(sign_ins.read_bytes()).items():
            self.stdout.write(f"  {PEOPLE[username][0]:13}{username:13}{password}")
        return True

    def _load(self) -> dict[str, str]:
        save(SYSTEM, Company(), COMPANY)
        for job in JOBS:
            import_job(SYSTEM, from_paths([job]), Options(reason="Demo data, invented"))
        people: list[User] = [
            accounts.add_person(SYSTEM, username, role, project, name=name, organisation=organisation)
            for username, (name, role, project, organisation) in PEOPLE.items()
        ]
        passwords = {person.username: accounts.set_password(person, accounts.random_password()) for person in people}
        maps.draw()
        sign_offs.start(passwords)
        return passwords
