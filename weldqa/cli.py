"""The `weldqa` command: Django's own command line, behind a shorter front page."""

import io
import sys
import warnings

from weldqa import __version__, home
from weldqa.environment import SettingError
from weldqa.startup import start_django
from weldqa.text.language import tr

USAGE = tr("""\
usage: weldqa COMMAND [options]

  serve     start the web app and its worker; add --demo to try it with an invented job
  import    bring in a job, or single sheets
  audit     check every weld of a project
  trace     list the welds that a heat, batch, welder, WPS, PQR or machine touched
  export    write one sheet as CSV, XLSX or JSON
  calc      run one calculation from a TOML or JSON file
  databook  write the sealed data book of a project
  verify    check a data book; or the stored records and files against the ledger
  user      add a person, or give one a role, a new password or an API token
  backup    save the records, files and keys in one ZIP, even while weldqa runs
  restore   read such a ZIP into a new data folder
  keys      say whether a key has been lost, and put it back or make another
  translate write or compile the catalogue of another language
  worker    run background jobs from Redis, where REDIS_URL is set
  beat      start the daily jobs for those workers

`weldqa COMMAND --help` describes each one. Exit status: 0 all is well, 1 the answer is no,
2 the input could not be used.""")


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in ([], ["-h"], ["--help"], ["help"]):
        print(USAGE)
        return
    if arguments == ["--version"]:
        print(f"weldqa {__version__}")
        return
    if arguments[0] == "serve" and "--demo" in arguments:
        home.switch_to_demo()  # before the settings are read
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", line_buffering=True)
    warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko imports it

    try:
        start_django()
    except SettingError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    from django.core.management import execute_from_command_line, get_commands

    if arguments[0] not in ("help", *get_commands()):
        print(tr("weldqa: there is no command {name!r}", name=arguments[0]), USAGE, sep="\n\n", file=sys.stderr)
        sys.exit(2)
    execute_from_command_line(["weldqa", *arguments])
