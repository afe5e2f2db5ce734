from typing import Any

from django.core.management import CommandParser

from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.projects import accounts, devices
from weldqa.projects.models import User
from weldqa.records.access import Role, at_command_line
from weldqa.text.language import tr
from weldqa.text.prose import fold


class Command(WeldqaCommand):
    help = tr("Add a person, or give one a role, a new password or an API token.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--role", default="", help=tr("one of: {role}", role=", ".join(Role.values)))
        parser.add_argument("--project", default="", help=tr("give the role in this project only"))
        parser.add_argument("--name", default="", help=tr("a new person's name"))
        parser.add_argument("--new-password", action="store_true", help=tr("set a random password and print it"))
        parser.add_argument("--forget-codes", action="store_true", help=tr("take away a lost authenticator app"))
        parser.add_argument("--token", action="store_true", help=tr("make an API token and print it"))

    def run(self, **options: Any) -> bool:
        username = options["username"]
        is_new = not User.objects.live().filter(key=fold(username)).exists()
        if is_new and not options["role"]:
            raise InputError(tr("There is no person {username}; to add one, give a --role", username=username))
        user = accounts.add_person(
            at_command_line(), username, options["role"], options["project"], name=options["name"]
        )
        answer = {"username": user.username}
        if is_new or options["new_password"]:
            answer["password"] = accounts.set_password(user, accounts.random_password())
        if options["forget_codes"]:
            devices.forget_device(at_command_line(), user)
        if options["token"]:
            answer["token"] = accounts.issue_token(user, tr("Made at the command line"))
        if options["json"]:
            self.print_json(answer)
        else:
            self.stdout.write("\n".join(f"{name}: {value}" for name, value in answer.items()))
        return True
